"""Head counts move nobody. They are held against the tally, which is what makes them worth having."""

from gateway.frozen import frozen
from gateway.ledger.entries import HeadCount, Order
from gateway.ledger.ledger import Ledger
from gateway.ledger.problems import Claim, Problem, ProblemKind
from gateway.plan import SHIP


@frozen
class Comparison:
    head_count: HeadCount
    tally: int
    """As it stood at the end of the count's long window, or stands now if that is sooner."""
    matched_when_given: bool
    settled: bool
    """The two have met, or a coordinator has ruled."""

    @property
    def not_found(self) -> int:
        return 0 if self.settled else max(self.tally - self.head_count.count, 0)

    @property
    def problem(self) -> Problem | None:
        if self.settled:
            return None
        count = self.head_count
        return Problem(
            kind=ProblemKind.HEAD_COUNT,
            subject=count.place,
            size=abs(self.tally - count.count),
            place=count.place,
            expected=self.tally,
            found=count.count,
            claims=(Claim(count.reporter, count.count),),
            time=count.time,
        )


def compare(ledger: Ledger, place: str) -> Comparison | None:
    """The place's latest head count beside its tally. The ship has no tally until SOB is known."""
    account = ledger.accounts[place]
    count = account.head_counts.latest
    start = ledger.on_board if place == SHIP else 0
    if count is None or start is None:
        return None
    course = account.course(count)
    settled = count.count - start in course or ledger.count_rulings.settles(count)
    return Comparison(count, start + course[-1], start + course[0] == count.count, settled)


def confirmed_aboard(ledger: Ledger) -> int:
    """Those whom the master has counted on the ship, for as long as nothing has happened to doubt it."""
    count = ledger.accounts[SHIP].head_counts.latest
    if count is None or _scene_changed_after(ledger, count.order):
        return 0
    return count.count if ledger.ship is None else max(min(count.count, ledger.ship), 0)


def _scene_changed_after(ledger: Ledger, order: Order) -> bool:
    on_board, water = ledger.on_board_figures, ledger.water_figures
    revised = (
        (earlier := on_board.before(figure.order)) is not None and earlier.count != figure.count
        for figure in on_board.after(order)
    )
    more_in_the_water = (
        figure.count > (earlier.count if (earlier := water.before(figure.order)) else 0)
        for figure in water.after(order)
    )
    return ledger.accounts[SHIP].anyone_left_after(order) or any(revised) or any(more_in_the_water)
