"""Tells managers what is on its way to them, and knows which counts each of them owes."""

from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime

from gateway.briefing.drafts import Draft, public
from gateway.briefing.terms import clock, figure, patients
from gateway.frozen import frozen
from gateway.handlers.turn import Turn
from gateway.ledger.problems import ProblemKind
from gateway.ledger.reckoning import Reckoning
from gateway.ledger.trips import Loading
from gateway.plan import SHIP, PlaceKind, UnitKind
from gateway.state.records import Member
from gateway.state.roster import Roster
from gateway.state.text import join, say


@frozen
class Request:
    """A figure that someone has been asked for: those off a unit, or with no unit a head count."""

    place: str
    unit: str | None = None
    since: datetime | None = None
    arrived_at: datetime | None = None
    """Set when the unit has already arrived."""
    load: int | None = None

    @property
    def subject(self) -> str:
        return self.unit or self.place


def usual_places(kind: UnitKind, roster: Roster) -> list[str]:
    usual = PlaceKind.RECEPTION_CENTRE if kind is UnitKind.VEHICLE else PlaceKind.LANDING_SITE
    return roster.places_of(usual)


def requests_to(turn: Turn, member: Member, count: int | None = None) -> list[Request]:
    """One for each unit or place: an uncounted arrival, unless `count` fits only the unit's next trip."""
    incident, found = turn.incident, {}
    if not incident.is_open:
        return []
    for place in incident.watch.asked_to_count:
        if member in turn.directory.managers(place):
            found[place] = Request(place)
    for reckoning in incident.ledger.fleet.open_trips.values():
        if member.post and member.id in _expecting(turn, reckoning):
            found[reckoning.ref.unit] = Request(
                member.post, reckoning.ref.unit, reckoning.trip.last_report.time, load=reckoning.load
            )
    for request in _uncounted(turn, member):
        inbound = found.get(request.subject)
        if inbound is None or inbound.load != count or request.load == count:
            found[request.subject] = request
    for request in _counted_by_others(turn, member):
        if count is not None and _is_a_recount(count, request.load or 0):
            found.setdefault(request.subject, request)
    return list(found.values())


def _uncounted(turn: Turn, member: Member) -> Iterator[Request]:
    for ref, reckoning in turn.incident.ledger.fleet.queried_trips.items():
        for problem in reckoning.problems:
            if problem.kind is ProblemKind.UNCOUNTED and problem.place:
                reported_it = any(claim.reporter == member.id for claim in problem.claims)
                if reported_it or member in turn.directory.managers(problem.place):
                    yield Request(
                        problem.place, ref.unit, problem.time, arrived_at=problem.time, load=problem.size
                    )


def _counted_by_others(turn: Turn, member: Member) -> Iterator[Request]:
    """A crew's report of its own arrival does not stand in for the count that the manager was asked for."""
    incident, post = turn.incident, member.post
    if post is None or member not in turn.directory.managers(post):
        return
    for arrival in incident.ledger.accounts[post].arrivals_after((turn.now - incident.roster.window(), 0)):
        reckoning = incident.ledger.fleet.trip_of(arrival.order[1])
        if reckoning and reckoning.trip.departure and member.id not in reckoning.trip.reporters:
            yield Request(post, reckoning.ref.unit, arrived_at=arrival.order[0], load=arrival.change)


def _is_a_recount(count: int, reported: int) -> bool:
    """The same figure is a repeat, and one far from it is about something else."""
    return 0 < abs(count - reported) <= max(3, reported / 10)


def _expecting(turn: Turn, reckoning: Reckoning) -> list[str]:
    """The managers to whom this trip is announced."""
    trip, departure = reckoning.trip, reckoning.trip.departure
    if departure is None or not reckoning.load:
        return []
    been_at = {reckoning.origin, *(stop.place for stop in trip.stops)}
    places = [trip.destination] if trip.destination else usual_places(trip.unit.kind, turn.incident.roster)
    managers = (
        each.id for place in places if place not in been_at for each in turn.directory.managers(place)
    )
    return [person for person in managers if person != departure.first.reporter and trip.destination != SHIP]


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
    told = _expecting(turn, old) if old else []
    to_tell = _expecting(turn, new) if new else []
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
        join(say("ETA {time}", time=clock(trip.eta, turn.zone)), ".", by="") if trip.eta else None,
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
