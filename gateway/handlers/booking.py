"""Turns complete reports into entries of the ledger, and reads them back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from gateway.briefing.read_backs import read_back
from gateway.briefing.terms import clock
from gateway.handlers.exchange import Exchange
from gateway.handlers.inbound import announcing
from gateway.handlers.response.destinations import warn_of_destination
from gateway.handlers.review import review
from gateway.handlers.times import eta_of, moment_of
from gateway.handlers.turn import Turn
from gateway.ledger.colours import NO_COLOURS, Colours
from gateway.ledger.entries import Carrier, Entry, HeadCount, Movement, Release, SceneFigure, TriageCount
from gateway.ledger.kinds import STOP_KINDS, Kind
from gateway.parsers.reading import Report
from gateway.plan import SHIP, PlaceKind, UnitKind
from gateway.state.events import Booked, UnitAdded, Withdrawn
from gateway.state.incident import Incident
from gateway.state.records import Member, Source
from gateway.state.roster import Roster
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
            entry = _entry(turn, report, exchange.sender, source, number or incident.last_report_number + 1)
            if isinstance(entry, Movement) and entry.kind in STOP_KINDS:
                entry = _as_understood(incident, entry)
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


def busiest_site(incident: Incident, other_than: str | None = None) -> str:
    """The landing site with the most people waiting; the plan's first on a tie."""
    sites = incident.roster.places_of(PlaceKind.LANDING_SITE)
    others = [site for site in sites if site != other_than] or sites
    return max(others, key=lambda site: incident.ledger.accounts[site].present, default=SHIP)


def carrier(roster: Roster, unit: str) -> Carrier:
    return Carrier(unit, roster.units[unit].kind, roster.window(unit), roster.units[unit].home)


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


def _entry(turn: Turn, report: Report, sender: Member, source: Source, number: int) -> Entry:
    roster, kind, place, count = turn.incident.roster, report.kind, report.place or SHIP, report.count or 0
    time = min(moment_of(report.at, source.time, turn.zone), source.time) if report.at else source.time
    common: dict[str, Any] = {
        "number": number,
        "time": time,
        "reporter": sender.id,
        "estimate": report.estimate,
    }
    match kind:
        case Kind.ON_BOARD | Kind.WATER:
            return SceneFigure(kind=kind, count=count, **common)
        case Kind.HEAD_COUNT:
            return HeadCount(
                place=place, count=count, window=roster.window(), by_radio=source.by_radio, **common
            )
        case Kind.RELEASE:
            return Release(place=place, count=count, window=roster.window(), **common)
        case Kind.TRIAGE:
            return TriageCount(place=place, colours=report.colours or NO_COLOURS, **common)
    assert kind is not None
    assert report.unit is not None
    return Movement(
        kind=kind,
        unit=carrier(roster, report.unit),
        count=report.count,
        origin=report.origin,
        destination=report.destination,
        receiver=carrier(roster, report.destination)
        if kind is Kind.TRANSFER and report.destination
        else None,
        colours=report.colours or NO_COLOURS,
        special_needs=report.special_needs,
        medevac=report.medevac,
        eta=eta_of(report.eta, source.time, turn.zone) if report.eta else None,
        reporter_post=sender.post,
        reporter_unit=sender.unit,
        busiest_site=busiest_site(turn.incident, other_than=report.destination),
        **common,
    )


def _as_understood(incident: Incident, stop: Movement) -> Movement:
    if _is_an_empty_unit_come_to_load(incident, stop):
        return replace(stop, count=0)
    patients = _patients_set_down(incident, stop)
    return replace(stop, colours=patients) if patients else stop


def _patients_set_down(incident: Incident, stop: Movement) -> Colours:
    """Those whom a bus leaves at a hospital on its way are its patients, the worst first."""
    trip = incident.ledger.fleet.histories[stop.unit.id].under_way
    if not (trip and trip.colours and stop.count and stop.count < trip.load) or stop.colours:
        return NO_COLOURS
    is_first_word = all(stop.destination != each.place for each in trip.unloadings)
    is_a_hospital = incident.roster.kind_of(stop.destination) is PlaceKind.HOSPITAL
    return replace(trip.colours, black=0).first(stop.count) if is_a_hospital and is_first_word else NO_COLOURS


def _is_an_empty_unit_come_to_load(incident: Incident, entry: Movement) -> bool:
    """`BUS7 ARR LS1`, with nobody known aboard, is not a busload that somebody forgot to count."""
    if entry.kind is not Kind.ARRIVAL or entry.count is not None:
        return False
    place = incident.roster.places.get(entry.destination or SHIP)
    loads_here = place is None or (
        entry.unit.kind is UnitKind.VEHICLE and place.kind is PlaceKind.LANDING_SITE
    )
    last = incident.ledger.fleet.histories[entry.unit.id].last
    unloads_here = last and (
        last.is_open or any(entry.destination in stop.places for stop in last.trip.stops)
    )
    return loads_here and not unloads_here
