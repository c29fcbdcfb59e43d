"""When a trip that has not arrived becomes a worry."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Final

from gateway.ledger.ledger import Ledger
from gateway.ledger.problems import Problem, ProblemKind
from gateway.ledger.reckoning import Reckoning

GRACE_AFTER_ETA: Final = timedelta(minutes=10)


def due_times(ledger: Ledger, overdue_after: timedelta) -> Iterator[tuple[datetime, Reckoning]]:
    for reckoning in ledger.fleet.open_trips.values():
        trip = reckoning.trip
        if reckoning.load:
            yield trip.eta + GRACE_AFTER_ETA if trip.eta else trip.last_report.time + overdue_after, reckoning


def overdue(reckoning: Reckoning) -> Problem:
    trip = reckoning.trip
    return Problem(
        kind=ProblemKind.OVERDUE,
        subject=trip.id,
        size=reckoning.load,
        trip=reckoning.ref,
        place=trip.destination,
        time=trip.last_report.time,
    )
