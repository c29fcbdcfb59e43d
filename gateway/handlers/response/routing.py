"""Who may say what about each topic, and which handler takes it or answers a question on it."""

from collections.abc import Callable, Collection, Sequence
from typing import Final

from gateway.briefing.situation import Situation
from gateway.briefing.statements import last_release
from gateway.handlers.enquiries import situation_for
from gateway.handlers.exchange import NOT_BY_RADIO, Exchange, Refused
from gateway.handlers.names import asking, checking_in, tags
from gateway.handlers.response import (
    casualties,
    conditions,
    first_notice,
    lessons,
    needs,
    roll_call,
    storm,
    tasks,
    telling,
)
from gateway.handlers.unread import keep_unread
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import Role
from gateway.state.directory import COMMAND, COORDINATORS, REPORTERS
from gateway.state.facts import OUTLAST_THE_INCIDENT
from gateway.state.text import Text, say

Handler = Callable[[Exchange, Remark], None]

_ANYONE: Final = frozenset(Role)
_PERSONAL: Final = frozenset({Topic.SIGHTING, Topic.WHERE, Topic.HURT, Topic.RESPONDER})
"""Texts on these are not quoted to those who are told of their effects."""
_SAID: Final[dict[Topic, tuple[Collection[Role], Handler]]] = {
    Topic.RECORD: (REPORTERS, first_notice.take_details),
    Topic.SCENE: (REPORTERS, casualties.take_scene),
    Topic.PHASE: (COORDINATORS | {Role.TRIAGE, Role.MEDICAL}, casualties.take_phase),
    Topic.BEDS: (REPORTERS, casualties.take_beds),
    Topic.RESPONDER: (_ANYONE, casualties.take_responder),
    Topic.CONDITION: (REPORTERS, conditions.take_condition),
    Topic.NEED: (REPORTERS, needs.take_need),
    Topic.MET: (_ANYONE - {Role.PIO}, needs.take_met),
    Topic.DONE: (_ANYONE, tasks.take_done),
    Topic.STORM: (COMMAND, storm.take_storm),
    Topic.ROLL_CALL: (COORDINATORS, roll_call.call_roll),
    Topic.SAFE: (_ANYONE, roll_call.take_answer),
    Topic.HURT: (_ANYONE, roll_call.take_answer),
    Topic.TELL: (COORDINATORS, telling.tell),
    Topic.PRESS: (_ANYONE, telling.draft_release),
    Topic.APPROVAL: ({Role.UC}, telling.approve),
    Topic.LESSON: (_ANYONE, lessons.take_lesson),
    Topic.SIGHTING: (REPORTERS, checking_in.take_sighting),
    Topic.TAGS: (REPORTERS, tags.take_block),
}


def _from_the_situation(tell: Callable[[Situation], Text]) -> Handler:
    return lambda exchange, _: exchange.reply(tell(situation_for(exchange)))


_ASKED: Final[dict[Topic, Handler]] = {
    Topic.RECORD: _from_the_situation(first_notice.tell_record),
    Topic.SCENE: _from_the_situation(casualties.tell_scene),
    **dict.fromkeys(
        (Topic.CASUALTIES, Topic.PHASE, Topic.BEDS, Topic.RESPONDER),
        _from_the_situation(casualties.tell_casualties),
    ),
    **dict.fromkeys((Topic.UNITS, Topic.CONDITION), _from_the_situation(conditions.tell_units)),
    **dict.fromkeys((Topic.NEED, Topic.MET), _from_the_situation(needs.tell_needs)),
    **dict.fromkeys((Topic.ROLL_CALL, Topic.SAFE, Topic.HURT), _from_the_situation(roll_call.tell_roll_call)),
    Topic.STORM: _from_the_situation(storm.tell_storm),
    Topic.START: lambda exchange, _: exchange.reply(casualties.START_STEPS),
    **dict.fromkeys((Topic.TASKS, Topic.DONE), tasks.tell_tasks),
    Topic.TELL: telling.tell_what_was_told,
    Topic.PRESS: lambda exchange, _: exchange.reply(last_release(exchange.incident)),
    Topic.APPROVAL: lambda exchange, _: exchange.reply(last_release(exchange.incident)),
    Topic.LESSON: lessons.tell_lessons,
    Topic.WHERE: asking.where,
    Topic.MISSING: asking.missing,
}


def take_remarks(exchange: Exchange, remarks: Sequence[Remark]) -> None:
    if remarks and exchange.source.by_radio:
        keep_unread(exchange, worth_a_look=True)
        raise Refused(NOT_BY_RADIO)
    for remark in remarks:
        if remark.topic in _PERSONAL:
            exchange.turn.cause = say("By {who}.", who=exchange.sender.id)
        with exchange.relaying_refusals():
            (_ASKED[remark.topic] if remark.asks else _take)(exchange, remark)


def _take(exchange: Exchange, remark: Remark) -> None:
    roles, handler = _SAID[remark.topic]
    exchange.require(roles)
    closing = exchange.turn.state.last_closing
    if closing and exchange.source.time < closing.time and remark.topic not in OUTLAST_THE_INCIDENT:
        raise Refused(say("Not counted: it was sent before the last incident was closed."))
    handler(exchange, remark)
