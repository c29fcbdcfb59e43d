from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput

LIMIT_MEGABYTES: Final = 20
LIMIT_BYTES: Final = LIMIT_MEGABYTES * 1_000_000
LIMIT_ROWS: Final = 50_000
LIMIT_CELLS: Final = 5_000_000
_TITLE_ROWS: Final = 500


def check_people(path: Path, count: int) -> None:
    if count > LIMIT_ROWS:
        raise BadInput(f"{path}: more than the limit of {LIMIT_ROWS:,} rows")


def check_rows(path: Path, count: int) -> None:
    """Refuses early, before it is known which rows are titles and which are people."""
    check_people(path, count - _TITLE_ROWS)


def check_area(path: Path, cells: int) -> None:
    if cells > LIMIT_CELLS:
        raise BadInput(
            f"{path}: spans more than the limit of {LIMIT_CELLS:,} cells. "
            "Delete any stray cell far below or to the right of the list."
        )
