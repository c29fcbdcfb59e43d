"""The parts that a form is made of. form.typ draws each by its `kind`."""

from collections.abc import Iterable, Mapping
from datetime import datetime

from gateway.exports import times
from gateway.exports.dossier import Dossier
from gateway.exports.pdf.typesetting import Typesetter
from gateway.exports.table import Cell, Table

Part = Mapping[str, object]


def boxes(*rows: Mapping[str, str]) -> Part:
    """Each row is its boxes' contents by their labels. An empty box is left to be filled in by hand."""
    return {"kind": "boxes", "rows": [list(row.items()) for row in rows]}


def figures(by_label: Mapping[str, int | None]) -> Part:
    shown = {label: "unknown" if each is None else f"{each:,}" for label, each in by_label.items()}
    return {"kind": "figures", "figures": list(shown.items())}


def heading(words: str) -> Part:
    return {"kind": "heading", "text": words}


def new_page() -> Part:
    return {"kind": "new_page"}


def signature(label: str) -> Part:
    return boxes({f"{label}: name": "", "Position": "", "Signature": "", "Date and time": ""})


def table(source: Table, dossier: Dossier, title: str | None = None, shaded: Iterable[int] = ()) -> Part:
    """`shaded` are the indexes of the rows to stand out. A column with nothing in it is left out."""
    by_column = zip(source.columns.items(), zip(*source.rows, strict=True), strict=False)
    columns = [
        {
            "heading": name,
            "width": width,
            "numeric": any(isinstance(cell, int) for cell in cells),
            "cells": [_shown(cell, dossier) for cell in cells],
        }
        for (name, width), cells in by_column
        if any(cell not in (None, "") for cell in cells)
    ]
    return {
        "kind": "table",
        "title": title or source.title,
        "columns": columns,
        "shaded": {str(index): True for index in shaded},
        "if_empty": source.if_empty,
    }


def _shown(cell: Cell, dossier: Dossier) -> str:
    if isinstance(cell, datetime):
        return times.in_brief(cell, dossier.zone)
    return "" if cell is None else str(cell)


def operational_period(dossier: Dossier) -> str:
    return (
        f"{times.in_full(dossier.opening.time, dossier.zone)} to {times.in_full(dossier.as_of, dossier.zone)}"
    )


def typeset(code: str, title: str, parts: Iterable[Part], dossier: Dossier, typesetter: Typesetter) -> bytes:
    zone = times.zone_name(dossier.opening.time, dossier.zone)
    content = {
        "code": code,
        "title": title,
        "incident": dossier.incident.name,
        "exercise": dossier.incident.is_drill,
        "note": f"As of {times.in_full(dossier.as_of, dossier.zone)}. Times are {zone}.",
        "parts": list(parts),
    }
    return typesetter.typeset("form", content, dossier.plan)
