"""Tells who on a passenger or crew list is meant by a name, and never guesses."""
