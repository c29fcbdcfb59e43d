"""INVITE, LINK, JOIN and ADMIT: the ways in."""

import secrets
from dataclasses import replace
from datetime import timedelta
from itertools import count
from typing import Final

from gateway.briefing.drafts import Draft
from gateway.handlers.counting import take
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.people import Duty, duty_of, read_duty
from gateway.handlers.turn import Turn
from gateway.messages import Address, Medium, Purpose
from gateway.parsers import piece_of
from gateway.parsers.reading import Command, Note, Reading
from gateway.plan import name_key
from gateway.state.directory import COMMAND, holds
from gateway.state.events import InvitationUsed, Invited, MemberSaved, StrangerAdmitted
from gateway.state.records import Invitation, Letter, Member, Source
from gateway.state.text import join, listed, say

CODE_MINUTES: Final = 60
OLDEST_LETTER_COUNTED: Final = timedelta(hours=12)
_CODE_ALPHABET: Final = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # Without those that look alike.
_CODE_LENGTH: Final = 8


def random_code() -> str:
    return "".join(secrets.choice(_CODE_ALPHABET) for _ in range(_CODE_LENGTH))


def invite(exchange: Exchange, command: Command) -> None:
    exchange.require(COMMAND)
    _issue(exchange, read_duty(exchange, command.text))


def link(exchange: Exchange, _: Command) -> None:
    _issue(exchange, None)


def _issue(exchange: Exchange, duty: Duty | None) -> None:
    exchange.require_private_chat()
    turn, contact = exchange.turn, exchange.turn.state.plan.contact
    code = turn.new_code()
    invitation = Invitation(
        code=code, by=exchange.sender.id, expires_at=turn.now + timedelta(minutes=CODE_MINUTES)
    )
    if duty:
        invitation = replace(invitation, roles=duty.roles, post=duty.post, unit=duty.unit)
    turn.record(Invited(invitation))
    exchange.reply(
        join(
            say("For one {duty}:", duty=duty_of(duty)) if duty else say("From your other phone or account:"),
            say("send JOIN {code} to {phone}", code=code, phone=contact.phone or say("the gateway")),
            say("within {minutes} min.", minutes=CODE_MINUTES),
            contact.telegram_bot and f"https://t.me/{contact.telegram_bot.lstrip('@')}?start={code}",
        )
    )


def already_joined(exchange: Exchange, _: Command) -> None:
    sender = exchange.sender
    exchange.reply(
        say("You are already {who}: {duty}. The code is unused.", who=sender.id, duty=duty_of(sender))
    )


def redeem(turn: Turn, address: Address, command: Command) -> Member | None:
    """Let a stranger in, if their code is good."""
    code, _, name = command.text.strip().partition(" ")
    invitation = turn.state.door.invitations.get(code.upper().strip(".,"))
    inviter = invitation and turn.directory.members.get(invitation.by)
    if not (invitation and inviter) or turn.now > invitation.expires_at:
        return None
    if invitation.roles and not holds(inviter, COMMAND):
        return None
    turn.record(InvitationUsed(invitation.code))
    duty = Duty(invitation.roles, invitation.post, invitation.unit)
    member = _let_in(turn, address, _new_member(turn, duty, name) if duty.roles else inviter)
    if duty.roles:
        turn.notify([inviter], say("{who} has joined as {duty}.", who=member.id, duty=duty_of(member)))
    return member


def admit(exchange: Exchange, command: Command) -> None:
    """`ADMIT S3 landing LS1` makes a new person. `ADMIT S3 AS ls1` adds the address to a known one."""
    exchange.require(COMMAND)
    turn = exchange.turn
    stranger = next(
        (each for each in turn.state.door.strangers.values() if each.number == command.number), None
    )
    if stranger is None:
        raise Refused(say("Nothing changed: no such stranger is waiting. PEOPLE lists them."))
    first, _, rest = command.text.strip().partition(" ")
    known = turn.directory.named(rest) if first.upper() == "AS" else None
    numbered = turn.incident.last_report_number if turn.incident.is_open else 0
    member = _let_in(
        turn, stranger.address, known or _new_member(turn, read_duty(exchange, command.text), "")
    )
    exchange.reply(
        say("S{number} is now {who}: {duty}.", number=stranger.number, who=member.id, duty=duty_of(member))
    )
    if turn.incident.is_open and (counted := range(numbered + 1, turn.incident.next_report_number)):
        exchange.reply(
            say("Their texts are counted as {reports}.", reports=listed(*(f"#{each}" for each in counted)))
        )


def _new_member(turn: Turn, duty: Duty, name: str) -> Member:
    """An id is never used twice, because reports are attributed by it."""
    stem = name_key(name.split()[0]).lower()[:12] if name.split() else ""
    stem = stem if stem.isalpha() else duty.roles[0].value
    ids = (f"{stem}{number}" for number in count(1))
    id = next(each for each in ids if each not in turn.directory.ids_ever_used)
    return Member(
        id=id, roles=duty.roles, post=duty.post, unit=duty.unit, name=" ".join(name.split())[:40] or None
    )


def _let_in(turn: Turn, address: Address, member: Member) -> Member:
    member = replace(member, addresses=(address, *member.addresses))
    turn.record(MemberSaved(member))
    welcome = say("Welcome. You are {who}: {duty}. Send ? for examples.", who=member.id, duty=duty_of(member))
    turn.send(member, Purpose.REPLY, [Draft.of(welcome)])
    if stranger := turn.state.door.strangers.get(address):
        turn.record(StrangerAdmitted(address))
        for letter in stranger.letters:
            if turn.now - letter.time <= OLDEST_LETTER_COUNTED:
                _count(turn, member, letter)
    return member


def _count(turn: Turn, member: Member, letter: Letter) -> None:
    """It takes effect at its own time."""
    by_radio = member.addresses[0].medium is Medium.APRS
    source = Source(member.id, letter.time, letter.edits or letter.message_id, by_radio=by_radio)
    exchange = Exchange(turn, member, source, letter.text)
    reading = Reading(Note()) if piece_of(letter.text) else turn.state.roster.parser.read(letter.text)
    with exchange.relaying_refusals():
        take(exchange, reading, letter.edits)
    exchange.send_reply()
