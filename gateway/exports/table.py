"""A table, before it is known whether it goes on a page or in a workbook."""

from collections.abc import Sequence
from datetime import date, datetime

from gateway.frozen import frozen

Cell = str | int | datetime | date | None


@frozen
class Table:
    title: str
    columns: dict[str, int]
    """The width of each in characters, by its heading."""
    rows: Sequence[Sequence[Cell]]
    if_empty: str = "None."
