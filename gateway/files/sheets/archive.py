"""Measures a zipped workbook before it is loaded.

The library holds a sheet as a full grid, so one stray cell in the far corner of a small file would ask
for more memory than the machine has, and end the process.
"""

import io
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Final
from zipfile import BadZipFile, ZipFile

from gateway.files.errors import BadInput
from gateway.files.sheets.form import Form
from gateway.files.sheets.sheet import column_number

_XLSX_FILLED_CELL: Final = re.compile(
    rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]{1,3})(\d{1,9})[^<>]*(?<!/)><(?!/)"""
)
_ODS_ELEMENT: Final = re.compile(
    rb"<table:(table|table-row|table-cell|covered-table-cell)(?=[\s/>])([^<>]*)>"
)
_ODS_REPEATS: Final = re.compile(rb"""-repeated=["'](\d{1,12})""")


def check_archive(path: Path, data: bytes, form: Form) -> None:
    parts = _unpack(path, data, form)
    if "content.xml" in parts:
        form.check_area(path, max(_ods_areas(parts["content.xml"]), default=0))
    elif any(name.endswith("workbook.xml") for name in parts):
        for name, part in parts.items():
            if "worksheets/" in name:
                _check_xlsx_sheet(path, part, form)
    else:
        raise BadInput(f"{path}: not an XLSX or ODS workbook; unpack it, or save the table as one of those")


def _unpack(path: Path, data: bytes, form: Form) -> dict[str, bytes]:
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > form.most_bytes:
                raise BadInput(
                    f"{path}: unpacks to more than the limit of {form.most_megabytes} MB; save it as CSV"
                )
            # A part that is longer than it claims fails its checksum here.
            return {part.filename: archive.open(part).read(part.file_size + 1) for part in archive.infolist()}
    except (BadZipFile, EOFError, OSError, RuntimeError, ValueError, zlib.error) as error:
        raise BadInput(f"{path}: damaged, or not a workbook ({error}); ask for it again") from None


def _check_xlsx_sheet(path: Path, xml: bytes, form: Form) -> None:
    cells = _XLSX_FILLED_CELL.findall(xml)
    rows, columns = {row for _, row in cells}, {column for column, _ in cells}
    form.check_rows(path, len(rows))
    width = max((column_number(column.decode()) + 1 for column in columns), default=0)
    form.check_area(path, width * max(map(int, rows), default=0))


def _ods_areas(xml: bytes) -> Iterator[int]:
    """The area of a sheet so far, at each cell with a value. Empty cells pad every ODS sheet to the edge."""
    row = column = width = 0
    for element, attributes in _ODS_ELEMENT.findall(xml):
        repeats = int(found[1]) if (found := _ODS_REPEATS.search(attributes)) else 1
        if element == b"table":
            row = width = 0
        elif element == b"table-row":
            row, column = row + repeats, 0
        else:
            column += repeats
            if b"value" in attributes:
                width = max(width, column)
                yield row * width
