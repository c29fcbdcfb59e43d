"""`gateway manifest check`: how a list would be read, through the reader that an import uses."""

import json
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Final

from rich.console import Console
from rich.table import Table

from gateway.cli.views import plain, table
from gateway.files.errors import BadInput
from gateway.files.manifest import DateOrder, Manifest, read_manifest

SAMPLE_PEOPLE: Final = 5


def run(file: Path, columns: list[str], dates: str | None, as_json: bool) -> None:
    manifest = read_manifest(file, columns, date_order(dates))
    if as_json:
        print(json.dumps(asdict(manifest), default=date.isoformat))
        return
    console = Console()
    crew = sum(person.crew for person in manifest.people)
    counts = f"{len(manifest.people):,} listed (passengers {len(manifest.people) - crew:,}, crew {crew:,})"
    console.print(plain(f"{file}: {counts}.", "bold"), "", _columns(manifest), "", _sample(manifest), "")
    print_cautions(console, manifest)


def print_cautions(console: Console, manifest: Manifest) -> None:
    for skipped in manifest.skipped:
        sheet = f" of {skipped.sheet}" if skipped.sheet else ""
        console.print(plain(f"Skipped row {skipped.row}{sheet}: {skipped.why}"))
    for warning in manifest.warnings:
        console.print(plain(f"Warning: {warning}", "yellow"))


def date_order(option: str | None) -> DateOrder | None:
    match option:
        case "dmy" | "mdy" | None:
            return option
        case _:
            raise BadInput(f"--dates {option}: write dmy for day first, or mdy for month first")


def _columns(manifest: Manifest) -> Table:
    drawn = table("Column", "Header", "Read as")
    for column in manifest.columns:
        place = f"{column.sheet}: {column.letter}" if column.sheet else column.letter
        drawn.add_row(plain(place), plain(column.header), column.field or plain("not kept", "dim"))
    return drawn


def _sample(manifest: Manifest) -> Table:
    """The first people and the last, where a title or a footer taken for a name would show."""
    drawn = table("Name", "Cabin", "Born", "Crew", "Tag")
    first, rest = manifest.people[:SAMPLE_PEOPLE], manifest.people[SAMPLE_PEOPLE:]
    for index, person in enumerate(first + rest[-SAMPLE_PEOPLE:]):
        if index == SAMPLE_PEOPLE and (unseen := len(rest) - SAMPLE_PEOPLE) > 0:
            drawn.add_row(plain(f"and {unseen:,} more", "dim"))
        cells = (person.name, person.cabin, person.born, person.crew and "crew", person.tag)
        drawn.add_row(*(plain(cell or "") for cell in cells))
    return drawn
