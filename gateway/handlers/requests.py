"""Which counts each manager owes, and so what a bare number from them can mean."""

from collections.abc import Iterator
from datetime import datetime

from gateway.frozen import frozen
from gateway.handlers.turn import Turn
from gateway.ledger.problems import ProblemKind
from gateway.ledger.reckoning import Reckoning
from gateway.plan import SHIP, PlaceKind, UnitKind
from gateway.state.records import Member
from gateway.state.roster import Roster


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
        if member.post and member.id in expecting(turn, reckoning):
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


def expecting(turn: Turn, reckoning: Reckoning) -> list[str]:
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
