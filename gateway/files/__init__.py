"""Readers of the files that people hand to the gateway."""
