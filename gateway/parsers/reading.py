"""What the parser makes of a text. It knows the plan's names, but not the sender, the time or the tallies.

Held reports are stored in the journal, so `Report` and its parts can gain fields but not lose them.
"""

from collections.abc import Iterable
from enum import StrEnum

from gateway.frozen import frozen
from gateway.ledger.colours import Colours
from gateway.ledger.kinds import Kind
from gateway.parsers.remarks import Remark
from gateway.plan import PlaceKind, Unit, UnitKind


@frozen
class ClockTime:
    hour: int
    minute: int
    either_half: bool = False
    """Written like `2:30`, which may be morning or afternoon."""
    utc: bool = False


@frozen
class Offset:
    """Minutes from when the message was sent: negative for `10 MIN AGO`."""

    minutes: int


When = ClockTime | Offset


class Slot(StrEnum):
    """The part of a report that a question is about. All but `WHOLE` name a field of `Report`."""

    KIND = "kind"
    UNIT = "unit"
    COUNT = "count"
    ORIGIN = "origin"
    DESTINATION = "destination"
    PLACE = "place"
    WHOLE = "whole"
    """The report is complete, but something beside it is unexplained: is it right as read?"""


@frozen
class Doubt:
    slot: Slot
    cause: str = ""
    """The sender's words that could not be placed; empty when the slot was simply left out."""
    options: tuple[str, ...] = ()
    """The likely answers: `Kind` values, ids or figures."""


@frozen
class Report:
    """One report, with only what the text gave. It may be booked once it has no doubts."""

    kind: Kind | None = None
    unit: str | None = None
    """For a transfer, the unit that gives."""
    count: int | None = None
    origin: str | None = None
    destination: str | None = None
    """The place of an arrival or drop, or the unit that receives a transfer."""
    place: str | None = None
    """Where heads were counted, checked out or triaged; or a bare place whose part depends on a doubt or on
    the kind of a unit that the text leaves out."""
    colours: Colours | None = None
    at: When | None = None
    eta: When | None = None
    estimate: bool = False
    special_needs: str = ""
    """In the sender's words: `3 wheelchairs`."""
    medevac: bool = False
    new_units: tuple[Unit, ...] = ()
    """Units named here by a known word and a number, but not yet in the roster."""
    doubts: tuple[Doubt, ...] = ()


class Verb(StrEnum):
    UNDO = "undo"
    CORRECT = "correct"
    NEW = "new"
    SAME = "same"
    RESOLVE = "resolve"
    STATUS = "status"
    SITREP = "sitrep"
    QUERIES = "queries"
    GUIDE = "guide"
    CRITICAL = "critical"
    ACKNOWLEDGE = "acknowledge"
    FOLLOW = "follow"
    MUTE = "mute"
    ADD = "add"
    LANGUAGE = "language"
    UNREAD = "unread"
    RESTATE = "restate"
    OPEN = "open"
    DRILL = "drill"
    CLOSE = "close"
    INVITE = "invite"
    JOIN = "join"
    LINK = "link"
    ADMIT = "admit"
    PEOPLE = "people"
    ASSIGN = "assign"
    HANDOVER = "handover"
    REMOVE = "remove"
    BOARD = "board"


@frozen
class Command:
    verb: Verb
    number: int | None = None
    """What it refers to: report `#14`, query `Q1`, alert `7`, unread message `U3`."""
    count: int | None = None
    subject: str | None = None
    """The first known unit or place that it names; a `Feed` for FOLLOW and MUTE; a `Language` for LANG."""
    adds: UnitKind | PlaceKind | None = None
    text: str = ""
    """The rest of the message as typed: a reason, a name, a code."""


@frozen
class Answer:
    """A message that is no report by itself, but may complete one: `110`, `TENDER4`, `LS1`, `DEP`, `OK`."""

    kind: Kind | None = None
    unit: str | None = None
    count: int | None = None
    place: str | None = None
    agrees: bool | None = None
    estimate: bool = False
    new_units: tuple[Unit, ...] = ()


@frozen
class Note:
    """Anything else. It counts nobody."""

    nearest: Kind | Verb | None = None
    """What it most resembles, so that the reply can show the right form."""
    unit: str | None = None
    automatic: bool = False
    """The gateway's own text or a robot's, which must get no reply that could start a loop."""


@frozen
class Word:
    """A stretch of the text, and what it was taken for."""

    text: str
    meaning: str


@frozen
class Reading:
    content: tuple[Report, ...] | Command | Answer | Note
    danger: bool = False
    """It holds words of danger, which raise an alert whatever else it says."""
    words: Iterable[Word] = ()
    remarks: tuple[Remark, ...] = ()
    """What it states or asks besides counts. A note beside these needs no reply of its own."""


@frozen
class Piece:
    """One part of a long text, marked like `1/2`, with the mark taken off."""

    index: int
    total: int
    text: str
