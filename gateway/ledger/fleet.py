"""Every unit's trips, always as if the reports had come in order of their time.

Each report is one step that can be taken back. A late or withdrawn report takes back the later steps of its
own unit, and of any unit tied to those by a transfer, and takes them again. So the cost depends on what that
unit has done since, and not on the size of the incident.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from typing import Final

from gateway.ledger.accounts import Posting
from gateway.ledger.entries import Movement, Order, TripRuling
from gateway.ledger.history import NO_MATCH, Fit, History, Match
from gateway.ledger.kinds import Kind
from gateway.ledger.legs import Received
from gateway.ledger.loadings import match_departure, match_eta, match_pickup, match_total, receive
from gateway.ledger.problems import TripRef
from gateway.ledger.reckoning import Reckoning, reckon
from gateway.ledger.stops import apply_ruling, match_stop
from gateway.ledger.trips import Trip

_MATCHERS: Final[dict[Kind, Callable[[History, Movement], Match]]] = {
    Kind.DEPARTURE: match_departure,
    Kind.PICKUP: match_pickup,
    Kind.ABOARD: match_total,
    Kind.ETA: match_eta,
    Kind.ARRIVAL: match_stop,
    Kind.DROP: match_stop,
    Kind.TRANSFER: match_stop,
}


@dataclass(slots=True)
class _Step:
    entry: Movement | TripRuling
    latest_stop_before: tuple[int, int] | None
    units: list[str] = field(default_factory=list)
    replaced: list[tuple[TripRef, Reckoning | None]] = field(default_factory=list)


class Fleet:
    def __init__(self, post: Callable[[Posting, int], None]) -> None:
        self.histories: defaultdict[str, History] = defaultdict(History)
        self.matches: dict[int, Match] = {}
        """By report number."""
        self.open_trips: dict[TripRef, Reckoning] = {}
        self.queried_trips: dict[TripRef, Reckoning] = {}
        self.in_transit = 0
        self.unreconciled = 0
        self.before_changes: dict[TripRef, Reckoning | None] = {}
        """Each trip that has changed since someone last cleared this, as it was then."""
        self._post = post
        self._steps: defaultdict[str, list[_Step]] = defaultdict(list)
        self._waiting: list[tuple[Order, Movement | TripRuling]] = []

    def book(self, entry: Movement | TripRuling) -> None:
        heappush(self._waiting, (entry.order, entry))
        self._catch_up()

    def withdraw(self, entry: Movement | TripRuling) -> None:
        self._rewind(entry.unit.id, entry.order)
        heappop(self._waiting)  # The earliest of the steps just taken back is the entry's own.
        self._catch_up()

    def trip(self, ref: TripRef) -> Reckoning:
        return self.histories[ref.unit].trips[ref.number - 1]

    def trip_of(self, report_number: int) -> Reckoning | None:
        trip = self.matches.get(report_number, NO_MATCH).trip
        return self.trip(TripRef(trip.unit.id, trip.number)) if trip else None

    def _catch_up(self) -> None:
        while self._waiting:
            _, entry = heappop(self._waiting)
            self._rewind(entry.unit.id, entry.order)
            self._take(entry)

    def _take(self, entry: Movement | TripRuling) -> None:
        history = self.histories[entry.unit.id]
        step = _Step(entry, history.latest_stop_at)
        self._enlist(step, entry.unit.id)
        match = self.matches[entry.number] = self._match(history, entry)
        if match.trip is None:
            return
        before, after = self._change(step, match.trip)
        if match.stop is not None and match.fit is not Fit.REPEAT:
            history.latest_stop_at = match.trip.number, match.stop
        if after.unloadings:
            self._pass_on_transfers(step, before, after)

    def _match(self, history: History, entry: Movement | TripRuling) -> Match:
        if isinstance(entry, Movement):
            return _MATCHERS[entry.kind](history, entry)
        about = {number for number, _, _ in entry.weighed}
        for reckoning in reversed(history.trips):
            if any(report.number in about for report in reckoning.trip.reports):
                return apply_ruling(reckoning, entry)
        return NO_MATCH

    def _pass_on_transfers(self, step: _Step, before: Reckoning | None, after: Reckoning) -> None:
        known = dict(_transfers(before)) if before else {}
        for first_report, received in _transfers(after):
            if received == known.get(first_report):
                continue
            receiver = received.stop.first.receiver
            assert receiver is not None
            self._enlist(step, receiver.id)
            history = self.histories[receiver.id]
            trip = (
                _revise(history, received) if first_report in known else receive(history, receiver, received)
            )
            self._pass_on_transfers(step, *self._change(step, trip))

    def _enlist(self, step: _Step, unit: str) -> None:
        if unit not in step.units:
            self._rewind(unit, step.entry.order)
            self._steps[unit].append(step)
            step.units.append(unit)

    def _rewind(self, unit: str, order: Order) -> None:
        steps = self._steps[unit]
        while steps and steps[-1].entry.order >= order:
            self._take_back(steps[-1])

    def _take_back(self, step: _Step) -> None:
        for unit in step.units:
            while (last := self._steps[unit][-1]) is not step:
                self._take_back(last)
        for unit in step.units:
            self._steps[unit].pop()
        for ref, reckoning in reversed(step.replaced):
            self._put(ref, reckoning)
        self.histories[step.entry.unit.id].latest_stop_at = step.latest_stop_before
        del self.matches[step.entry.number]
        heappush(self._waiting, (step.entry.order, step.entry))

    def _change(self, step: _Step, trip: Trip) -> tuple[Reckoning | None, Reckoning]:
        after = reckon(trip)
        before = self._put(after.ref, after)
        step.replaced.append((after.ref, before))
        return before, after

    def _put(self, ref: TripRef, new: Reckoning | None) -> Reckoning | None:
        """Add, replace or (only ever the last) remove a trip, and return what was there."""
        trips, index = self.histories[ref.unit].trips, ref.number - 1
        old = trips[index] if index < len(trips) else None
        self.before_changes.setdefault(ref, old)
        trips[index : index + 1] = [new] if new else []
        if old:
            self._tally(old, -1)
        if new:
            self._tally(new, 1)
        self._repost(old.postings if old else [], new.postings if new else [])
        return old

    def _repost(self, old: list[Posting], new: list[Posting]) -> None:
        """Most reports only add to a trip, and what it has already posted then stays."""
        kept = len(old) if new[: len(old)] == old else 0
        for posting in old[kept:]:
            self._post(posting, -1)
        for posting in new[kept:]:
            self._post(posting, 1)

    def _tally(self, reckoning: Reckoning, sign: int) -> None:
        ref = reckoning.ref
        history = self.histories[ref.unit]
        history.aboard += sign * reckoning.load
        history.delivered += sign * reckoning.delivered
        self.in_transit += sign * reckoning.load
        self.unreconciled += sign * reckoning.unreconciled
        if sign < 0:
            history.open_trips.pop(ref.number, None)
            self.open_trips.pop(ref, None)
            self.queried_trips.pop(ref, None)
            return
        if reckoning.is_open:
            self.open_trips[ref] = history.open_trips[ref.number] = reckoning
        if reckoning.problems:
            self.queried_trips[ref] = reckoning


def _transfers(reckoning: Reckoning) -> Iterator[tuple[int, Received]]:
    """What each receiver got, by the transfer's first report: nobody, if a ruling put them elsewhere."""
    for each in reckoning.unloadings:
        if each.stop.first.receiver:
            yield each.stop.first.number, Received(each.stop, each.count * each.is_transfer, each.colours)


def _revise(history: History, received: Received) -> Trip:
    return next(
        reckoning.trip.replacing(leg, received)
        for reckoning in reversed(history.trips)
        for leg in reckoning.trip.legs
        if isinstance(leg, Received) and leg.stop.first is received.stop.first
    )
