"""What mattered, in order of time: the turning points, and not every trip."""

from collections.abc import Iterator
from datetime import datetime
from typing import Final

from gateway.briefing.statements import details_in_words, gist
from gateway.exports import tallies
from gateway.exports.dossier import Dossier
from gateway.exports.history import History, Progress
from gateway.exports.table import Table
from gateway.parsers.remarks import Topic
from gateway.state.events import ManifestLoaded

Happening = tuple[datetime, str]

_TOLD_ELSEWHERE: Final = frozenset({Topic.LESSON, Topic.SAFE, Topic.DONE, Topic.SETTLED})
_SHARES: Final = {50: "Half of", 90: "90% of", 100: "All"}


def table(dossier: Dossier, history: History) -> Table:
    happenings = (
        *_beginning(dossier),
        *_statements(dossier),
        *_first_arrivals(dossier),
        *_shares(dossier, history),
        *_alerts(dossier),
        *(
            (each.closed_at, f"Q{each.ref} closed. {each.outcome}.")
            for each in history.queries.values()
            if each.closed_at and each.was_alerted
        ),
        *_end(dossier),
    )
    rows = [(time, dossier.words(words)) for time, words in sorted(happenings, key=lambda each: each[0])]
    return Table("Chronology", {"Time": 13, "Event": 114}, rows)


def reached(percent: int, figure: str, dossier: Dossier, history: History) -> datetime | None:
    """From when a figure stayed at this share of those on board, or above it."""
    on_board = dossier.incident.ledger.on_board
    since: Progress | None = None
    for step in reversed(history.progress if on_board else ()):
        if getattr(step, figure) * 100 < (on_board or 0) * percent:
            break
        since = step
    return since.time if since else None


def _beginning(dossier: Dossier) -> Iterator[Happening]:
    opening = dossier.opening
    yield opening.time, f"{'Exercise' if opening.drill else 'Incident'} opened by {dossier.who(opening.by)}."
    if first := next(dossier.incident.ledger.on_board_figures.after(None), None):
        yield first.time, f"{first.count} reported on board by {first.reporter}."
    for event in dossier.journal[dossier.span.start :]:
        if isinstance(event, ManifestLoaded) and event.time <= dossier.as_of:
            yield event.time, f"Manifest of {len(event.people)} loaded."


def _statements(dossier: Dossier) -> Iterator[Happening]:
    alerted = {alert.topic for alert in dossier.incident.alerts.values()}
    for each in dossier.incident.facts.entries.values():
        if each.topic not in _TOLD_ELSEWHERE and f"#{each.number}" not in alerted:
            is_record = each.topic is Topic.RECORD
            words = details_in_words(each.details, 300) if is_record else gist(each, dossier.incident)
            yield each.time, f"{dossier.words(words)} ({each.reporter})."


def _first_arrivals(dossier: Dossier) -> Iterator[Happening]:
    histories = dossier.incident.ledger.fleet.histories.values()
    trips = sorted((trip for history in histories for trip in history.trips), key=tallies.began)
    for trip in trips[:1]:
        yield (
            tallies.began(trip),
            f"First trip: {trip.ref.unit} from {trip.origin} with {trip.carried}.",
        )
    stops = [(stop, trip) for trip in trips for stop in trip.unloadings if not stop.is_transfer]
    firsts = {
        stop.place: (stop, trip)
        for stop, trip in sorted(stops, key=lambda each: each[0].stop.order, reverse=True)
    }
    for place, (stop, trip) in firsts.items():
        yield stop.stop.first.time, f"First arrival at {place}: {stop.count} off {trip.ref.unit}."


def _shares(dossier: Dossier, history: History) -> Iterator[Happening]:
    for figure, words in (("off_ship", "off the ship"), ("accounted", "accounted for")):
        latest = {reached(percent, figure, dossier, history): share for percent, share in _SHARES.items()}
        yield from ((time, f"{share} those on board are {words}.") for time, share in latest.items() if time)


def _alerts(dossier: Dossier) -> Iterator[Happening]:
    for alert in dossier.incident.alerts.values():
        yield alert.time, f"Alert {alert.number}: {dossier.words(alert.text)}"
        if alert.acknowledged_at:
            yield alert.acknowledged_at, f"Alert {alert.number} taken by {alert.acknowledged_by}."


def _end(dossier: Dossier) -> Iterator[Happening]:
    if closing := dossier.incident.closing:
        yield closing.time, f"Closed by {dossier.who(closing.by)}."
