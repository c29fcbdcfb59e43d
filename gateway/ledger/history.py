"""One unit's trips so far, and the outcome of fitting a report to them."""

from dataclasses import dataclass, field
from enum import StrEnum

from gateway.frozen import frozen
from gateway.ledger.entries import Carrier, Movement
from gateway.ledger.legs import Stop
from gateway.ledger.origins import guess_origin
from gateway.ledger.reckoning import Reckoning
from gateway.ledger.trips import Trip


class Fit(StrEnum):
    """Which reading a report was given. The read-back says so."""

    NEW_TRIP = "new_trip"
    SAME_TRIP = "same_trip"
    UNDER_WAY = "under_way"
    REPEAT = "repeat"
    NOTHING = "nothing"


@frozen
class Match:
    fit: Fit
    trip: Trip | None = None
    """The trip with this report taken in."""
    same_as: int | None = None
    stop: int | None = None
    """For a report of a stop, the number of that stop's first report."""


NO_MATCH = Match(Fit.NOTHING)


@dataclass(slots=True)
class History:
    trips: list[Reckoning] = field(default_factory=list)
    open_trips: dict[int, Reckoning] = field(default_factory=dict)
    latest_stop_at: tuple[int, int] | None = None
    """The trip, and the first report, of the latest stop. It need not be on the last trip."""
    aboard: int = 0
    delivered: int = 0

    @property
    def last(self) -> Reckoning | None:
        return self.trips[-1] if self.trips else None

    @property
    def under_way(self) -> Reckoning | None:
        return self.last if self.last and self.last.is_open else None

    @property
    def latest_stop(self) -> tuple[Reckoning, Stop] | None:
        if self.latest_stop_at is None:
            return None
        number, first_report = self.latest_stop_at
        reckoning = self.trips[number - 1]
        return reckoning, next(stop for stop in reckoning.trip.stops if stop.first.number == first_report)

    def open_with(self, load: int | None) -> Reckoning | None:
        """The latest open trip with exactly this load."""
        numbers = [number for number, reckoning in self.open_trips.items() if reckoning.load == load]
        return self.open_trips[max(numbers)] if numbers else None

    def next_trip(self, unit: Carrier, report: Movement) -> Trip:
        origin = guess_origin(unit, report, self.last.trip if self.last else None)
        return Trip(unit, len(self.trips) + 1, origin, report)
