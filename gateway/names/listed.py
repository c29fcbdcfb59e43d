from datetime import date

from gateway.frozen import frozen


@frozen
class Listed:
    """A person on a list. Nothing else that a list says of them is kept."""

    name: str
    cabin: str | None = None
    born: date | None = None
    crew: bool = False
    tag: int | None = None
