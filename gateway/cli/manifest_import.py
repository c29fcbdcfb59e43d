"""`gateway manifest import`: loads a list, through the running service if there is one."""

import asyncio
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import Final

from rich.console import Console

from gateway.cli.manifest_check import date_order, print_cautions
from gateway.cli.views import plain
from gateway.engine import Engine
from gateway.files.errors import BadInput
from gateway.files.manifest import read_manifest
from gateway.service.imports import Importer, PeopleList
from gateway.service.metrics import Metrics
from gateway.service.writer import Writer
from gateway.store.database import open_database
from gateway.store.errors import InUse, StorageError
from gateway.store.imports import Handover, handing_over
from gateway.store.journal import read_journal

WAIT_SECONDS: Final = 30


def run(file: Path, db: Path, columns: list[str], dates: str | None, at: str | None, whole: bool) -> None:
    manifest = read_manifest(file, columns, date_order(dates))
    if not manifest.people:
        raise BadInput(f"{file}: nobody is listed in it. `gateway manifest check` shows why.")
    with handing_over(db, PeopleList(manifest.people, at, whole).as_json()) as handover:
        try:
            asyncio.run(_load_here(db))
        except InUse:
            _wait_for_the_service(handover)
        except StorageError as error:
            raise BadInput(f"{db}: nothing was imported: {error}.") from None
        answer = handover.collect()
    if answer is None or answer.refusal:
        cause = answer.refusal if answer else f"the service did not take it within {WAIT_SECONDS} s"
        raise BadInput(f"{file}: nothing was imported: {cause}.")
    console = Console()
    console.print(plain(answer.account))
    print_cautions(console, manifest)


async def _load_here(db: Path) -> None:
    async with open_database(db) as database:
        engine = Engine(read_journal(db))
        importer = Importer(engine, Writer(database, engine, Metrics()), database.committed.imports)
        await importer.load_handed_over(datetime.now(UTC))


def _wait_for_the_service(handover: Handover) -> None:
    deadline = time.monotonic() + WAIT_SECONDS
    while not handover.is_answered() and time.monotonic() < deadline:
        time.sleep(0.05)
