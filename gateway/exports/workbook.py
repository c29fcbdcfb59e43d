"""The tables as an XLSX workbook, a sheet for each."""

import io
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, datetime
from typing import Any, Final

from gateway.exports import communications, people, tallies, times, wording
from gateway.exports.dossier import Dossier
from gateway.exports.history import history_of
from gateway.exports.table import Cell, Table

_HEADER_ROW: Final = 3
_WRAPS_FROM_CHARACTERS: Final = 22
_FILTER_BUTTON_CHARACTERS: Final = 4
_STYLES: Final[dict[str, dict[str, object]]] = {
    "title": {"bold": True, "font_size": 14},
    "note": {"font_color": "#555555"},
    "heading": {"bold": True, "font_color": "white", "bg_color": "#14314F"},
    # Excel's quote prefix keeps a text from becoming a formula when someone edits its cell.
    "text": {"valign": "top", "quote_prefix": True},
    "prose": {"valign": "top", "quote_prefix": True, "text_wrap": True},
    "number": {"valign": "top", "num_format": "0"},
    "time": {"valign": "top", "align": "left", "num_format": "yyyy-mm-dd hh:mm"},
    "date": {"valign": "top", "align": "left", "num_format": "yyyy-mm-dd"},
}
_FIRST_EXCEL_DATE: Final = date(1900, 3, 1)


def write(dossier: Dossier) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": _title(dossier), "author": "MRO gateway"})
        styles = {name: workbook.add_format(style) for name, style in _STYLES.items()}
        for table in _tables(dossier):
            _Sheet(workbook.add_worksheet(table.title), styles, dossier).fill(table)
    return file.getvalue()


def _tables(dossier: Dossier) -> Iterator[Table]:
    totals = tallies.totals(dossier)
    yield replace(totals, rows=[*totals.rows, (), (wording.standing(dossier),)])
    yield from (tallies.places(dossier), tallies.units(dossier), tallies.trips(dossier))
    yield tallies.queries(list(history_of(dossier).queries.values()), dossier)
    yield tallies.alerts(dossier)
    yield people.deployment(dossier)
    if dossier.names:
        yield from (people.record(dossier), people.roll(dossier), communications.table(dossier))


def _title(dossier: Dossier) -> str:
    return f"EXERCISE: {dossier.incident.name}" if dossier.incident.is_drill else dossier.incident.name


class _Sheet:
    def __init__(self, sheet: Any, styles: dict[str, Any], dossier: Dossier) -> None:
        self._sheet = sheet
        self._styles = styles
        self._dossier = dossier

    def fill(self, table: Table) -> None:
        widths = list(table.columns.values())
        self._head(table)
        for row, cells in enumerate(table.rows, _HEADER_ROW + 1):
            for column, cell in enumerate(cells):
                self._put(row, column, cell, wraps=widths[column] >= _WRAPS_FROM_CHARACTERS)
        self._sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(table.rows), len(widths) - 1)
        self._sheet.freeze_panes(_HEADER_ROW + 1, 0)
        self._sheet.repeat_rows(0, _HEADER_ROW)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)

    def _head(self, table: Table) -> None:
        sheet, dossier = self._sheet, self._dossier
        as_of, zone = times.in_full(dossier.as_of, dossier.zone), times.zone_name(dossier.as_of, dossier.zone)
        sheet.write_string(0, 0, f"{_title(dossier)}: {table.title}", self._styles["title"])
        sheet.write_string(1, 0, f"As of {as_of}. Times are {zone}.", self._styles["note"])
        for column, (heading, width) in enumerate(table.columns.items()):
            sheet.set_column(column, column, width + _FILTER_BUTTON_CHARACTERS)
            sheet.write_string(_HEADER_ROW, column, heading, self._styles["heading"])

    def _put(self, row: int, column: int, cell: Cell, wraps: bool) -> None:
        sheet, styles = self._sheet, self._styles
        match cell:
            case None | "":
                pass
            case datetime():
                local = cell.astimezone(self._dossier.zone).replace(tzinfo=None)
                sheet.write_datetime(row, column, local, styles["time"])
            case date() if cell >= _FIRST_EXCEL_DATE:
                sheet.write_datetime(row, column, cell, styles["date"])
            case int():
                sheet.write_number(row, column, cell, styles["number"])
            case _:
                sheet.write_string(row, column, _literal(str(cell)), styles["prose" if wraps else "text"])


def _literal(text: str) -> str:
    """XlsxWriter takes a text between these tags for its own markup, and would write it unescaped."""
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
