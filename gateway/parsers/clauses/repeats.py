"""A report said twice in one message, as on the radio, is one report."""

from collections.abc import Iterable
from dataclasses import replace

from gateway.ledger.kinds import Kind
from gateway.parsers.reading import Doubt, Report, Slot


def without_repeats(reports: Iterable[Report]) -> tuple[Report, ...]:
    kept: list[Report] = []
    for report in reports:
        if kept and _is_said_again(kept[-1], report):
            kept[-1] = _merged(kept[-1], report)
        else:
            kept.append(report)
    return tuple(kept)


def _is_said_again(one: Report, other: Report) -> bool:
    if one.doubts or other.doubts or None in {one.count, other.count}:
        return False
    adds_up = one.kind in {Kind.PICKUP, Kind.RELEASE} and one.count != other.count
    pairs = ((one.origin, other.origin), (one.destination, other.destination), (one.at, other.at))
    agree = all(mine == theirs or None in {mine, theirs} for mine, theirs in pairs)
    return agree and not adds_up and (one.kind, one.unit, one.place) == (other.kind, other.unit, other.place)


def _merged(one: Report, other: Report) -> Report:
    if one.count != other.count:
        return replace(
            one, count=None, doubts=(Doubt(Slot.COUNT, options=(str(one.count), str(other.count))),)
        )
    return replace(
        one,
        origin=one.origin or other.origin,
        destination=one.destination or other.destination,
        colours=one.colours or other.colours,
        at=one.at or other.at,
        eta=one.eta or other.eta,
    )
