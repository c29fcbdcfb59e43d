"""Books a statement and reads it back."""

from collections.abc import Iterable
from typing import Any

from gateway.briefing.statements import gist
from gateway.handlers.exchange import Exchange
from gateway.handlers.opening import ensure_open
from gateway.handlers.turn import Turn
from gateway.parsers.remarks import Remark
from gateway.state.events import Booked, UnitAdded
from gateway.state.facts import OUTLAST_THE_INCIDENT, Statement
from gateway.state.records import Member
from gateway.state.text import Text, join, sentence


def state(exchange: Exchange, remark: Remark, told: Iterable[Member] = (), **overrides: Any) -> Statement:
    if remark.topic not in OUTLAST_THE_INCIDENT or exchange.incident.opening is None:
        ensure_open(exchange)
    turn, source = exchange.turn, exchange.source
    add_units(turn, remark)
    fields: dict[str, Any] = {
        "subject": remark.subject or "",
        "condition": remark.condition,
        "count": remark.count,
        "colours": remark.colours,
        "text": remark.text,
        "details": dict(remark.details),
    }
    statement = Statement(
        number=turn.incident.next_report_number,
        time=source.time,
        reporter=exchange.sender.id,
        topic=remark.topic,
        told=tuple(member.id for member in told),
        **(fields | overrides),
    )
    turn.record(Booked(statement, source))
    return statement


def add_units(turn: Turn, remark: Remark) -> None:
    for unit in remark.new_units:
        if unit.id not in turn.incident.roster.units:
            turn.record(UnitAdded(unit))


def read_back(exchange: Exchange, statement: Statement, *remarks: Text | None) -> None:
    said = sentence(join(f"#{statement.number}", gist(statement, exchange.incident)))
    exchange.reply(join(said, *remarks))


def others(exchange: Exchange, members: Iterable[Member]) -> list[Member]:
    return exchange.turn.members(member.id for member in members if member.id != exchange.sender.id)
