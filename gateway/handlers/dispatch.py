"""The path of one message: who sent it, what it says, and which handler takes it."""

from collections.abc import Callable
from typing import Final

from gateway.briefing.terms import quoted
from gateway.handlers import (
    acknowledging,
    additions,
    alerts,
    counting,
    desk,
    enquiries,
    incidents,
    joining,
    people,
    preferences,
    reachability,
    restating,
    rulings,
    sitreps,
)
from gateway.handlers.exchange import NOT_BY_RADIO, Exchange, Refused
from gateway.handlers.names.choosing import take_choice
from gateway.handlers.pieces import add_piece
from gateway.handlers.review import review
from gateway.handlers.strangers import hear_stranger
from gateway.handlers.turn import Turn
from gateway.handlers.unread import keep_unread
from gateway.messages import MAX_TEXT_CHARACTERS, Address, Incoming, Medium
from gateway.parsers import piece_of
from gateway.parsers.reading import Command, Note, Reading, Verb
from gateway.state.records import Member, Source
from gateway.state.text import say

_COMMANDS: Final[dict[Verb, Callable[[Exchange, Command], None]]] = {
    Verb.RESOLVE: rulings.resolve,
    Verb.STATUS: enquiries.status,
    Verb.QUERIES: enquiries.queries,
    Verb.GUIDE: enquiries.guide,
    Verb.SITREP: sitreps.on_request,
    Verb.CRITICAL: alerts.critical,
    Verb.ACKNOWLEDGE: acknowledging.acknowledge,
    Verb.FOLLOW: preferences.subscribe,
    Verb.MUTE: preferences.subscribe,
    Verb.LANGUAGE: preferences.choose_language,
    Verb.ADD: additions.add,
    Verb.UNREAD: restating.list_unread,
    Verb.RESTATE: restating.restate,
    Verb.OPEN: incidents.open_incident,
    Verb.DRILL: incidents.open_incident,
    Verb.CLOSE: incidents.close_incident,
    Verb.INVITE: joining.invite,
    Verb.LINK: joining.link,
    Verb.JOIN: joining.already_joined,
    Verb.ADMIT: joining.admit,
    Verb.PEOPLE: people.list_people,
    Verb.ASSIGN: people.assign,
    Verb.HANDOVER: people.hand_over,
    Verb.REMOVE: people.remove,
    Verb.BOARD: desk.send_link,
}


def receive(turn: Turn, incoming: Incoming) -> None:
    member = turn.directory.identify(incoming.sender)
    if member is None:
        hear_stranger(turn, incoming)
        review(turn)
        return
    turn.outcome.person = member.id
    if reachability.is_opt_out(incoming):
        reachability.opt_out(turn, member, incoming)
        return
    exchange = _exchange(turn, reachability.heard_from(turn, member, incoming), incoming)
    turn.cause = say("{who} sent {text}", who=member.id, text=quoted(incoming.text, 70))
    with exchange.relaying_refusals():
        _hear(exchange, incoming)
    review(turn)
    exchange.send_reply(routes=_way_back(exchange, incoming))


def apologise(turn: Turn, incoming: Incoming) -> None:
    """After a fault in the gateway itself: the text is kept, and its sender and a coordinator are told."""
    if member := turn.directory.identify(incoming.sender):
        turn.outcome.person = member.id
        exchange = _exchange(turn, member, incoming)
        keep_unread(exchange, worth_a_look=True)
        exchange.reply(
            say("NOT COUNTED: the gateway failed on your text. It is kept. Use the radio if urgent.")
        )
        exchange.send_reply(routes=_way_back(exchange, incoming))
    who = member.id if member else say("an unknown sender")
    told = say(
        "The gateway failed on a text from {who}. NOT COUNTED: {text}", who=who, text=quoted(incoming.text)
    )
    turn.notify(turn.directory.coordinators(other_than=turn.outcome.person), told)


def _exchange(turn: Turn, member: Member, incoming: Incoming) -> Exchange:
    by_radio = turn.directory.meant_by(incoming.sender).medium is Medium.APRS
    source = Source(member.id, incoming.time, incoming.edits or incoming.id, incoming.said_by, by_radio)
    return Exchange(turn, member, source, incoming.text, incoming.group is not None, incoming.about)


def _hear(exchange: Exchange, incoming: Incoming) -> None:
    if reachability.is_opt_in(incoming):
        exchange.reply(say("You get texts from the gateway again."))
        return
    _require_within_limit(exchange)
    roster = exchange.turn.state.roster
    exchange.sender = desk.speaking_for(roster, exchange.sender, incoming.said_by)
    if (piece := piece_of(exchange.text)) and not incoming.edits and not add_piece(exchange, piece):
        first = roster.parser.read(piece.text)
        if first.danger or alerts.is_critical(first):  # The rest may never come.
            alerts.pass_on(exchange, exchange.text)
        return
    _require_within_limit(exchange)  # Again, since it may now be several pieces joined.
    if exchange.source.by_radio or incoming.edits or not take_choice(exchange):
        _act_on(exchange, roster.parser.read(exchange.text), incoming.edits)


def _act_on(exchange: Exchange, reading: Reading, edits: str | None) -> None:
    content, is_critical = reading.content, alerts.is_critical(reading)
    if reading.danger and not is_critical:
        alerts.pass_on(exchange, exchange.text)
    if isinstance(content, Command) and content.verb in _COMMANDS and (is_critical or not edits):
        if exchange.source.by_radio and not is_critical:
            raise Refused(NOT_BY_RADIO)
        _COMMANDS[content.verb](exchange, content)
    elif reading.danger and isinstance(content, Note) and not reading.remarks:
        keep_unread(exchange, worth_a_look=True)
        exchange.reply(say("Nothing counted; your text is kept."))
    else:
        counting.take(exchange, reading, edits)


def _require_within_limit(exchange: Exchange) -> None:
    if len(exchange.text) > MAX_TEXT_CHARACTERS:
        raise Refused(
            say("Nothing counted: a text may have at most {limit} characters.", limit=MAX_TEXT_CHARACTERS)
        )


def _way_back(exchange: Exchange, incoming: Incoming) -> tuple[Address, ...]:
    """Where it came from, and failing that the sender's other addresses."""
    sender, own = incoming.sender, exchange.turn.routes(exchange.sender)
    if sender.medium is Medium.API:
        return ()
    if sender.medium is Medium.VOICE or sender in exchange.sender.opted_out:
        return own
    return tuple(dict.fromkeys([incoming.group or sender, *own]))
