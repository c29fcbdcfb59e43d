class BadInput(Exception):  # noqa: N818 - it reads as what went wrong
    """A fault that the user can put right. Its text names the file, the line or key, and the cause."""
