"""Who may hear a name, and what else about that person."""

from typing import Final

from gateway.handlers.exchange import Exchange
from gateway.parsers.remarks import Seen
from gateway.plan import PlaceKind, Role
from gateway.state.directory import HEAR_DEATHS, HEAR_NAMES, holds
from gateway.state.register import Trace

_HEAR_MEDICAL_DETAILS: Final = HEAR_DEATHS | {Role.MEDICAL}


def hears_names(exchange: Exchange) -> bool:
    return holds(exchange.sender, HEAR_NAMES) and not exchange.in_group


def hears_colours(exchange: Exchange) -> bool:
    return holds(exchange.sender, _HEAR_MEDICAL_DETAILS)


def is_withheld(exchange: Exchange, traces: list[Trace]) -> bool:
    """Whether these sightings of one person tell of a death that the sender may not learn of."""

    def tells_of_death(trace: Trace) -> bool:
        in_the_morgue = exchange.incident.roster.kind_of(trace.sighting.where) is PlaceKind.MORGUE
        return in_the_morgue or trace.sighting.seen is Seen.DEAD or trace.spotted.colour == "black"

    return not holds(exchange.sender, HEAR_DEATHS) and any(map(tells_of_death, traces))
