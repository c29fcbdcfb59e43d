"""What a measure finds, and the table that shows it."""

from collections.abc import Iterable
from dataclasses import dataclass

from rich import box
from rich.table import Table


@dataclass(frozen=True, slots=True)
class Row:
    measure: str
    result: str
    target: str = ""
    is_met: bool | None = None


def table_of(rows: Iterable[Row]) -> Table:
    table = Table("Measure", "Target", "Result", "", box=box.MARKDOWN)
    for row in rows:
        verdict = {True: "[green]met", False: "[red]missed", None: ""}[row.is_met]
        table.add_row(row.measure, row.target, row.result, verdict)
    return table
