"""From characters to tokens that each have a sense: words, names and numbers."""
