"""Names and tags in words. Only `person` gives a name, and its callers decide who may hear it."""

from collections.abc import Iterable
from typing import Final

from gateway.briefing.terms import clock
from gateway.names.listed import Listed
from gateway.parsers.remarks import Seen
from gateway.plan import PlaceKind
from gateway.state.crosscheck import trip_of
from gateway.state.incident import Incident
from gateway.state.register import Sighting, TagBlock, Trace
from gateway.state.text import Text, join, listed, say, sentence

SEEN: Final[dict[Seen, Text]] = {
    Seen.IN: say("checked in"),
    Seen.OUT: say("checked out"),
    Seen.CLEARED: say("cleared by customs"),
    Seen.ADMITTED: say("admitted to hospital"),
    Seen.DEAD: say("recorded dead"),
    Seen.ABOARD: say("remaining aboard"),
    Seen.NEVER_SAILED: say("never sailed"),
    Seen.TAGGED: say("tagged"),
}
COLOURS: Final[dict[str, Text]] = {
    "red": say("red"),
    "yellow": say("yellow"),
    "green": say("green"),
    "black": say("black"),
    "white": say("white"),
}


def gist(entry: Sighting | TagBlock) -> Text:
    if isinstance(entry, TagBlock):
        return say(
            "{unit} has tags {ranges}, {count} in all",
            unit=entry.unit,
            ranges=spans(entry.ranges),
            count=len(entry.tags),
        )
    return join(len(entry.people), SEEN[entry.seen], entry.where and say("at {place}", place=entry.where))


def spans(ranges: Iterable[tuple[int, int]]) -> Text:
    return listed(*(first if first == last else f"{first}-{last}" for first, last in ranges))


def person(who: Listed, to_tell_apart: bool = False) -> Text:
    details = listed(
        who.cabin and say("cabin {cabin}", cabin=who.cabin),
        say("born {year}", year=who.born.year) if who.born and to_tell_apart else None,
        say("crew") if who.crew else None,
    )
    return join(who.name, join("(", details, ")", by="") if details.parts else None)


def found(trace: Trace, incident: Incident, with_colour: bool) -> Text:
    sighting, spotted = trace.sighting, trace.spotted
    where = sighting.where or (incident.register.whereabouts(spotted.person) if spotted.person else None)
    return join(
        SEEN[sighting.seen],
        COLOURS[spotted.colour] if spotted.colour and with_colour else None,
        where and say("at {place}", place=where),
        f"({clock(sighting.time, incident.roster.plan.incident.timezone)}, #{sighting.number})",
    )


def block_whereabouts(block: TagBlock, incident: Incident) -> Text:
    """Tags follow their trip to its end."""
    reckoning = trip_of(block, incident.ledger.fleet)
    if reckoning is None:
        return say("issued to {unit} (#{number})", unit=block.unit, number=block.number)
    trip, places = reckoning.trip.number, [each.place for each in reckoning.unloadings]
    if reckoning.is_open:
        aboard = say("aboard {unit}, trip {trip}", unit=block.unit, trip=trip)
        return join(aboard, say("or got off at {places}", places=join(*places, by="/")) if places else None)
    return say(
        "taken by {unit}, trip {trip}, to {places}", unit=block.unit, trip=trip, places=join(*places, by="/")
    )


def against_sob(incident: Incident) -> Text | None:
    register, on_board = incident.register, incident.ledger.on_board
    if not register.manifest or on_board is None or on_board == (sailed := register.sailed):
        return None
    return say(
        "Manifest has {count}, SOB {on_board}: {size} APART.",
        count=sailed,
        on_board=on_board,
        size=abs(sailed - on_board),
    )


def unchecked(incident: Incident) -> Text | None:
    register = incident.register
    return say("Names still unchecked: {count}.", count=len(register.missing)) if register.manifest else None


def in_summary(incident: Incident, by_centre: bool) -> Text | None:
    register = incident.register
    total, unlisted = len(register.manifest), len(register.unlisted)
    if not (total or unlisted):
        return None
    checked = say("Names checked {count} of {total}", count=total - len(register.missing), total=total)
    parts = listed(
        checked if total else say("Names taken {count}", count=unlisted),
        say("unlisted {count}", count=unlisted) if total and unlisted else None,
        *(_by_centre(incident) if by_centre else ()),
    )
    return join(sentence(parts), against_sob(incident))


def _by_centre(incident: Incident) -> Iterable[Text]:
    names = incident.register.names_by_place()
    for place in incident.roster.places.values():
        tally = incident.ledger.accounts[place.id].present
        if place.kind is PlaceKind.RECEPTION_CENTRE and (tally or names[place.id]):
            yield say("{place} {count} of {total}", place=place.id, count=names[place.id], total=tally)
