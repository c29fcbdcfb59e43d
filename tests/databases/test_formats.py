"""Each file here was written by a release, and is never regenerated. A new format adds a file."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest

from gateway.engine import Engine
from gateway.messages import Address, Incoming, Medium
from gateway.service.runtime import open_service
from gateway.store.journal import read_journal
from gateway.store.schema import MIGRATIONS

HERE = Path(__file__).parent
THEN = datetime(2027, 3, 14, 20, tzinfo=UTC)


def only_what_was_there(now, then):
    """The picture may have gained keys since."""
    if isinstance(then, dict):
        return {key: only_what_was_there(now[key], value) for key, value in then.items()}
    if isinstance(then, list):
        return [only_what_was_there(*pair) for pair in zip(now, then, strict=True)]
    return now


@pytest.mark.parametrize("version", range(1, len(MIGRATIONS) + 1))
async def test_a_stored_database_opens_to_the_same_picture_and_carries_on(version, tmp_path):
    path = Path(shutil.copy(HERE / f"format-{version}.sqlite", tmp_path))
    closed, still_open = json.loads((HERE / f"format-{version}.json").read_text("utf-8"))
    journal = read_journal(path)
    assert only_what_was_there(Engine.past(journal, 1).picture(THEN), closed) == closed

    async with open_service(Engine(journal).state.plan, path, [], clock=lambda: THEN) as service:
        assert only_what_was_there(await service.picture(), still_open) == still_open
        await service.submit(Incoming("later", Address(Medium.API, "osc"), "HELO1 DEP 3", THEN))
        assert (await service.picture())["off_ship"] == still_open["off_ship"] + 3
