"""Each message as it arrived, and how far each channel has caught up with its provider."""

from datetime import datetime

import aiosqlite

from gateway.messages import Incoming


class Inbox:
    def __init__(self, connection: aiosqlite.Connection) -> None:
        self._connection = connection

    async def reply_to(self, message_id: str) -> str | None:
        """The reply that this message got, or None if it has not been seen."""
        rows = await self._connection.execute_fetchall("SELECT reply FROM inbox WHERE id = ?", (message_id,))
        return next((row["reply"] for row in rows), None)

    async def add(self, message: Incoming, person: str | None, reply: str) -> None:
        times = (message.received_at.isoformat(), message.sent_at and message.sent_at.isoformat())
        origin = (str(message.sender), message.group and str(message.group), message.edits, message.about)
        await self._connection.execute(
            "INSERT INTO inbox (id, received_at, sent_at, sender, group_chat, edits, about, "
            "said_by, person, text, reply) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (message.id, *times, *origin, message.said_by, person, message.text, reply),
        )

    async def bookmark(self, channel: str) -> datetime | None:
        rows = await self._connection.execute_fetchall(
            "SELECT time FROM bookmarks WHERE channel = ?", (channel,)
        )
        return next((datetime.fromisoformat(row["time"]) for row in rows), None)

    async def set_bookmark(self, channel: str, time: datetime) -> None:
        await self._connection.execute("REPLACE INTO bookmarks VALUES (?, ?)", (channel, time.isoformat()))
