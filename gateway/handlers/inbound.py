"""Tells managers what is on its way to them."""

from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager

from gateway.briefing.drafts import Draft, public
from gateway.briefing.terms import clock, figure, patients
from gateway.handlers.requests import expecting
from gateway.handlers.turn import Turn
from gateway.ledger.legs import Loading
from gateway.ledger.reckoning import Reckoning
from gateway.state.records import Member
from gateway.state.text import join, say, sentence


@contextmanager
def announcing(turn: Turn) -> Iterator[None]:
    """Tell managers how the entries recorded inside change what they should expect."""
    fleet = turn.incident.ledger.fleet
    fleet.before_changes.clear()
    yield
    new = _by_departure(filter(None, map(fleet.open_trips.get, fleet.before_changes)))
    old = _by_departure((each for each in fleet.before_changes.values() if each and each.is_open), new)
    for number in sorted(old.keys() | new.keys()):
        _announce(turn, old.get(number), new.get(number), still_stands=number in fleet.matches)


def _by_departure(trips: Iterable[Reckoning], known: Container[int] = ()) -> dict[int, Reckoning]:
    """A departure whose first report has been withdrawn is `known` by a later one."""
    found = {}
    for reckoning in trips:
        if departure := reckoning.trip.departure:
            later = [report.number for report in departure.reports if report.number in known]
            found[min(later, default=departure.id)] = reckoning
    return found


def _announce(turn: Turn, old: Reckoning | None, new: Reckoning | None, still_stands: bool) -> None:
    told = expecting(turn, old) if old else []
    to_tell = expecting(turn, new) if new else []
    if new:
        is_news = old is None or _aboard(old) != _aboard(new)
        for member in _others(turn, (person for person in to_tell if is_news or person not in told)):
            turn.notify([member], _notice(turn, new), about=f"U{new.ref.unit}")
    diverted = old and new and new.trip.destination != old.trip.destination
    if old and (diverted or not (new or still_stands)):
        off = say("{unit} is no longer inbound to you.", unit=old.ref.unit)
        turn.notify(_others(turn, (person for person in told if person not in to_tell)), public(off))


def _aboard(reckoning: Reckoning) -> tuple[object, ...]:
    return reckoning.load, reckoning.colours, _special_needs(reckoning)


def _others(turn: Turn, people: Iterable[str]) -> list[Member]:
    return turn.members(person for person in people if person != turn.outcome.person)


def _notice(turn: Turn, reckoning: Reckoning) -> Draft:
    trip, departure = reckoning.trip, reckoning.trip.departure
    assert departure is not None
    count = figure(reckoning.load, all(report.estimate for report in departure.reports))
    time = clock(departure.first.time, turn.zone)
    inbound = say("{unit} inbound with {count}, left {time}.", unit=trip.unit.id, count=count, time=time)
    text = join(
        inbound,
        sentence(say("ETA {time}", time=clock(trip.eta, turn.zone))) if trip.eta else None,
        say("Aboard: {patients}.", patients=patients(reckoning.colours)) if reckoning.colours else None,
        say("Also: {needs}.", needs=special) if (special := _special_needs(reckoning)) else None,
        say("Reply with the number who get off.")
        if trip.destination
        else say("If it comes to you, reply with the number who get off."),
    )
    return public(text, inbound)


def _special_needs(reckoning: Reckoning) -> str:
    loadings = (leg for leg in reckoning.trip.legs if isinstance(leg, Loading))
    return ", ".join(
        dict.fromkeys(each.special_needs for leg in loadings for each in leg.reports if each.special_needs)
    )
