from gateway.files.errors import BadInput


class StorageError(Exception):
    """The database could not be written or read, so nothing may be acknowledged. Trying again may work."""


class InUse(BadInput):
    """A running service holds the database."""
