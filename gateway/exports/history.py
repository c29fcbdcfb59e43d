"""How the incident went: the figures after each report, and the story of each query.

The state knows only the present, so this walks the journal again and looks at each step.
"""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import datetime
from operator import attrgetter

from gateway.exports.dossier import Dossier
from gateway.frozen import frozen
from gateway.ledger.entries import CountRuling, TripRuling
from gateway.ledger.problems import Problem, ProblemKind
from gateway.parsers.remarks import Topic
from gateway.state import events
from gateway.state.facts import Statement
from gateway.state.incident import Incident
from gateway.state.journal import state_after
from gateway.state.records import Query, Question


@frozen
class Progress:
    """What was known once a report had been received."""

    time: datetime
    position: int
    """How many events of the journal had been applied."""
    on_board: int | None
    off_ship: int
    accounted: int


@dataclass(slots=True)
class QueryStory:
    ref: int
    matter: Problem | Question
    """As it was when raised, or if still open as it is now."""
    raised_at: datetime
    closed_at: datetime | None = None
    outcome: str = "Open"
    was_alerted: bool = False


@dataclass(slots=True)
class History:
    progress: list[Progress] = field(default_factory=list)
    queries: dict[int, QueryStory] = field(default_factory=dict)

    @property
    def open_queries(self) -> list[QueryStory]:
        return [story for story in self.queries.values() if story.closed_at is None]


def history_of(dossier: Dossier) -> History:
    walk = _Walk(dossier)
    for position in range(dossier.span.opened + 1, len(dossier.journal)):
        walk.step(position)
    return walk.finish()


def incident_at(time: datetime, dossier: Dossier, history: History) -> Incident:
    """The incident as it was known then."""
    index = bisect_right(history.progress, time, key=attrgetter("time"))
    position = history.progress[index - 1].position if index else dossier.span.opened + 1
    return state_after(dossier.journal[:position]).incident


class _Walk:
    def __init__(self, dossier: Dossier) -> None:
        self._dossier = dossier
        self._state = state_after(dossier.journal[: dossier.span.opened + 1])
        self._received_at = {each.message.id: each.time for each in dossier.received}
        self._clock = dossier.opening.time
        self._last_change = ""
        self._history = History()

    def step(self, position: int) -> None:
        event = self._dossier.journal[position]
        was_booked = isinstance(event, events.Booked) and event.entry.number in self._state.incident.entries
        self._state.apply(event)
        match event:
            case events.Booked(source=source) | events.Withdrawn(source=source):
                self._clock = max(self._clock, self._received_at.get(source.message_id, source.time))
                self._last_change = _change(event, was_booked)
                self._take_stock(position + 1)
            case events.QueryNoted(query) if query.ref not in self._history.queries:
                self._raise(query, position)
            case events.QueryNoted(query) if query.alerts:
                self._history.queries[query.ref].was_alerted = True
            case events.QuestionHeld(question):
                self._history.queries.setdefault(
                    question.ref, QueryStory(question.ref, question, question.asked_at)
                )
            case events.QueryClosed(ref, time) if story := self._history.queries.get(ref):
                story.closed_at = time
                is_question = isinstance(story.matter, Question)
                story.outcome = "Answered or dropped" if is_question else self._last_change

    def finish(self) -> History:
        stories = self._history.queries
        for ref, problem in self._dossier.incident.numbered(self._dossier.survey).items():
            stories.setdefault(ref, QueryStory(ref, problem, self._dossier.as_of)).matter = problem
        return self._history

    def _take_stock(self, position: int) -> None:
        incident = self._state.incident
        if incident.is_open:
            ledger, accounted = incident.ledger, incident.survey(self._clock).accounted
            self._history.progress.append(
                Progress(self._clock, position, ledger.on_board, ledger.off_ship, accounted)
            )

    def _raise(self, query: Query, position: int) -> None:
        """Only the passing of time makes a trip overdue, and the alert that follows says when."""
        time = self._clock
        if query.key.startswith(ProblemKind.OVERDUE):
            later = self._dossier.journal[position:]
            alerts = (each.alert for each in later if isinstance(each, events.AlertNoted))
            known = self._state.incident.alerts
            time = next((alert.time for alert in alerts if alert.number not in known), time)
        if problem := self._state.incident.survey(time).problems.get(query.key):
            self._history.queries[query.ref] = QueryStory(query.ref, problem, time)


def _change(event: events.Booked | events.Withdrawn, was_booked: bool) -> str:
    who = event.source.person
    if isinstance(event, events.Withdrawn):
        return f"#{event.number} withdrawn by {who}"
    match entry := event.entry:
        case TripRuling(reason=reason) | CountRuling(reason=reason):
            return f"Resolved as {entry.count} by {who}" + (f": {reason}" if reason else "")
        case Statement(topic=Topic.SETTLED, text=reason):
            return f"Resolved by {who}" + (f": {reason}" if reason else "")
        case _ if was_booked:
            return f"#{entry.number} corrected by {who}"
        case _:
            return f"Settled by #{entry.number} from {who}"
