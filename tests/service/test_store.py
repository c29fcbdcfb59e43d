"""The database file: whose it is, its versions, its backups, and what happens when it cannot be written."""

import sqlite3
from contextlib import closing, suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from gateway.files.errors import BadInput
from gateway.messages import Address, Incoming, Medium
from gateway.store import schema
from gateway.store.backup import BACKUPS_KEPT, back_up, back_up_into
from gateway.store.database import open_database
from gateway.store.journal import read_journal

from .harness import BEARER, LS1, OSC


def execute(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def newer(path):
    schema.prepare(path)
    execute(path, "PRAGMA user_version = 999")


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (newer, "newer version"),
        (lambda path: execute(path, "CREATE TABLE recipes (name)"), "not a gateway database"),
        (lambda path: path.write_text("[incident]\n" * 50), "not a gateway database"),
    ],
)
async def test_a_file_that_this_version_must_not_write_is_refused_untouched(stopped, make, cause):
    make(stopped.database)
    before = stopped.database.read_bytes()

    with pytest.raises(BadInput, match=cause):
        await stopped.start()
    with pytest.raises(BadInput, match=cause):
        read_journal(stopped.database)
    assert stopped.database.read_bytes() == before


async def test_an_older_database_is_migrated_and_a_failed_migration_changes_nothing(gateway, monkeypatch):
    await gateway.say("osc", "TENDER3 DEP 112")
    await gateway.stop()
    released = schema.MIGRATIONS

    monkeypatch.setattr(schema, "MIGRATIONS", (*released, "CREATE TABLE later (x); DROP TABLE absent;"))
    with pytest.raises(BadInput, match="absent"):
        await gateway.start()
    monkeypatch.setattr(schema, "MIGRATIONS", (*released, "CREATE TABLE later (x);"))
    await gateway.start()

    assert gateway.rows("PRAGMA user_version") == [(len(released) + 1,)]
    assert (await gateway.picture())["off_ship"] == 112


async def test_a_damaged_journal_entry_is_named(gateway):
    await gateway.stop()
    execute(gateway.database, "UPDATE journal SET event = '{' WHERE position = 1")

    with pytest.raises(BadInput, match="journal entry 1"):
        await gateway.start()


async def test_a_second_service_is_refused_also_through_a_link(gateway, tmp_path):
    (tmp_path / "link.db").symlink_to(gateway.database)

    with pytest.raises(BadInput, match="another `gateway serve`"):
        async with open_database(tmp_path / "link.db"):
            pass


async def test_a_full_disk_gives_503_and_the_report_counts_when_sent_again(gateway, twilio):
    async def limit_pages(count):
        async with gateway.service.writer._in_batch:  # As a job, it could fail with a poll in its batch.
            await gateway.service.database._writer.execute_fetchall(f"PRAGMA max_page_count = {count}")

    report = twilio.accept(OSC, "TENDER3 DEP 112 TO LS1" + " " * 4000)
    await limit_pages(1)  # SQLite then fails to grow the file just as it does on a full disk.
    by_api = await gateway.http.post(
        "/api/messages", json={"from": "osc", "text": report["Body"]}, headers=BEARER
    )
    assert [(await twilio.webhook(report)).status_code, by_api.status_code] == [503, 503]
    assert ((await gateway.picture())["off_ship"], twilio.sent) == (0, [])

    await limit_pages(100_000)
    assert (await twilio.webhook(report)).status_code == 200
    await twilio.receives(LS1, "112")
    await gateway.restart()
    assert (await gateway.picture())["off_ship"] == 112


async def test_a_backup_can_be_served_and_catches_up_from_twilio(gateway, twilio, tmp_path):
    await twilio.text(OSC, "TENDER3 DEP 112")
    await gateway.service.drain()
    back_up(gateway.database, tmp_path / "copy.db")
    await twilio.text(OSC, "TENDER4 DEP 100")
    await gateway.service.drain()
    await gateway.stop()
    twilio.sent.clear()

    gateway.database = tmp_path / "copy.db"
    await gateway.start()

    await twilio.receives(OSC, "TENDER4")
    assert (await gateway.picture())["off_ship"] == 212
    assert not twilio.texts_to(OSC, "TENDER3")


@pytest.mark.parametrize(
    ("database", "out", "cause"),
    [
        ("gateway.db", "gateway.db", "already exists"),
        ("gateway.db", "absent/copy.db", "cannot be written"),
        ("absent.db", "copy.db", "no such database"),
    ],
)
def test_a_backup_that_cannot_be_made_says_why_and_leaves_nothing(tmp_path, database, out, cause):
    schema.prepare(tmp_path / "gateway.db")

    with pytest.raises(BadInput, match=cause):
        back_up(tmp_path / database, tmp_path / out)
    assert [path.name for path in tmp_path.rglob("*.db")] == ["gateway.db"]


def test_periodic_backups_keep_the_latest_and_touch_nothing_else(tmp_path):
    schema.prepare(tmp_path / "gateway.db")
    folder = tmp_path / "backups"
    folder.mkdir()
    (folder / "gateway-drill.db").touch()

    for minute in range(BACKUPS_KEPT + 3):
        back_up_into(
            tmp_path / "gateway.db", folder, datetime(2027, 3, 14, tzinfo=UTC) + timedelta(minutes=minute)
        )

    names = sorted(path.name for path in folder.iterdir())
    assert (len(names), names[0], names[-1]) == (
        BACKUPS_KEPT + 1,
        "gateway-20270314T000300Z.db",
        "gateway-drill.db",
    )


async def test_a_deferred_write_is_read_back_in_its_transaction_and_goes_with_a_rollback(tmp_path):
    message = Incoming("SM1", Address(Medium.SMS, OSC), "SOB 2400", datetime.now(UTC))
    async with open_database(tmp_path / "gateway.db") as database:
        with suppress(InterruptedError):
            async with database.transaction() as tables:
                tables.inbox.add(message, "osc", "written")
                assert await tables.inbox.reply_to("SM1") == "written"
                tables.inbox.add(replace(message, id="SM2"), "osc", "still deferred")
                raise InterruptedError
        async with database.transaction() as tables:
            tables.inbox.add(replace(message, id="SM3"), "osc", "kept")

        assert await database.committed.inbox.ids() == {"SM3"}
