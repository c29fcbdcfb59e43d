"""The state of a place or a unit, and which units are free."""

from collections import defaultdict
from typing import Final

from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.statements import CONDITIONS
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import read_back, state
from gateway.parsers.remarks import OF_PLACES, Condition, Remark
from gateway.state import response
from gateway.state.text import Text, join, lines, listed, say

_OUT_OF_USE: Final = (Condition.BROKEN_DOWN, Condition.RETURNING)


def take_condition(exchange: Exchange, remark: Remark) -> None:
    roster, sender = exchange.turn.state.roster, exchange.sender
    of_a_place = remark.condition in OF_PLACES
    subject = remark.subject or (sender.post if of_a_place else sender.unit)
    known = roster.places if of_a_place else {*roster.units, *(unit.id for unit in remark.new_units)}
    if subject is None or subject not in known:
        example = "LS2 CLOSED <why>" if of_a_place else "BUS7 BROKEN DOWN"
        raise Refused(
            join(say("Nothing changed. Name the place or unit."), say("Example: {form}", form=example))
        )
    statement = state(exchange, remark, subject=subject)
    aboard = 0 if of_a_place else exchange.incident.ledger.fleet.histories[subject].aboard
    if not aboard:
        read_back(exchange, statement)
    elif remark.condition is Condition.BROKEN_DOWN:
        read_back(exchange, statement, say("Aboard: {count}.", count=aboard))
    else:  # A unit that says it is empty has not thereby landed anyone.
        read_back(
            exchange,
            statement,
            say("BUT {count} are still counted aboard: report where they got off.", count=aboard),
        )


def tell_units(situation: Situation) -> Text:
    incident = situation.incident
    stated = {name: each.condition for name, each in response.conditions(incident).items()}
    free, loaded = [], []
    out_of_use: defaultdict[Condition, list[str]] = defaultdict(list)
    for unit in incident.roster.units:
        aboard, condition = incident.ledger.fleet.histories[unit].aboard, stated.get(unit)
        if condition in _OUT_OF_USE:
            out_of_use[condition].append(f"{unit} {aboard}" if aboard else unit)
        elif aboard:
            loaded.append(f"{unit} {aboard}")
        elif condition is not Condition.EMPTY:
            free.append(join(unit, say("(staging)") if condition is Condition.STAGING else None))
    return lines(
        say("Free: {units}.", units=listed(*free) if free else 0),
        say("Loaded: {units}.", units=listed(*loaded)) if loaded else None,
        *(
            join(CONDITIONS[condition], ": ", listed(*units), ".", by="")
            for condition, units in out_of_use.items()
        ),
        Response(situation).checked_empty(),
    )
