"""One incident, picked out of a database's journal and messages. Every document is made from this."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Final
from zoneinfo import ZoneInfo

from gateway.briefing.languages import render
from gateway.exports.concealment import Concealment
from gateway.exports.traffic import Received, Sent, Traffic
from gateway.ledger.survey import Survey
from gateway.plan import Language, Plan
from gateway.state.events import Booked, Event, IncidentClosed, IncidentOpened
from gateway.state.incident import Incident
from gateway.state.journal import Span, count_incidents, span_of, state_after
from gateway.state.redaction import PURGED, purge_of
from gateway.state.state import State
from gateway.state.text import Text

WITHHELD: Final = "[withheld]"
_NOT_OPENED: Final = "no incident has been opened yet"


class Unavailable(Exception):  # noqa: N818 - it reads as what is wrong
    """The document cannot be made as it was asked for. Its text says why."""


@dataclass(frozen=True)
class Dossier:
    number: int
    """From 1. It is 0 before the first incident, when there is only a plan."""
    journal: Sequence[Event]
    """From the start of the database to the opening of the next incident."""
    traffic: Traffic
    """That of the whole database."""
    _span: Span | None
    now: datetime
    names: bool

    @classmethod
    def of(
        cls, journal: Sequence[Event], traffic: Traffic, number: int | None, now: datetime, names: bool = True
    ) -> "Dossier":
        number = count_incidents(journal) if number is None else number
        if not number:
            return cls(number, journal, traffic, None, now, names)
        try:
            span = span_of(journal, number)
        except LookupError as error:
            raise Unavailable(str(error)) from None
        events = journal[: span.end] if names else _without_names(journal[: span.end], number, now)
        return cls(number, events, traffic, span, now, names)

    @cached_property
    def state(self) -> State:
        return state_after(self.journal)

    @property
    def incident(self) -> Incident:
        return self.state.incident

    @property
    def plan(self) -> Plan:
        return self.incident.roster.plan

    @property
    def zone(self) -> ZoneInfo:
        return self.plan.incident.timezone

    @property
    def opening(self) -> IncidentOpened:
        if self.incident.opening is None:
            raise Unavailable(_NOT_OPENED)
        return self.incident.opening

    @property
    def span(self) -> Span:
        if self._span is None:
            raise Unavailable(_NOT_OPENED)
        return self._span

    @property
    def earlier(self) -> Sequence[Event]:
        """The journal up to the closing of the incident before."""
        return self.journal[: self.span.start]

    @cached_property
    def as_of(self) -> datetime:
        """The moment that the figures are for. A clock that has been put back cannot make it too early."""
        if self.incident.closing:
            return self.incident.closing.time
        return max(self.now, self.opening.time, *(each.time for each in self.traffic.received[-1:]))

    @cached_property
    def survey(self) -> Survey:
        return self.incident.survey(self.as_of)

    @cached_property
    def received(self) -> list[Received]:
        """Leaves out what was said of the incident before once it had closed, such as its lessons."""
        between = self.journal[self.span.start : self.span.opened]
        theirs = {event.source.message_id for event in between if isinstance(event, Booked)}
        return [
            each for each in self.traffic.received if self._spans(each.time) and each.message.id not in theirs
        ]

    @cached_property
    def sent(self) -> list[Sent]:
        return [each for each in self.traffic.sent if self._spans(each.time)]

    @cached_property
    def concealment(self) -> Concealment:
        return Concealment(self.journal, (each.reply for each in self.traffic.received))

    def words(self, text: Text | None) -> str:
        """The paperwork is in English, like the forms that it follows."""
        written = "" if text is None else self.concealment.hidden(render(text, Language.EN))
        return written if self.names else written.replace(PURGED, WITHHELD)

    def who(self, person: str) -> str:
        member = self.state.directory.members.get(person)
        return f"{member.name} ({person})" if member and member.name and self.names else person

    def _spans(self, time: datetime) -> bool:
        since, until = self.span.since, self.span.until
        return (since is None or since < time) and (until is None or time < until)


def _without_names(journal: Sequence[Event], number: int, now: datetime) -> list[Event]:
    """What a purge would leave. Only a closed incident can be purged, so an open one is closed on paper."""
    replacements = purge_of([*journal, IncidentClosed(now, by="")], number).replacements
    return [replacements.get(position, event) for position, event in enumerate(journal)]
