"""A list saved as text: CSV, TSV and their kin."""

import csv
import io
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput
from gateway.files.manifest.layout import HEADER_WITHIN_ROWS, Overrides, evidence
from gateway.files.manifest.limits import LIMIT_MEGABYTES, check_area, check_rows
from gateway.files.manifest.sheet import Row, Sheet
from gateway.files.text import read_text

_SEPARATORS: Final = "\t;|,"
_NO_SEPARATOR: Final = "\N{INFORMATION SEPARATOR ONE}"
_SAMPLE_CHARACTERS: Final = 2000


def read_delimited(path: Path, overrides: Overrides) -> Sheet:
    text = read_text(path, LIMIT_MEGABYTES)
    if text.lstrip().startswith(("%PDF", "<", "{\\rtf")):
        raise BadInput(f"{path}: this is a document or a web page; save the list as CSV, XLSX, XLS or ODS")
    if (position := text.find("\0")) >= 0:
        row_number = text.count("\n", 0, position) + 1
        raise BadInput(f"{path}: row {row_number}: has a NUL byte, so the file is damaged or is not text")
    last_row = text.removesuffix("\n").count("\n") + 1
    text = text.rstrip(f"{_SEPARATORS} \n")  # A sheet formatted to its last row is saved with all of them.
    separator = _separator(text, overrides)
    check_area(path, text.count(separator) + text.count("\n"))
    rows: list[Row] = []
    for row in _rows(path, text, separator):
        rows.append(row)
        check_rows(path, len(rows))
    return Sheet(None, rows, last_row)


def _separator(text: str, overrides: Overrides) -> str:
    """The one that makes the best header. Under a header of one column, a comma is part of the name."""
    filled = (line[:_SAMPLE_CHARACTERS] for line in io.StringIO(text) if line.strip(f'{_SEPARATORS}" \n'))
    lines = list(islice(filled, HEADER_WITHIN_ROWS))

    def merit(separator: str) -> tuple[int, int]:
        rows = [next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines]
        known, header = max(((evidence(row, overrides), row) for row in rows), default=(0, []))
        return known, len(header) if known else sum(len(row) > 1 for row in rows)

    return max((_NO_SEPARATOR, *_SEPARATORS), key=merit)


def _rows(path: Path, text: str, separator: str) -> Iterator[Row]:
    lines = io.StringIO(text).readlines()
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for written in reader:
            if reader.line_num > start + 1:
                _check_quotes(lines[start : reader.line_num], separator, len(written))
            if "".join(written).strip():
                yield Row(start + 1, [cell.strip() for cell in written])
            start = reader.line_num
    except csv.Error as error:
        raise BadInput(f"{path}: row {start + 1}: check the quotes in this row ({error})") from None


def _check_quotes(lines: list[str], separator: str, width: int) -> None:
    """A cell may run over several lines, but a quote left open swallows the people below it."""
    next(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))
    if width > 2 and all(line.count(separator) >= width - 1 for line in lines):
        raise csv.Error("one is left open")
