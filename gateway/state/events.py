"""What the journal holds. The state is these, applied in order; nothing is parsed or sent again.

An event is stored under its class name. Events can be added, and can gain fields with defaults; any other
change needs a migration.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from pydantic import Field

from gateway.ledger.entries import Entry
from gateway.messages import Address
from gateway.names.listed import Listed
from gateway.parsers.reading import Piece
from gateway.plan import Place, Plan, Unit
from gateway.state.facts import Statement
from gateway.state.records import (
    Alert,
    Invitation,
    Letter,
    Member,
    Query,
    Question,
    Sitrep,
    Source,
    Stranger,
    Task,
    Unread,
    Watch,
)
from gateway.state.register import Sighting, TagBlock

Numbered = Entry | Statement | Sighting | TagBlock
"""Whatever has a report number, and so can be undone."""


@dataclass(frozen=True, slots=True)
class PlanAdopted:
    plan: Plan


@dataclass(frozen=True, slots=True)
class IncidentOpened:
    name: str
    time: datetime
    by: str
    drill: bool = False


@dataclass(frozen=True, slots=True)
class IncidentNamed:
    name: str


@dataclass(frozen=True, slots=True)
class IncidentClosed:
    time: datetime
    by: str
    override_reason: str | None = None


@dataclass(frozen=True, slots=True)
class ManifestLoaded:
    people: dict[int, Listed]
    """The whole list, by id. Whoever was on the last one keeps their id."""
    time: datetime


@dataclass(frozen=True, slots=True)
class UnitAdded:
    unit: Unit


@dataclass(frozen=True, slots=True)
class PlaceAdded:
    place: Place


@dataclass(frozen=True, slots=True)
class Booked:
    """A new entry, or a correction that takes the place of the one with its number."""

    entry: Annotated[Numbered, Field(discriminator="kind")]
    source: Source


@dataclass(frozen=True, slots=True)
class Withdrawn:
    number: int
    source: Source


@dataclass(frozen=True, slots=True)
class QuestionHeld:
    question: Question


@dataclass(frozen=True, slots=True)
class QueryNoted:
    query: Query


@dataclass(frozen=True, slots=True)
class QueryClosed:
    """Also for a question: they share their numbers."""

    ref: int
    time: datetime


@dataclass(frozen=True, slots=True)
class AlertNoted:
    alert: Alert


@dataclass(frozen=True, slots=True)
class Reminded:
    """Someone was chased: rung about an alert, or asked again about a task or a roll call."""

    about: str
    time: datetime


@dataclass(frozen=True, slots=True)
class Signalled:
    """A state of things, such as the phase, has been announced. With no value it has ceased."""

    name: str
    value: str | None


@dataclass(frozen=True, slots=True)
class ChecklistStarted:
    id: str
    tasks: tuple[Task, ...]


@dataclass(frozen=True, slots=True)
class ChecklistWithdrawn:
    id: str


@dataclass(frozen=True, slots=True)
class Watched:
    watch: Watch


@dataclass(frozen=True, slots=True)
class SitrepIssued:
    sitrep: Sitrep
    recipients: tuple[str, ...]
    scheduled: bool


@dataclass(frozen=True, slots=True)
class MemberSaved:
    member: Member


@dataclass(frozen=True, slots=True)
class MemberRemoved:
    id: str
    by: str


@dataclass(frozen=True, slots=True)
class Invited:
    invitation: Invitation


@dataclass(frozen=True, slots=True)
class InvitationUsed:
    code: str


@dataclass(frozen=True, slots=True)
class StrangerNoted:
    """`stranger.letters` is left empty: each is stored once, by `StrangerWrote`."""

    stranger: Stranger


@dataclass(frozen=True, slots=True)
class StrangerWrote:
    address: Address
    letter: Letter


@dataclass(frozen=True, slots=True)
class StrangerAdmitted:
    address: Address


@dataclass(frozen=True, slots=True)
class UnreadKept:
    unread: Unread


@dataclass(frozen=True, slots=True)
class UnreadRestated:
    number: int
    by: str


@dataclass(frozen=True, slots=True)
class PieceHeld:
    piece: Piece
    source: Source
    received_at: datetime


@dataclass(frozen=True, slots=True)
class PiecesCleared:
    person: str


IncidentEvent = (
    IncidentNamed
    | IncidentClosed
    | UnitAdded
    | PlaceAdded
    | Booked
    | Withdrawn
    | QuestionHeld
    | QueryNoted
    | QueryClosed
    | AlertNoted
    | Reminded
    | Signalled
    | ChecklistStarted
    | ChecklistWithdrawn
    | Watched
    | SitrepIssued
)
DoorEvent = Invited | InvitationUsed | StrangerNoted | StrangerWrote | StrangerAdmitted
TrayEvent = UnreadKept | UnreadRestated | PieceHeld | PiecesCleared
Event = (
    PlanAdopted
    | IncidentOpened
    | ManifestLoaded
    | MemberSaved
    | MemberRemoved
    | IncidentEvent
    | DoorEvent
    | TrayEvent
)
