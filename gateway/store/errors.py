class StorageError(Exception):
    """The database could not be written or read, so nothing may be acknowledged. Trying again may work."""
