"""A trip is the list of what happened to one load: its legs. Each change makes a new trip value."""

from datetime import datetime

from gateway.frozen import frozen
from gateway.ledger.entries import Carrier, Movement
from gateway.ledger.kinds import STOP_KINDS
from gateway.ledger.legs import Departure, Leg, Pickup, Received, Ruled, Stop, Told, reports_of


@frozen
class Trip:
    unit: Carrier
    number: int
    assumed_origin: str
    last_report: Movement
    legs: tuple[Leg, ...] = ()
    destination: str | None = None
    eta: datetime | None = None

    @property
    def id(self) -> int:
        return min(leg.id for leg in self.legs)

    @property
    def departure(self) -> Departure | None:
        for leg in self.legs:
            if isinstance(leg, Departure):
                return leg
        return None

    @property
    def stops(self) -> list[Stop]:
        return [leg for leg in self.legs if isinstance(leg, Stop)]

    @property
    def told(self) -> list[Told]:
        """Its legs as they were reported. A transfer received is the giver's stop."""
        legs = (leg.stop if isinstance(leg, Received) else leg for leg in self.legs)
        return [leg for leg in legs if isinstance(leg, Told)]

    @property
    def reports(self) -> list[Movement]:
        """Each reporter's latest word on each leg."""
        return [report for leg in self.told for report in leg.reports]

    @property
    def reporters(self) -> list[str]:
        return [report.reporter for report in self.reports]

    def hearing(self, report: Movement) -> "Trip":
        """Take a report's time, destination and ETA. A fresh report voids an ETA that has passed."""
        ahead = report.kind not in STOP_KINDS
        eta = self.eta if self.eta and self.eta >= report.time else None
        destination = (ahead and report.destination) or self.destination
        return Trip(
            self.unit, self.number, self.assumed_origin, report, self.legs, destination, report.eta or eta
        )

    def adding(self, leg: Leg, before: Leg | None = None) -> "Trip":
        index = self._index(before) if before else len(self.legs)
        return self._with(*self.legs[:index], leg, *self.legs[index:])

    def replacing(self, old: Leg, new: Leg) -> "Trip":
        index = self._index(old)
        return self._with(*self.legs[:index], new, *self.legs[index + 1 :])

    def is_settled_by(self, ruled: Ruled) -> bool:
        """A ruling covers what it weighed, and echoes of that. Any other news sets it aside."""
        ruling = ruled.ruling
        weighed = {number: (count, place) for number, count, place in ruling.weighed}
        counts = {ruling.count, None, *(count for count, _ in weighed.values())}
        places = {ruling.place, *(place for _, place in weighed.values())}

        def is_covered(leg: Leg, report: Movement) -> bool:
            if report.number in weighed:
                return weighed[report.number] == (report.count, report.destination)
            adds_people = isinstance(leg, Pickup | Received) and leg.id > ruling.number
            is_elsewhere = isinstance(leg, Stop) and report.destination not in places
            return report.number == ruling.number or (
                report.count in counts and not (adds_people or is_elsewhere)
            )

        return all(
            is_covered(leg, report) for leg in self.legs[: self._index(ruled)] for report in reports_of(leg)
        )

    def _with(self, *legs: Leg) -> "Trip":
        return Trip(
            self.unit, self.number, self.assumed_origin, self.last_report, legs, self.destination, self.eta
        )

    def _index(self, leg: Leg) -> int:
        return next(index for index, each in enumerate(self.legs) if each is leg)
