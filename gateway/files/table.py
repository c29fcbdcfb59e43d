"""A table as people really save it: text with any separator or a workbook, with a title and empty rows."""

import csv
import io
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import islice
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput
from gateway.files.text import read_bytes, read_text

HEADER_WITHIN_LINES: Final = 50
_SEPARATORS: Final = ",;\t|"
_ZIP_MARK: Final = b"PK\x03\x04"
_WORKBOOK_MARKS: Final = (_ZIP_MARK, b"\xd0\xcf\x11\xe0")
_SAMPLE_CHARACTERS: Final = 2000

Line = tuple[int, list[str]]
"""The number of the line that a row starts on, and its cells."""
Namer = Callable[[Sequence[str]], list[str]]
"""Gives the name of each column, from a row that may be the header."""


@dataclass(frozen=True, slots=True)
class Table:
    title: list[str]
    """The cells above the header."""
    headings: dict[str, str]
    """As they are written, by the name of their column."""
    rows: list[tuple[int, dict[str, str]]]
    """Each with its line, and its cells by the name of their column."""


def read_table(path: Path, columns: Collection[str], name: Namer, limit_megabytes: int) -> Table:
    """The rows under the first header that has all of `columns`."""
    data = read_bytes(path, limit_megabytes)
    if data.startswith(_WORKBOOK_MARKS):
        grids: Iterable[Iterator[Line]] = _sheets(path, data)
    else:
        grids = _readings(path, read_text(path, limit_megabytes), lambda cells: {*columns} <= {*name(cells)})
    for grid in grids:
        title: list[str] = []
        for line, cells in islice(grid, HEADER_WITHIN_LINES):
            header = name(cells)
            if set(columns) <= set(header):
                _check_header(path, line, header)
                headings = dict(zip(header, cells, strict=True))
                return Table(title, headings, list(_rows(path, grid, header, name)))
            title += cells
    raise BadInput(
        f"{path}: no header with the columns {', '.join(columns)} in the first {HEADER_WITHIN_LINES} lines"
    )


def _check_header(path: Path, line: int, header: list[str]) -> None:
    if repeated := [name for name in header if name and header.count(name) > 1]:
        raise BadInput(f"{path}: line {line}: there are two columns called {repeated[0]}")


def _rows(
    path: Path, grid: Iterator[Line], header: list[str], name: Namer
) -> Iterator[tuple[int, dict[str, str]]]:
    for line, cells in grid:
        if any(cells[len(header) :]):
            raise BadInput(
                f"{path}: line {line}: more cells than columns. Quote any text with a separator in it."
            )
        if any(cells) and name(cells) != header:
            yield line, dict.fromkeys(header, "") | dict(zip(header, cells, strict=False))


def _readings(path: Path, text: str, is_header: Callable[[list[str]], bool]) -> Iterator[Iterator[Line]]:
    """The separator is the one that makes a header. Quotes in the lines above it need not be in order."""
    lines = io.StringIO(text).readlines()
    for index, line in enumerate(lines[:HEADER_WITHIN_LINES]):
        for separator in _SEPARATORS:
            sample = csv.reader([line[:_SAMPLE_CHARACTERS]], delimiter=separator, skipinitialspace=True)
            if is_header(_trimmed(next(sample))):
                yield _delimited(path, lines, index, separator)


def _delimited(path: Path, lines: list[str], start: int, separator: str) -> Iterator[Line]:
    yield from ((number, [line.strip(f'{_SEPARATORS}" \n')]) for number, line in enumerate(lines[:start], 1))
    reader = csv.reader(lines[start:], delimiter=separator, skipinitialspace=True, strict=True)
    line = start + 1
    try:
        for cells in reader:
            yield line, _trimmed(cells)
            line = start + reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{path}: line {line}: check the quotes in this row ({error})") from None


def _trimmed(cells: list[str]) -> list[str]:
    trimmed = [cell.strip() for cell in cells]
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return trimmed


def _sheets(path: Path, data: bytes) -> Iterator[Iterator[Line]]:
    from gateway.files.manifest.archive import check_archive

    if data.startswith(_ZIP_MARK):
        check_archive(path, data)
    for grid in _grids(path, data):
        yield ((line, [_text(cell) for cell in cells]) for line, cells in enumerate(grid, 1))


def _grids(path: Path, data: bytes) -> list[Sequence[Sequence[object]]]:
    import python_calamine as calamine

    try:
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        shown = (
            each for each in workbook.sheets_metadata if each.visible == calamine.SheetVisibleEnum.Visible
        )
        return [workbook.get_sheet_by_name(each.name).to_python(skip_empty_area=False) for each in shown]
    except BaseException as error:
        # A panic in the library's Rust is not an Exception, and its class cannot be imported.
        if isinstance(error, calamine.CalamineError | OSError) or type(error).__name__ == "PanicException":
            raise BadInput(f"{path}: cannot be read as a workbook ({error}); save it as CSV") from None
        raise


def _text(cell: object) -> str:
    match cell:
        case float() if cell.is_integer():
            return str(int(cell))
        case datetime() | time():
            return cell.isoformat()
        case timedelta():
            return str(cell % timedelta(days=1))
        case _:
            return str(cell).strip()
