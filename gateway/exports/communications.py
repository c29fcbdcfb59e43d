"""The messages in and out as one list, in order of time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import groupby
from operator import attrgetter
from typing import Final

from gateway.briefing.terms import clock
from gateway.exports.dossier import Dossier
from gateway.exports.table import Table
from gateway.exports.traffic import Received, Sent
from gateway.frozen import frozen
from gateway.messages import Purpose
from gateway.state.events import Booked, Withdrawn

GATEWAY: Final = "gateway"
_WORTH_NOTING: Final = timedelta(minutes=1)
_NOT_THROUGH: Final = {
    "waiting": "queued",
    "failed": "FAILED",
    "withdrawn": "not sent",
    "unrouted": "no route",
}


@frozen
class Communication:
    time: datetime
    sender: str
    recipient: str
    kind: str
    """For a message in, its channel. For one out, why it was sent."""
    numbers: str
    """The reports that it made, changed or withdrew."""
    text: str


def table(dossier: Dossier) -> Table:
    """A message comes before whatever it caused."""
    every = sorted((*_incoming(dossier), *_outgoing(dossier)), key=attrgetter("time"))
    rows = [
        (serial, each.time, each.sender, each.recipient, each.kind, each.numbers, each.text)
        for serial, each in enumerate(every, 1)
    ]
    columns = {"No.": 6, "Time": 14, "From": 15, "To": 17, "Kind": 10, "Report": 8, "Message": 66}
    return Table("Messages", columns, rows)


def _incoming(dossier: Dossier) -> Iterator[Communication]:
    numbers: defaultdict[str, dict[int, None]] = defaultdict(dict)
    for event in dossier.journal[dossier.span.opened :]:
        if isinstance(event, Booked | Withdrawn):
            number = event.entry.number if isinstance(event, Booked) else event.number
            numbers[event.source.message_id][number] = None
    for each in dossier.received:
        message = each.message
        reports = " ".join(f"#{number}" for number in numbers[message.edits or message.id])
        kind = "radio" if message.said_by else message.sender.medium.value
        yield Communication(each.time, _sender(each), GATEWAY, kind, reports, text_of(each, dossier))


def _sender(received: Received) -> str:
    message = received.message
    sender = received.person or f"{message.sender.handle} (unknown)"
    return f"{message.said_by}, typed by {sender}" if message.said_by else sender


def text_of(received: Received, dossier: Dossier) -> str:
    message = received.message
    is_late = message.received_at - message.time >= _WORTH_NOTING
    note = "edited" if message.edits else f"sent {clock(message.time, dossier.zone)}" if is_late else None
    return dossier.words(f"{message.text} [{note}]" if note else message.text)


def _outgoing(dossier: Dossier) -> Iterator[Communication]:
    """The same words to several people at once are one entry."""
    for (time, purpose, text), copies in groupby(dossier.sent, attrgetter("time", "purpose", "text")):
        kind = purpose.upper() if purpose in (Purpose.SITREP, Purpose.ALERT) else purpose.value
        yield Communication(time, GATEWAY, _recipients(copies), kind, "", dossier.words(text))


def _recipients(copies: Iterable[Sent]) -> str:
    by_note: defaultdict[str, list[str]] = defaultdict(list)
    for sent in copies:
        was_shown = sent.delivery == "unrouted" and sent.purpose is Purpose.REPLY  # By the API or the board.
        note = "" if was_shown else _NOT_THROUGH.get(sent.delivery, "")
        by_note[note].append(sent.person or (sent.address or "unknown").removeprefix("sms:"))
    return "; ".join(", ".join(people) + (note and f" ({note})") for note, people in by_note.items())
