"""A CSV file as people really save it: any separator, a title above the header, empty rows."""

import csv
import io
from collections.abc import Collection, Iterator
from itertools import islice
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput
from gateway.files.text import read_text

HEADER_WITHIN_LINES: Final = 50
_SEPARATORS: Final = ",;\t|"

Row = tuple[int, dict[str, str]]
"""The line that a row starts on, and its cells by lower-case column name."""


def read_table(path: Path, columns: Collection[str], limit_megabytes: int) -> Iterator[Row]:
    """The rows under the first header that has all of `columns`."""
    lines = io.StringIO(read_text(path, limit_megabytes)).readlines()
    header_line, separator, header = _find_header(path, lines, columns)
    reader = csv.reader(lines[header_line:], delimiter=separator, skipinitialspace=True, strict=True)
    line = header_line + 1
    try:
        for written in reader:
            cells = _trimmed(written)
            if len(cells) > len(header):
                raise BadInput(
                    f"{path}: line {line}: more cells than columns. Quote any text with {separator!r} in it."
                )
            if cells and _names(cells) != header:
                yield line, dict.fromkeys(header, "") | dict(zip(header, cells, strict=False))
            line = header_line + reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{path}: line {line}: check the quotes in this row ({error})") from None


def _find_header(path: Path, lines: list[str], columns: Collection[str]) -> tuple[int, str, list[str]]:
    for number, line in enumerate(islice(lines, HEADER_WITHIN_LINES), 1):
        for separator in _SEPARATORS:
            header = _names(
                _trimmed(next(csv.reader([line[:2000]], delimiter=separator, skipinitialspace=True)))
            )
            if repeated := [name for name in columns if header.count(name) > 1]:
                raise BadInput(f"{path}: line {number}: there are two columns called {repeated[0]}")
            if set(columns) <= set(header):
                return number, separator, header
    raise BadInput(
        f"{path}: no header with the columns {', '.join(columns)} in the first {HEADER_WITHIN_LINES} lines"
    )


def _trimmed(cells: list[str]) -> list[str]:
    trimmed = [cell.strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return trimmed


def _names(cells: list[str]) -> list[str]:
    return [cell.casefold() for cell in cells]
