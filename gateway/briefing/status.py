"""One line for a place or a unit, for STATUS and for the full SITREP's table."""

from gateway.briefing.situation import Situation
from gateway.briefing.terms import clock
from gateway.ledger.reckoning import Reckoning
from gateway.plan import SHIP
from gateway.state.response import inbound_to
from gateway.state.text import Text, join, listed, say


def status_of(subject: str, situation: Situation) -> Text:
    if subject in situation.incident.roster.units:
        return _unit(subject, situation)
    return _ship(situation) if subject == SHIP else _place(subject, situation)


def _unit(unit: str, situation: Situation) -> Text:
    history = situation.ledger.fleet.histories[unit]
    return listed(
        say("{unit}: aboard {count}", unit=unit, count=history.aboard),
        say("delivered {count}", count=history.delivered),
        say("trips {count}", count=len(history.trips)),
        _bound_for(history.under_way, situation) if history.under_way else None,
    )


def _bound_for(reckoning: Reckoning, situation: Situation) -> Text:
    trip = reckoning.trip
    return join(
        trip.destination and say("for {place}", place=trip.destination),
        say("ETA {time}", time=clock(trip.eta, situation.zone)) if trip.eta else None,
    )


def _ship(situation: Situation) -> Text:
    ledger = situation.ledger
    return listed(
        say("SHIP: off {count}", count=ledger.off_ship),
        None if ledger.ship is None else say("not yet off {count}", count=ledger.ship),
        _head_count(SHIP, situation),
    )


def _place(place: str, situation: Situation) -> Text:
    ledger = situation.ledger
    account, capacity = ledger.accounts[place], situation.incident.roster.places[place].capacity
    inbound = sum(each.load for each in inbound_to(situation.incident, place))
    return listed(
        say("{place}: here now {count}", place=place, count=account.present),
        say("arrived {count}", count=account.arrived),
        say("inbound {count}", count=inbound) if inbound else None,
        say("capacity {count}", count=capacity) if capacity else None,
        _head_count(place, situation),
    )


def _head_count(place: str, situation: Situation) -> Text | None:
    count = situation.ledger.accounts[place].head_counts.latest
    if count is None:
        return None
    return say("counted {count} at {time}", count=count.count, time=clock(count.time, situation.zone))
