"""What one kind of table may hold."""

from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput
from gateway.frozen import frozen

HEADER_WITHIN_ROWS: Final = 50
_TITLE_ROWS: Final = 500


@frozen
class Form:
    most_megabytes: int
    """Packed or unpacked."""
    most_rows: int
    most_cells: int
    row_word: str = "row"
    holds_messages: bool = False
    """A message may hold anything, so only strict quoting can tell a damaged row."""

    @property
    def most_bytes(self) -> int:
        return self.most_megabytes * 1_000_000

    def check_entries(self, path: Path, count: int) -> None:
        if count > self.most_rows:
            raise BadInput(f"{path}: more than the limit of {self.most_rows:,} rows")

    def check_rows(self, path: Path, count: int) -> None:
        """Refuses early, before it is known which rows are titles and which are entries."""
        self.check_entries(path, count - _TITLE_ROWS)

    def check_area(self, path: Path, cells: int) -> None:
        if cells > self.most_cells:
            raise BadInput(
                f"{path}: spans more than the limit of {self.most_cells:,} cells. "
                "Delete any stray cell far below or to the right of the table."
            )
