"""Warns a unit that the place it is heading for cannot take it, and names one that can."""

from gateway.briefing.drafts import Draft, public
from gateway.briefing.statements import condition_in_words
from gateway.handlers.exchange import Exchange
from gateway.handlers.requests import usual_places
from gateway.handlers.turn import Turn
from gateway.ledger.entries import Movement
from gateway.ledger.reckoning import Reckoning
from gateway.plan import PlaceKind
from gateway.state import response
from gateway.state.incident import Incident
from gateway.state.records import Member
from gateway.state.text import Text, join, say


def warn_of_destination(exchange: Exchange, report: Movement) -> None:
    """When a unit sets out."""
    turn = exchange.turn
    reckoning = turn.incident.ledger.fleet.trip_of(report.number)
    if not (reckoning and reckoning.load and report.destination in turn.incident.roster.places):
        return
    assert report.destination is not None
    if warning := _warning(turn.incident, reckoning, report.destination):
        exchange.reply(warning)
        turn.notify((each for each in _crew(turn, reckoning) if each.id != exchange.sender.id), warning)


def warn_units_heading_to(turn: Turn, place: str) -> list[str]:
    """When a place's state changes. Returns those that were warned."""
    incident, warned = turn.incident, []
    for reckoning in incident.ledger.fleet.open_trips.values():
        trip = reckoning.trip
        bound_for = [trip.destination] if trip.destination else usual_places(trip.unit.kind, incident.roster)
        if reckoning.load and place in bound_for and (warning := _warning(incident, reckoning, place)):
            turn.notify(_crew(turn, reckoning) or turn.members(trip.reporters), warning)
            warned.append(trip.unit.id)
    return warned


def _crew(turn: Turn, reckoning: Reckoning) -> list[Member]:
    return [member for member in turn.directory if member.unit == reckoning.ref.unit]


def _warning(incident: Incident, reckoning: Reckoning, place: str) -> Draft | None:
    obstacle = _obstacle(incident, reckoning, place)
    if obstacle is None:
        return None
    places = incident.roster.places
    alike = (each.id for each in places.values() if each.kind is places[place].kind)
    usable = [each for each in alike if _obstacle(incident, reckoning, each) is None]
    instead = max(usable, key=lambda each: _known_room(incident, reckoning, each), default=None)
    warning = say("WARNING for {unit}: {obstacle}.", unit=reckoning.ref.unit, obstacle=obstacle)
    advice = say("Try {place}.", place=instead) if instead else say("No other place is known to have room.")
    return public(join(warning, advice))


def _obstacle(incident: Incident, reckoning: Reckoning, place: str) -> Text | None:
    stated = response.conditions(incident).get(place)
    if stated and stated.condition in response.TROUBLE:
        return condition_in_words(stated, 40)
    beds = _beds(incident, reckoning, place)
    if beds and not beds.have_room_for(reckoning.load, reckoning.colours):
        return say("{place} has no beds for this load", place=place)
    return None


def _known_room(incident: Incident, reckoning: Reckoning, place: str) -> int:
    beds = _beds(incident, reckoning, place)
    return (
        beds.free
        if beds
        else (incident.roster.places[place].capacity or 0) - incident.ledger.accounts[place].present
    )


def _beds(incident: Incident, reckoning: Reckoning, place: str) -> response.Beds | None:
    is_hospital = incident.roster.places[place].kind is PlaceKind.HOSPITAL
    return response.beds(incident, place, apart_from=reckoning) if is_hospital else None
