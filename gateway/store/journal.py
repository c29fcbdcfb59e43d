"""The engine's events, in order. Everything the gateway knows is rebuilt from them."""

from collections.abc import Sequence
from pathlib import Path

import aiosqlite

from gateway.files.errors import BadInput
from gateway.state.codec import decode, encode
from gateway.state.events import Event
from gateway.store.schema import reading


class Journal:
    def __init__(self, connection: aiosqlite.Connection) -> None:
        self._connection = connection

    async def append(self, events: Sequence[Event]) -> None:
        if events:
            rows = [(encode(event),) for event in events]
            await self._connection.executemany("INSERT INTO journal (event) VALUES (?)", rows)


def read_journal(path: Path) -> list[Event]:
    """Every committed event, also while the service is writing more."""
    events = []
    with reading(path) as connection:
        for position, event in connection.execute("SELECT position, event FROM journal ORDER BY position"):
            try:
                events.append(decode(event))
            except (KeyError, ValueError):
                raise BadInput(
                    f"{path}: journal entry {position} cannot be read: "
                    "it is damaged, or was written by a newer version of the gateway."
                ) from None
    return events
