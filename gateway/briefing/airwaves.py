"""Read-backs for the air, where anyone can listen: no names and no medical detail."""

from collections.abc import Sequence

from gateway.briefing.problems import in_brief
from gateway.briefing.questions import CODES
from gateway.ledger.entries import CountRuling, Entry, Movement, SceneFigure, TriageCount, TripRuling
from gateway.ledger.history import Fit
from gateway.ledger.problems import Problem
from gateway.state.incident import Incident
from gateway.state.text import Text, join, say


def read_back_on_air(entry: Entry, incident: Incident, queried: Sequence[tuple[int, Problem]]) -> Text | None:
    """In the core language, with the figures first so that a cut never loses them."""
    if isinstance(entry, TripRuling | CountRuling):
        return None
    number, code = f"#{entry.number}", CODES[entry.kind]
    if isinstance(entry, TriageCount):
        return join(number, entry.place, code, say("noted"))
    queries = join(*(in_brief(ref, problem, named=False) for ref, problem in reversed(queried)))
    if isinstance(entry, Movement):
        return join(
            number,
            entry.unit.id,
            code,
            entry.count,
            _route(entry, incident),
            queries,
            _reading(entry, incident),
        )
    return join(number, None if isinstance(entry, SceneFigure) else entry.place, code, entry.count, queries)


def _route(report: Movement, incident: Incident) -> str:
    reckoning = incident.ledger.fleet.trip_of(report.number)
    origin = report.origin or (reckoning.origin if reckoning else None)
    return ">".join(filter(None, (origin, report.destination)))


def _reading(report: Movement, incident: Incident) -> Text | None:
    match = incident.ledger.fleet.matches[report.number]
    if match.fit is Fit.REPEAT:
        return f"=#{match.same_as}"
    return say("(trip {trip})", trip=match.trip.number) if match.trip else None
