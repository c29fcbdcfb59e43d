"""PDFs, typeset by Typst. The templates beside this file hold the layout; content reaches them as JSON."""
