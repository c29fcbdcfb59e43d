from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Listed:
    """A person on a list. Nothing else that a list says of them is kept."""

    name: str
    cabin: str | None = None
    born: date | None = None
    crew: bool = False
    tag: int | None = None
