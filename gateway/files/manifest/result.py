"""What was made of a list. `sheet` is None in a text file."""

from dataclasses import dataclass, field

from gateway.files.manifest.headings import Field
from gateway.frozen import frozen
from gateway.names.listed import Listed


@frozen
class Skipped:
    row: int
    why: str
    sheet: str | None


@frozen
class Column:
    sheet: str | None
    letter: str
    header: str
    field: Field | None
    """None for a column that is not kept."""


@dataclass(slots=True)
class Manifest:
    people: list[Listed] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
