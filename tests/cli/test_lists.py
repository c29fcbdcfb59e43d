"""`manifest import` and `purge`, on a real database."""

import asyncio
import json
import os
import subprocess
import sys
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import pytest

from gateway.messages import Address, Incoming, Medium
from gateway.service.runtime import open_service
from tests.harness import PLAN

DATABASE = Path("gateway.db")
LIST = (
    "Name,Cabin,Passport\nChinwe Okafor,8123,X99887766\nTobias Okafor,8123,X1\nIngeborg Lindqvist,5150,X2\n"
)
IDS = count()


async def say(service, sender, text):
    return await service.submit(
        Incoming(str(next(IDS)), Address(Medium.API, sender), text, datetime.now(UTC))
    )


def serve(*messages):
    async def run():
        async with open_service(PLAN, DATABASE, []) as service:
            return [await say(service, *message) for message in messages]

    return asyncio.run(run())


def picture(gateway, *options):
    return json.loads(gateway("status", "--json", *options).out)


@pytest.fixture(autouse=True)
def _list(gateway):
    Path("list.csv").write_text(LIST)


def test_a_list_is_compared_with_sob_and_only_the_fields_in_use_are_kept(gateway):
    serve(("smc", "SOB 4"))
    assert (
        "Manifest loaded: 3 in all. Manifest has 3, SOB 4: 1 APART."
        in gateway("manifest", "import", "list.csv").out
    )
    assert picture(gateway)["names"]["listed"] == 3
    assert b"X99887766" not in b"".join(path.read_bytes() for path in Path().glob("gateway.db*"))


async def test_a_list_is_imported_while_the_service_runs():
    async with open_service(PLAN, DATABASE, []) as service:
        command = await asyncio.create_subprocess_exec(
            sys.executable, "-m", "gateway", "manifest", "import", "list.csv"
        )
        ended = asyncio.create_task(command.wait())
        while not (await asyncio.wait([ended], timeout=0.05))[0]:
            await service.tick()
        assert command.returncode == 0
        assert "cabin 5150" in await say(service, "rc1", "IN Ingeborg Lindqvist")


def test_a_centres_own_list_checks_in_whoever_is_certain_and_names_the_rest(gateway):
    serve(("smc", "SOB 3"))
    gateway("manifest", "import", "list.csv")
    Path("arrivals.csv").write_text("Name\nLindqvist Ingeborg\nOkafor\nWalter Zimmermann\n")
    out = gateway("manifest", "import", "arrivals.csv", "--at", "Coliseo").out
    assert "2 checked in at RC2" in out
    assert "NOT checked in, as several fit or none exactly: Okafor" in out
    assert picture(gateway)["names"] == {"listed": 3, "checked": 1, "unlisted": 1}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["list.csv", "--at", "RC9"], '"RC9" is not one of LS1'),
        (["empty.csv"], "empty.csv"),
        (["list.csv", "--db", "no.db"], "no such database"),
    ],
)
def test_a_failed_import_changes_nothing(gateway, arguments, cause):
    serve(("smc", "SOB 3"))
    gateway("manifest", "import", "list.csv")
    Path("empty.csv").write_text("Name,Cabin\n")
    before = picture(gateway)
    result = gateway("manifest", "import", *arguments)
    assert (result.status, cause in result.err) == (2, True)
    assert picture(gateway) == before


def test_purge_removes_every_name_from_the_file_and_keeps_the_counts(gateway):
    serve(("smc", "SOB 3"))
    gateway("manifest", "import", "list.csv")
    serve(
        ("rc1", "TENDER3 ARR 3"),
        ("rc1", "IN Chinwe Okafor; Walter Zimmermann"),
        ("rc1", "IN Okafor"),
        ("medic", "CRIT Lindqvist has chest pain"),
        ("osc", "TENDER4 Okafor 12"),
        ("ls1", "looking for the Okafor family"),
        ("ls1", "NEED insulin for Lindqvist"),
        ("+17875550199", "is Zimmermann safe"),
        ("uc", "WHERE Tobias Okafor"),
    )
    assert "no incident has been closed" in gateway("purge").err
    serve(("uc", "CLOSE OVERRIDE Lindqvist went home"), ("rc1", "AAR Okafor was hard to spell"))
    serve(("osc", "TENDER3 DEP 7"), ("rc1", "IN Marisol Quintero"))
    before = [picture(gateway, "--incident", number) for number in (1, 2)]

    assert "still open" in gateway("purge", "--incident", 2).err
    assert gateway("purge").status == 0

    assert [picture(gateway, "--incident", number) for number in (1, 2)] == before
    stored = b"".join(path.read_bytes() for path in Path().glob("gateway.db*"))
    words = (b"Okafor", b"Lindqvist", b"Zimmermann", b"insulin", b"5550199", b"Quintero")
    assert [word for word in words if word in stored] == [b"Quintero"]
    assert "7" in serve(("uc", "STATUS TENDER3"))[0]


async def test_purge_is_refused_while_the_service_holds_the_names(gateway):
    async with open_service(PLAN, DATABASE, []) as service:
        await say(service, "uc", "OPEN")
        await say(service, "uc", "CLOSE")
        assert "stop the service first" in gateway("purge").err


def test_a_name_that_the_terminal_cannot_show_is_escaped(tmp_path):
    (tmp_path / "list.csv").write_text("Name,Cabin\nZoë Müller,8123\n", encoding="utf-8")

    shown = subprocess.run(
        [sys.executable, "-m", "gateway", "manifest", "check", tmp_path / "list.csv"],
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )

    assert rb"Zo\xeb M\xfcller" in shown.stdout
