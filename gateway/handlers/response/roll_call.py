"""Every responder says SAFE or HURT. The silent are chased, and nobody is presumed."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.terms import quoted
from gateway.handlers.alerts import alerted, raise_alert
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import others, read_back, state
from gateway.handlers.turn import Turn
from gateway.messages import Purpose
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import Role
from gateway.state import response
from gateway.state.directory import COORDINATORS, holds
from gateway.state.events import Reminded
from gateway.state.records import Member
from gateway.state.state import State
from gateway.state.text import Text, join, listed, say

RESPONDERS: Final = frozenset(Role) - {Role.OBSERVER}
FIRST_CHASE: Final = timedelta(minutes=10)
"""The wait doubles each time, since after a storm a phone may be dead for a day."""
LONGEST_WAIT: Final = timedelta(hours=2)


def call_roll(exchange: Exchange, remark: Remark) -> None:
    """Whoever calls it is not asked."""
    turn = exchange.turn
    if turn.incident.is_open and response.silent(turn.incident):
        raise Refused(
            join(say("A roll call is running."), tell_roll_call(Situation(turn.incident, turn.now)))
        )
    asked = others(exchange, turn.directory.holding(RESPONDERS))
    read_back(exchange, state(exchange, remark, told=asked), say("STATUS ROLLCALL names the silent."))
    _ask(turn, asked)


def take_answer(exchange: Exchange, remark: Remark) -> None:
    """`remark.subject` names someone for whom a supervisor answers."""
    turn, is_hurt = exchange.turn, remark.topic is Topic.HURT
    named = turn.directory.named(remark.text) if not turn.state.roster.called(remark.text) else None
    person = _person_meant(exchange, remark.subject or (named.id if named else None))
    if not is_hurt and not (turn.incident.is_open and turn.incident.facts.latest(Topic.ROLL_CALL)):
        raise Refused(say("No roll call is running. Nothing counted."))
    statement = state(
        exchange,
        remark,
        told=alerted(turn) if is_hurt else (),
        subject=person,
        text="" if named else remark.text,
    )
    if is_hurt:
        text = say(
            "Responder {who} is HURT. {reporter} sent {text}",
            who=person,
            reporter=exchange.sender.id,
            text=quoted(exchange.text, 300),
        )
        raise_alert(turn, text, topic=f"#{statement.number}")
    read_back(exchange, statement, say("Command is alerted.") if is_hurt else None)


def _person_meant(exchange: Exchange, written: str | None) -> str:
    sender, call = exchange.sender, exchange.incident.facts.latest(Topic.ROLL_CALL)
    if written is None:
        return sender.id
    member = exchange.turn.directory.named(written)
    since_removed = (each for each in (call.told if call else ()) if each.casefold() == written.casefold())
    person = member.id if member else next(since_removed, None)
    if person is None:
        raise Refused(
            say("Nothing changed: I know nobody called {name}. PEOPLE lists them.", name=quoted(written, 30))
        )
    manages_them = member and member.post and sender in exchange.turn.directory.managers(member.post)
    if person != sender.id and not manages_them:
        exchange.require(COORDINATORS)
    return person


def deadlines(state: State) -> Iterator[datetime]:
    incident = state.incident
    if (call := incident.facts.latest(Topic.ROLL_CALL)) and response.silent(incident):
        sent = incident.reminders[f"roll call {call.number}"]
        yield max([call.time, *sent]) + min(FIRST_CHASE * 2 ** min(len(sent), 10), LONGEST_WAIT)


def chase(turn: Turn) -> None:
    call = turn.incident.facts.latest(Topic.ROLL_CALL)
    if call and any(due <= turn.now for due in deadlines(turn.state)):
        turn.record(Reminded(f"roll call {call.number}", turn.now))
        _ask(turn, turn.members(response.silent(turn.incident)))
        caller = [each for each in turn.members([call.reporter]) if holds(each, COORDINATORS)]
        turn.notify(
            caller or turn.directory.coordinators(), tell_roll_call(Situation(turn.incident, turn.now))
        )


def _ask(turn: Turn, members: list[Member]) -> None:
    question = Draft.of(say("ROLL CALL. Reply SAFE (and where you are) or HURT."))
    for member in members:
        turn.send(member, Purpose.NOTICE, [question], buttons=("SAFE", "HURT"))


def tell_roll_call(situation: Situation) -> Text:
    silent = response.silent(situation.incident)
    return join(
        Response(situation).roll_call() or say("No roll call has been called."),
        say("Silent: {people}.", people=listed(*silent)) if silent else None,
        Response(situation).responders(),
    )
