"""UNREAD and RESTATE: a coordinator reads what the gateway could not, and says it again for its sender."""

from dataclasses import replace
from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.terms import clock, quoted
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.reports import submit
from gateway.ledger.kinds import Kind
from gateway.messages import Purpose
from gateway.parsers.reading import Command
from gateway.state.directory import COORDINATORS, MAY_GIVE_SOB, REPORTERS, holds
from gateway.state.events import UnreadRestated
from gateway.state.records import Unread
from gateway.state.text import Text, lines, say

TEXTS_IN_A_PAGE: Final = 5


def list_unread(exchange: Exchange, command: Command) -> None:
    """Newest first. `UNREAD U7` goes on from there."""
    exchange.require(COORDINATORS)
    exchange.require_private_chat()
    tray = exchange.turn.state.tray
    start = command.number or tray.last_unread_number
    found = [each for each in reversed(tray.unread.values()) if each.worth_a_look and each.number <= start]
    if not found:
        exchange.reply(say("Nothing is unread."))
        return
    page, older = found[:TEXTS_IN_A_PAGE], found[TEXTS_IN_A_PAGE:]
    closing = lines(
        say("{count} older: send UNREAD U{number}.", count=len(older), number=older[0].number)
        if older
        else None,
        say("To count one: RESTATE U{number} <report>", number=page[0].number),
    )
    wordings = [lines(*(_line(exchange, each, limit) for each in page), closing) for limit in (600, 160, 70)]
    exchange.reply(Draft(wordings, segments=4))


def restate(exchange: Exchange, command: Command) -> None:
    exchange.require(COORDINATORS)
    turn = exchange.turn
    unread = turn.state.tray.unread.get(command.number or 0)
    if unread is None:
        raise Refused(say("Nothing counted: no such text is waiting. UNREAD lists them."))
    reports = turn.state.roster.parser.read(command.text).content
    if not isinstance(reports, tuple) or any(report.doubts for report in reports):
        raise Refused(
            say("Nothing counted. Give a whole report: RESTATE U{number} <report>", number=unread.number)
        )
    # What its sender had no right to report is reported by the coordinator.
    roles = MAY_GIVE_SOB if any(report.kind is Kind.ON_BOARD for report in reports) else REPORTERS
    able = [each for each in (*turn.members([unread.source.person]), exchange.sender) if holds(each, roles)]
    if not able:
        exchange.require(roles)
    author = able[0]
    theirs = exchange.on_behalf_of(
        author, replace(unread.source, person=author.id, by_radio=False), command.text
    )
    submit(theirs, reports)
    turn.record(UnreadRestated(unread.number, exchange.sender.id))
    exchange.replies += theirs.replies
    if author.id != exchange.sender.id:
        theirs.reply(say("By {who}.", who=exchange.sender.id))
        theirs.send_reply(Purpose.NOTICE)


def _line(exchange: Exchange, unread: Unread, limit_characters: int) -> Text:
    time = clock(unread.source.time, exchange.turn.zone)
    return f"U{unread.number} {time} {unread.source.person} {quoted(unread.text, limit_characters)}"
