"""The messages in and out, read for the paperwork."""

import sqlite3
from datetime import datetime
from pathlib import Path

from gateway.exports.traffic import Received, Sent, Traffic
from gateway.messages import Address, Incoming, Medium, Purpose
from gateway.state.events import Event
from gateway.store.journal import read_journal
from gateway.store.schema import reading


def read_everything(path: Path) -> tuple[list[Event], Traffic]:
    """The journal and the messages as they stood at one instant, also while the service is writing."""
    with reading(path) as connection:
        connection.execute("BEGIN")
        [(event_count,)] = connection.execute("SELECT count(*) FROM journal")
        connection.row_factory = sqlite3.Row
        received = tuple(map(_received, connection.execute("SELECT * FROM inbox ORDER BY position")))
        sent = tuple(map(_sent, connection.execute("SELECT * FROM outbox ORDER BY id")))
    return read_journal(path)[:event_count], Traffic(received, sent)


def _received(row: sqlite3.Row) -> Received:
    message = Incoming(
        id=row["id"],
        sender=_address(row["sender"]),
        text=row["text"],
        received_at=datetime.fromisoformat(row["received_at"]),
        sent_at=row["sent_at"] and datetime.fromisoformat(row["sent_at"]),
        group=row["group_chat"] and _address(row["group_chat"]),
        edits=row["edits"],
        about=row["about"],
        said_by=row["said_by"],
    )
    return Received(message, row["person"], row["reply"])


def _sent(row: sqlite3.Row) -> Sent:
    was_withdrawn = row["obsolete"] and row["state"] == "waiting"
    return Sent(
        time=datetime.fromisoformat(row["time"]),
        person=row["person"],
        purpose=Purpose(row["purpose"]),
        text=row["text"],
        address=row["address"],
        delivery="withdrawn" if was_withdrawn else row["state"],
    )


def _address(stored: str) -> Address:
    medium, _, handle = stored.partition(":")
    return Address(Medium(medium), handle)
