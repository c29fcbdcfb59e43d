"""Packs outbox entries into a parcel, and finds them again from its reference.

A reference lists each entry's id and the number of this attempt, so nothing has to be stored before sending,
and a receipt makes sense even if it beats the provider's answer or follows a restart.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from gateway.channels.base import Channel, Parcel
from gateway.messages import Outgoing, Purpose
from gateway.store.outbox import Entry

# Few replies, because a long text holds the line against the next alert.
MOST_MERGED: Final = {Purpose.ALERT: 25, Purpose.REPLY: 5}


def room_beside(first: Entry) -> int:
    return 0 if first.alone else MOST_MERGED.get(first.message.purpose, 1) - 1


def pack(channel: Channel, first: Entry, followers: Sequence[Entry]) -> Parcel:
    """The first entry, with as many of its followers as fit."""
    entries, message = [first], first.message
    for entry in followers:
        merged = _merge(message, entry.message)
        if not channel.fits(merged):
            break
        entries.append(entry)
        message = merged
    reference = "-".join(f"{entry.id}.{entry.attempts}" for entry in entries)
    return Parcel(first.message.routes[0], message, reference)


def attempts_in(reference: str) -> dict[int, int]:
    """The number of the attempt, by entry id."""
    pairs = re.findall(r"\b([0-9]{1,18})\.([0-9]{1,18})\b", reference)
    return {int(entry_id): int(attempt) for entry_id, attempt in pairs}


def _merge(first: Outgoing, second: Outgoing) -> Outgoing:
    if (first.text, first.full_text) == (second.text, second.full_text) and first.purpose is Purpose.ALERT:
        return first  # An alert and its repeat, which an outage has brought together.
    return replace(
        first,
        text=f"{first.text}\n{second.text}",
        full_text=f"{first.full_text}\n\n{second.full_text}",
        buttons=tuple(dict.fromkeys(first.buttons + second.buttons)),
    )
