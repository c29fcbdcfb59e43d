"""TELL reaches a role, a post or everyone. The press gets only what the Unified Command has approved."""

from typing import Final

from gateway.briefing.statements import last_release, release_in_words
from gateway.briefing.terms import clock, quoted
from gateway.handlers.alerts import QUOTE_CHARACTERS
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.response.stating import others, read_back, state
from gateway.parsers.remarks import Remark, Topic
from gateway.plan import PlaceKind, Role
from gateway.state.directory import BRIEFED, COMMAND, holds
from gateway.state.records import Member
from gateway.state.text import join, lines, say

_EVERYONE: Final = frozenset({"all", "everyone", "todos", "tous"})


def tell(exchange: Exchange, remark: Remark) -> None:
    audience, members, words = _audience(exchange, remark.text)
    recipients = [
        each
        for each in others(exchange, members)
        if holds(each, BRIEFED) or holds(exchange.sender, {Role.UC})
    ]
    if not recipients:
        raise Refused(
            say("Nothing sent: nobody else is {audience}, or only uc may tell them.", audience=audience)
        )
    if len(words) > QUOTE_CHARACTERS:
        raise Refused(say("Nothing sent: keep it within {limit} characters.", limit=QUOTE_CHARACTERS))
    statement = state(exchange, remark, told=recipients, subject=audience, text=words)
    exchange.turn.notify(
        recipients, say("From {who}: {text}", who=exchange.sender.id, text=quoted(words, QUOTE_CHARACTERS))
    )
    read_back(exchange, statement, say("Sent to {people}.", people=len(recipients)))


def _audience(exchange: Exchange, text: str) -> tuple[str, list[Member], str]:
    """Who is named first, its members, and the words after. A post's name may be several words."""
    directory, roster, words = exchange.turn.directory, exchange.turn.state.roster, text.split()
    for length in range(min(len(words) - 1, 3), 0, -1):
        name, rest = " ".join(words[:length]).rstrip(":,"), " ".join(words[length:])
        if name.lower() in _EVERYONE:
            return name.lower(), list(directory), rest
        if name.lower() in list(Role):
            return name.lower(), directory.holding({Role(name.lower())}), rest
        where = roster.called(name)
        if where and (there := [member for member in directory if where in (member.post, member.unit)]):
            return where, there, rest
        if member := directory.named(name):
            return member.id, [member], rest
    raise Refused(
        say("Nothing sent. Name a role, a post, a person or ALL, then the message: TELL landing <text>")
    )


def tell_what_was_told(exchange: Exchange, _: Remark) -> None:
    person, zone = exchange.sender.id, exchange.turn.zone
    own = [
        each for each in exchange.incident.facts.every(Topic.TELL) if person in (each.reporter, *each.told)
    ]
    rows = (f"{clock(each.time, zone)} {each.reporter}: {quoted(each.text, 140)}" for each in own[-3:])
    exchange.reply(lines(*rows) if own else say("Nobody has sent you a message."))


def draft_release(exchange: Exchange, remark: Remark) -> None:
    turn, incident = exchange.turn, exchange.incident
    if incident.opening is None or not holds(exchange.sender, COMMAND):
        raise Refused(last_release(incident))
    hospitals = incident.roster.places_of(PlaceKind.HOSPITAL)
    figures = {
        "on_board": incident.ledger.on_board,
        "accounted": incident.survey(turn.now).accounted,
        "in_hospital": sum(incident.ledger.accounts[each].present for each in hospitals) or None,
    }
    details = {name: str(figure) for name, figure in figures.items() if figure is not None}
    draft = state(exchange, remark, details=details, text="")
    asked = join(
        release_in_words(draft, incident),
        say("To release it, uc sends APPROVE {number}", number=draft.number),
    )
    read_back(exchange, draft, asked)
    turn.notify(
        others(exchange, turn.directory.holding({Role.UC})), join(say("Draft release"), asked, by=": ")
    )


def approve(exchange: Exchange, remark: Remark) -> None:
    turn, drafts = exchange.turn, exchange.incident.facts.every(Topic.PRESS)
    meant = [draft for draft in drafts if remark.count in (None, draft.number)]
    if not meant:
        raise Refused(say("Nothing released: there is no such draft. PRESS makes one."))
    press = others(exchange, turn.directory.holding({Role.PIO}))
    statement = state(exchange, remark, told=press, subject=str(meant[-1].number))
    turn.notify(press, last_release(turn.incident))
    read_back(exchange, statement, release_in_words(meant[-1], turn.incident))
