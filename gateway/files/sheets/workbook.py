"""A table saved as XLSX, XLS or ODS."""

import io
from collections.abc import Iterator
from datetime import date, time, timedelta
from pathlib import Path
from typing import Final

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from gateway.files.errors import BadInput
from gateway.files.sheets.archive import check_archive
from gateway.files.sheets.form import Form
from gateway.files.sheets.sheet import Row, Sheet

_LARGEST_PARTY: Final = 30


def read_workbook(path: Path, data: bytes, form: Form) -> list[Sheet]:
    if data.startswith(b"PK"):
        check_archive(path, data, form)
    try:
        return list(_sheets(path, CalamineWorkbook.from_filelike(io.BytesIO(data)), form))
    except PasswordError:
        raise BadInput(f"{path}: the workbook has a password; save a copy without one") from None
    except BaseException as error:
        # A panic in the library's Rust is not an Exception, and its class cannot be imported.
        if isinstance(error, CalamineError | OSError) or type(error).__name__ == "PanicException":
            raise BadInput(f"{path}: damaged, or not a workbook ({error}); ask for it as CSV") from None
        raise


def _sheets(path: Path, workbook: CalamineWorkbook, form: Form) -> Iterator[Sheet]:
    row_count = 0
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            yield Sheet(about.name, [], is_hidden=True)
        elif about.typ == SheetTypeEnum.WorkSheet:
            source = workbook.get_sheet_by_name(about.name)
            last_row, last_column = source.end or (0, 0)
            form.check_area(path, (last_row + 1) * (last_column + 1))
            grid = enumerate(source.to_python(skip_empty_area=False), 1)
            filled = [(number, cells) for number, cells in grid if cells.count("") < len(cells)]
            row_count += len(filled)
            form.check_rows(path, row_count)
            rows = [Row(number, list(map(_text, cells))) for number, cells in filled]
            yield Sheet(about.name, [row for row in rows if any(row.cells)], merged=_merged(source, rows))


def _text(cell: object) -> str:
    match cell:
        case str():
            return cell.strip()
        case float() if cell.is_integer():
            return str(int(cell))
        case date() | time():
            return cell.isoformat()
        case timedelta():  # A time of day in ODS, or in a cell formatted as [h]:mm.
            return str(cell % timedelta(days=1))
        case _:
            return str(cell)


def _merged(source: CalamineSheet, rows: list[Row]) -> dict[tuple[int, int], str]:
    by_number = {row.number: row for row in rows}
    return {
        (below + 1, column): by_number[top + 1].at(column)
        for (top, column), (bottom, _) in source.merged_cell_ranges or ()
        if top + 1 in by_number and bottom - top < _LARGEST_PARTY
        for below in range(top + 1, bottom + 1)
    }
