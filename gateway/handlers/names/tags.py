"""TAGS ties blocks of numbered tags to a unit's trip."""

from typing import Final

from gateway.briefing.names import gist
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.names.checking_in import queries_on
from gateway.handlers.opening import ensure_open
from gateway.parsers.remarks import Remark
from gateway.state.crosscheck import trip_of
from gateway.state.events import Booked
from gateway.state.register import TagBlock
from gateway.state.text import join, say, sentence

MOST_TAGS: Final = 10_000


def take_block(exchange: Exchange, remark: Remark) -> None:
    unit, ranges = remark.subject or exchange.sender.unit, remark.ranges
    sizes = [last - first + 1 for first, last in ranges]
    if (
        unit is None
        or unit not in exchange.turn.state.roster.units
        or not 0 < min(sizes, default=0) <= sum(sizes) <= MOST_TAGS
    ):
        refusal = say("No tags recorded. Name a known unit, and each block from low to high.")
        raise Refused(join(refusal, say("Example: {form}", form="TENDER3 TAGS 1-20, 41-55")))
    ensure_open(exchange)
    incident, source = exchange.incident, exchange.source
    number = incident.next_report_number
    block = TagBlock(number=number, time=source.time, reporter=source.person, unit=unit, ranges=ranges)
    exchange.turn.record(Booked(block, source))
    reckoning = trip_of(block, incident.ledger.fleet)
    tied = say("(trip {trip})", trip=reckoning.trip.number) if reckoning else say("(for its next trip)")
    exchange.reply(join(f"#{number}", gist(block), sentence(tied), *queries_on(exchange, number)))
