"""A log of messages: CSV with the columns time, from, text and optionally id, in order of receipt."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Final
from zoneinfo import ZoneInfo

from gateway.files.errors import BadInput
from gateway.files.moments import MomentReader
from gateway.files.table import read_table

LIMIT_MEGABYTES: Final = 50
LONGEST_GAP: Final = timedelta(days=31)
"""More than this between two rows is a slip in a date, and would be replayed one SITREP at a time."""


@dataclass(frozen=True, slots=True)
class LogRow:
    line: int
    time: datetime
    sender: str
    text: str
    id: str | None


def read_log(path: Path, zone: ZoneInfo) -> list[LogRow]:
    table = list(read_table(path, ("time", "from", "text"), LIMIT_MEGABYTES))
    moments = MomentReader((cells["time"] for _, cells in table), zone)
    rows: list[LogRow] = []
    for line, cells in table:
        previous = rows[-1].time if rows else None
        try:
            time = moments.read(cells["time"], previous)
        except ValueError as error:
            raise BadInput(f"{path}: line {line}: time: {error}") from None
        if previous and abs(time - previous) > LONGEST_GAP:
            raise BadInput(
                f"{path}: line {line}: time: more than {LONGEST_GAP.days} days from the row before"
            )
        if not cells["from"]:
            raise BadInput(f"{path}: line {line}: from: empty. Give a person's id or address.")
        rows.append(LogRow(line, time, cells["from"], cells["text"], cells.get("id") or None))
    return rows
