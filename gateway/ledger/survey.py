"""The ledger looked over at one moment: who is accounted for, what is wrong, and whether it balances."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime, timedelta
from functools import cached_property
from itertools import takewhile

from gateway.ledger.colours import NO_COLOURS, Colours
from gateway.ledger.entries import Order
from gateway.ledger.head_counts import Comparison, compare, confirmed_aboard
from gateway.ledger.ledger import Ledger
from gateway.ledger.overdue import due_times, overdue
from gateway.ledger.problems import Problem, ProblemKind
from gateway.plan import SHIP, Place, PlaceKind


class Survey:
    """Valid until the ledger next changes."""

    def __init__(
        self,
        ledger: Ledger,
        places: Mapping[str, Place],
        overdue_after: timedelta,
        now: datetime,
        clashes: Iterable[Problem] = (),
    ) -> None:
        self.ledger = ledger
        self._places = places
        self._overdue_after = overdue_after
        self._now = now
        self._clashes = clashes

    @cached_property
    def end_places(self) -> list[str]:
        places = self._places.values()
        has_centre = any(place.kind is PlaceKind.RECEPTION_CENTRE for place in places)
        return [place.id for place in places if place.kind is not PlaceKind.LANDING_SITE or not has_centre]

    @cached_property
    def comparisons(self) -> dict[str, Comparison]:
        return {place: found for place in (SHIP, *self._places) if (found := compare(self.ledger, place))}

    @cached_property
    def confirmed_aboard(self) -> int:
        return confirmed_aboard(self.ledger)

    @cached_property
    def accounted(self) -> int:
        return sum(map(self._safe_at, self.end_places)) + self.ledger.released + self.confirmed_aboard

    def _safe_at(self, place: str) -> int:
        account, comparison = self.ledger.accounts[place], self.comparisons.get(place)
        in_doubt = max(account.uncounted, comparison.not_found if comparison else 0)
        return account.present - min(in_doubt, max(account.present, 0))

    @cached_property
    def triage_by_place(self) -> dict[str, Colours]:
        """Patients on the move are listed under their unit."""
        accounts = self.ledger.accounts
        found = {place: colours for place in (SHIP, *self._places) if (colours := accounts[place].triage)}
        for ref, reckoning in self.ledger.fleet.open_trips.items():
            if reckoning.colours:
                found[ref.unit] = found.get(ref.unit, NO_COLOURS) + reckoning.colours
        return found

    @cached_property
    def triage(self) -> Colours:
        return sum(self.triage_by_place.values(), NO_COLOURS)

    @cached_property
    def problems(self) -> dict[str, Problem]:
        """By key."""
        on_trips = (each for trip in self.ledger.fleet.queried_trips.values() for each in trip.problems)
        head_counts = filter(None, (comparison.problem for comparison in self.comparisons.values()))
        return {
            each.key: each
            for each in (*on_trips, *self._overdue(), *self._overdrawn(), *head_counts, *self._clashes)
        }

    def _overdue(self) -> Iterator[Problem]:
        due = due_times(self.ledger, self._overdue_after)
        return (overdue(reckoning) for time, reckoning in due if time <= self._now)

    def _overdrawn(self) -> Iterator[Problem]:
        ledger = self.ledger
        for place in (SHIP, *self._places):
            account = ledger.accounts[place]
            left, had = (
                (ledger.ship, ledger.on_board) if place == SHIP else (account.present, account.arrived)
            )
            if left is not None and had is not None and left < 0:
                kind = ProblemKind.OVERDRAWN
                yield Problem(
                    kind=kind, subject=place, size=-left, place=place, expected=had, found=had - left
                )

    @property
    def adds_up(self) -> bool:
        """Whether the numbers would balance, given the head counts."""
        return self._is_settled and self.accounted == self.ledger.on_board

    @property
    def lacks_only_the_masters_count(self) -> bool:
        """Everyone who left is safe, and the master's count of the rest has gone stale."""
        ledger = self.ledger
        if not (self._is_settled and SHIP in self.comparisons):
            return False
        return not self.confirmed_aboard and bool(ledger.ship) and self.accounted == ledger.off_ship

    @property
    def _is_settled(self) -> bool:
        ledger = self.ledger
        is_still = ledger.water == 0 and ledger.in_transit == 0
        return is_still and ledger.on_board is not None and ledger.off_ship > 0 and not self.problems

    @cached_property
    def lacking_head_counts(self) -> list[str]:
        """The end places that hold people and have not counted them, rightly, since the last arrival."""
        accounts = self.ledger.accounts
        last_arrival = max(
            filter(None, (accounts[each].last_arrival for each in self.end_places)), default=None
        )

        def has_counted(place: str) -> bool:
            found = self.comparisons.get(place)
            return bool(found and found.matched_when_given) and self._is_vouched_for(place, last_arrival)

        lacking = [place for place in self.end_places if accounts[place].present and not has_counted(place)]
        return [SHIP, *lacking] if self.confirmed_aboard and not self._is_vouched_for(SHIP, None) else lacking

    def _is_vouched_for(self, place: str, since: Order | None) -> bool:
        """Whether the latest figure was given since then, and by some other way than radio."""
        counts = list(self.ledger.accounts[place].head_counts.after(since))
        alike = takewhile(lambda each: each.count == counts[-1].count, reversed(counts))
        return any(not each.by_radio for each in alike)

    @property
    def balances(self) -> bool:
        return self.adds_up and not self.lacking_head_counts
