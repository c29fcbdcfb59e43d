"""Saves sheets of rows in each format that a list may come in."""

import csv
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import xlsxwriter
import xlwt
from odfdo import Document, Table

Sheets = Mapping[str, Sequence[Sequence[Any]]]


def save(path: Path, sheets: Sheets) -> Path:
    writers = {".csv": _text, ".tsv": _text, ".xlsx": _xlsx, ".xls": _xls, ".ods": _ods}
    writers[path.suffix](path, sheets)
    return path


def _text(path: Path, sheets: Sheets) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, delimiter="," if path.suffix == ".csv" else "\t")
        for rows in sheets.values():
            writer.writerows(rows)


def _xlsx(path: Path, sheets: Sheets) -> None:
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def _xls(path: Path, sheets: Sheets) -> None:
    workbook, as_date = xlwt.Workbook(), xlwt.easyxf(num_format_str="dd/mm/yyyy")
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell, *([as_date] if isinstance(cell, date) else []))
    workbook.save(path)


def _ods(path: Path, sheets: Sheets) -> None:
    document = Document("spreadsheet")
    document.body.clear()
    for name, rows in sheets.items():
        table = Table(name)
        table.set_values([list(row) or [None] for row in rows])
        document.body.append(table)
    document.save(path)
