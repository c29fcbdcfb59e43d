"""Books complete reports, and reads them back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from gateway.briefing.read_backs import read_back
from gateway.briefing.terms import clock
from gateway.handlers.entries import entry_for
from gateway.handlers.exchange import Exchange
from gateway.handlers.inbound import announcing
from gateway.handlers.response.destinations import warn_of_destination
from gateway.handlers.review import review
from gateway.handlers.times import moment_of
from gateway.handlers.turn import Turn
from gateway.ledger.entries import Entry, Movement
from gateway.ledger.kinds import STOP_KINDS
from gateway.parsers.reading import Report
from gateway.state.events import Booked, UnitAdded, Withdrawn
from gateway.state.records import Source
from gateway.state.text import Text, say


def book(
    exchange: Exchange, reports: Sequence[Report], source: Source, replacing: Sequence[int] = ()
) -> None:
    """`replacing` gives the numbers of entries whose places these take."""
    turn, incident = exchange.turn, exchange.incident
    if exchange.source.by_radio:  # Also when it only completes what came another way.
        source = replace(source, by_radio=True)
    booked: list[tuple[Entry, list[Text]]] = []
    with announcing(turn):
        for report, number in zip_longest(reports, replacing):
            if report is None:
                turn.record(Withdrawn(number, source))
                exchange.reply(say("#{number} withdrawn.", number=number))
                continue
            remarks = [*_add_units(turn, report), *_remarks_on_time(turn, report, source)]
            entry = entry_for(turn, report, exchange.sender, source, number or incident.next_report_number)
            turn.record(Booked(entry, source))
            booked.append((entry, remarks))
    survey = review(turn)
    for entry, remarks in booked:
        exchange.reply(read_back(entry, incident, survey, *remarks, by_radio=exchange.source.by_radio))
        if isinstance(entry, Movement) and entry.kind not in STOP_KINDS:
            warn_of_destination(exchange, entry)


def amend(exchange: Exchange, entry: Entry, *remarks: Text) -> None:
    """Book an entry that is already made up: a correction or a ruling."""
    with announcing(exchange.turn):
        exchange.turn.record(Booked(entry, exchange.source))
    exchange.reply(
        read_back(
            entry, exchange.incident, review(exchange.turn), *remarks, by_radio=exchange.source.by_radio
        )
    )


def _add_units(turn: Turn, report: Report) -> Iterator[Text]:
    for unit in report.new_units:
        if unit.id in (report.unit, report.destination) and unit.id not in turn.incident.roster.units:
            turn.record(UnitAdded(unit))
            yield say("{unit} is a NEW unit.", unit=unit.id)


def _remarks_on_time(turn: Turn, report: Report, source: Source) -> Iterator[Text]:
    stated = moment_of(report.at, source.time, turn.zone) if report.at else source.time
    if stated > source.time:
        yield say("{time} is still ahead, so timed now.", time=clock(stated, turn.zone))
    elif report.at or turn.now - stated > turn.incident.roster.window():
        yield say("Timed {time}.", time=clock(stated, turn.zone))
