"""OPEN, DRILL and CLOSE."""

from typing import Final

from gateway.briefing.sitreps import queries_by_sms
from gateway.briefing.situation import Situation
from gateway.briefing.terms import quoted
from gateway.handlers.alerts import lay_to_rest
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response import lessons, tasks
from gateway.handlers.review import review
from gateway.handlers.sitreps import broadcast
from gateway.parsers.reading import Command, Verb
from gateway.plan import Feed, Role
from gateway.state.directory import COMMAND
from gateway.state.events import IncidentClosed, IncidentNamed, IncidentOpened
from gateway.state.response import silent
from gateway.state.text import Text, join, listed, say

NAME_CHARACTERS: Final = 60


def open_incident(exchange: Exchange, command: Command) -> None:
    """OPEN or DRILL."""
    exchange.require(COMMAND | {Role.OSC})
    turn, who = exchange.turn, exchange.sender.id
    given, drill = " ".join(command.text.split())[:NAME_CHARACTERS], command.verb is Verb.DRILL
    name = given or turn.state.plan.incident.name
    if not turn.incident.is_open:
        turn.record(IncidentOpened(name, turn.now, who, drill))
        _announce(exchange, say("{name} is open, by {who}.", name=name, who=who))
    elif given and not drill and not turn.incident.is_drill:
        turn.record(IncidentNamed(name))
        _announce(
            exchange,
            say("The open incident is now called {name}, by {who}. Its counts stand.", name=name, who=who),
        )
    else:
        raise Refused(say("Nothing changed: {name} is open. CLOSE it first.", name=turn.incident.name))


def close_incident(exchange: Exchange, command: Command) -> None:
    exchange.require(COMMAND)
    exchange.require_open_incident()
    turn, incident, who = exchange.turn, exchange.incident, exchange.sender.id
    reason = command.text.strip() or None
    balances = incident.balances(review(turn))
    if not reason and (unanswered := silent(incident)):
        refusal = say("NOT CLOSED: no answer to the roll call from {people}.", people=listed(*unanswered))
        raise Refused(join(refusal, say("To close anyway: CLOSE OVERRIDE <why>")))
    if not (balances or reason) and (incident.ledger.entries or incident.questions):
        situation = Situation(incident, turn.now)
        *_, queries, _ = queries_by_sms(situation)
        refusal = say("NOT CLOSED: the numbers do not balance.")
        raise Refused(
            join(refusal, situation.headline(), queries, say("To close anyway: CLOSE OVERRIDE <why>"))
        )
    tasks.start(turn, {"closing"})
    lay_to_rest(turn, incident.unanswered_alerts)
    turn.record(IncidentClosed(turn.now, who, reason))
    unbalanced = (
        say("The numbers did NOT balance: {reason}", reason=quoted(reason, 200))
        if reason and not balances
        else None
    )
    _announce(exchange, join(say("{name} is closed, by {who}.", name=incident.name, who=who), unbalanced))
    broadcast(turn, turn.members([who, *(each.id for each in turn.directory.followers(Feed.SITREP))]))
    lessons.ask_everyone(turn)


def _announce(exchange: Exchange, text: Text) -> None:
    turn = exchange.turn
    exchange.reply(text)
    interested = [*turn.directory.holding(COMMAND), *turn.directory.followers(Feed.ALERTS)]
    turn.notify(turn.members(each.id for each in interested if each.id != exchange.sender.id), text)
