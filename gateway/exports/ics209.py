"""ICS 209, the incident status summary. Its blocks keep the numbers that they have on the official form."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Final

from gateway.briefing import names
from gateway.briefing.response import Response
from gateway.briefing.situation import Situation
from gateway.briefing.terms import clock
from gateway.exports import tallies, times, wording
from gateway.exports.deaths import confirmed_dead
from gateway.exports.dossier import Dossier
from gateway.exports.history import History, history_of, incident_at
from gateway.exports.pdf import form
from gateway.exports.pdf.typesetting import Typesetter
from gateway.exports.table import Cell, Table
from gateway.ledger.problems import ProblemKind
from gateway.parsers.remarks import Detail, Topic
from gateway.plan import SHIP, PlaceKind, Role, UnitKind
from gateway.state import response
from gateway.state.incident import Incident
from gateway.state.text import join, lines

PERIOD: Final = timedelta(hours=1)
"""What an update covers. A final report covers the whole incident."""
MOST_EVENTS: Final = 8
_COLUMNS: Final = {"Status": 30, "This period": 12, "To date": 12, "Basis": 66}
_PUBLIC: Final = {
    "Fatalities": "Exact reports only. Deaths are never estimated.",
    "With injuries or illness": "Triaged red, yellow or green.",
    "Trapped or in need of rescue": "Not yet reported off the ship, or in the water.",
    "Missing": "Left on a unit and did not get off it, or not found by the master's count.",
    "Evacuated": "Taken off the ship or out of the water.",
    "Sheltering in place": "Confirmed by the master to remain aboard.",
    "In temporary shelters": "At reception centres.",
}
_RESPONDERS: Final = {
    "Fatalities": "Reported black. Deaths are never estimated.",
    "With injuries or illness": "Reported hurt.",
    "Not answering the roll call": "Blank until a roll call is held.",
}

Figures = tuple[int | None, ...]


def write(dossier: Dossier, typesetter: Typesetter) -> bytes:
    return form.typeset("ICS 209", "Incident status summary", _parts(dossier), dossier, typesetter)


def _parts(dossier: Dossier) -> Iterator[form.Part]:
    history, opened = history_of(dossier), dossier.opening.time
    start = opened if dossier.incident.closing else max(opened, dossier.as_of - PERIOD)
    before = None if start == opened else incident_at(start, dossier, history)
    yield _identity(dossier, start)
    yield form.figures(tallies.headline(dossier))
    for title, bases, count in (
        ("31. Public status summary", _PUBLIC, _public),
        ("32. Responder status summary", _RESPONDERS, _responders),
    ):
        then = count(before, start) if before else (0,) * len(bases)
        rows = list(map(_row, bases, then, count(dossier.incident, dossier.as_of), bases.values()))
        yield form.table(Table(title, _COLUMNS, rows), dossier)
    yield _narrative(dossier, history, start)
    yield form.table(tallies.places(dossier), dossier, "Where people are")
    yield form.table(_resources(dossier), dossier)
    yield form.signature("13. Approved by")


def _identity(dossier: Dossier, start: datetime) -> form.Part:
    zone, opened = dossier.zone, dossier.opening.time
    version = "Final" if dossier.incident.closing else "Initial" if start == opened else "Update"
    return form.boxes(
        {
            "1. Incident name": dossier.incident.name,
            "2. Incident number": f"{dossier.number} in this gateway",
            "3. Report version": version,
        },
        {
            "4. Incident commanders": wording.holders(Role.UC, dossier),
            "6. Incident start": times.in_full(opened, zone),
            "11. For time period": f"{times.in_brief(start, zone)} to {times.in_brief(dossier.as_of, zone)}",
        },
        {
            "9. Incident definition": wording.detail(Detail.SITUATION, dossier) or "Mass rescue operation",
            "25. Location": wording.detail(Detail.POSITION, dossier),
        },
    )


def _row(status: str, then: int | None, now: int | None, basis: str) -> tuple[Cell, ...]:
    change = None if then is None or now is None else f"{now - then:+}" if now != then else 0
    return status, change, "not known" if now is None and status in _PUBLIC else now, basis


def _public(incident: Incident, now: datetime) -> Figures:
    ledger, survey = incident.ledger, incident.survey(now)
    centres = (each.id for each in incident.roster.places.values() if each.kind is PlaceKind.RECEPTION_CENTRE)
    not_found = sum(
        max(each.expected - each.found, 0)
        for each in survey.problems.values()
        if each.kind is ProblemKind.HEAD_COUNT and each.place == SHIP
    )
    not_off = None if ledger.ship is None else ledger.ship - survey.confirmed_aboard - not_found
    return (
        confirmed_dead(incident, now),
        survey.triage.total - survey.triage.black,
        (ledger.water or None) if not_off is None else max(not_off, ledger.water),
        ledger.fleet.unreconciled + not_found,
        ledger.off_ship,
        survey.confirmed_aboard,
        sum(ledger.accounts[centre].present for centre in centres),
    )


def _responders(incident: Incident, _: datetime) -> Figures:
    dead = sum(each.colours.black for each in incident.facts.every(Topic.RESPONDER))
    silent = len(response.silent(incident)) if incident.facts.latest(Topic.ROLL_CALL) else None
    return dead, response.responders_hurt(incident) - dead, silent


def _narrative(dossier: Dossier, history: History, start: datetime) -> form.Part:
    situation = Situation(dossier.incident, dossier.as_of)
    told = Response(situation)
    queries = (f"Q{story.ref}: {wording.query(story, dossier)}" for story in history.open_queries)
    states = (told.scene(), told.phase(), told.medevacs(), situation.triage_by_place(), situation.estimates())
    remarks = join(*states, names.in_summary(dossier.incident, by_centre=False))
    return form.boxes(
        {"28. Significant events for the time period": _events(dossier, start)},
        {
            "33. Life, safety and health remarks": dossier.words(
                lines(wording.standing(dossier), remarks, *queries, *wording.troubles(dossier))
            )
        },
        {
            "29. Hazards": wording.detail(Detail.HAZARDS, dossier),
            "35. Weather concerns": dossier.words(
                lines(wording.detail(Detail.WEATHER, dossier), told.storm())
            ),
        },
        {
            "39. Critical resource needs": "\n".join(wording.needs(dossier)),
            "41. Planned actions": wording.detail(Detail.INTENT, dossier),
        },
    )


def _events(dossier: Dossier, start: datetime) -> str:
    alerts = [alert for alert in dossier.incident.alerts.values() if alert.time >= start]
    told = [f"{clock(each.time, dossier.zone)}  {dossier.words(each.text)}" for each in alerts[-MOST_EVENTS:]]
    if left_out := len(alerts) - len(told):
        told.insert(0, f"The last {len(told)} alerts. The workbook also has the {left_out} before them.")
    return "\n".join(told) or "No alert was raised."


def _resources(dossier: Dossier) -> Table:
    incident = dossier.incident
    rows: list[tuple[Cell, ...]] = []
    for kind in UnitKind:
        units = (unit.id for unit in incident.roster.units.values() if unit.kind is kind)
        each_unit = [
            (1, bool(each.trips), bool(each.open_trips), len(each.trips), each.aboard, tallies.landed(each))
            for each in map(incident.ledger.fleet.histories.__getitem__, units)
        ]
        if each_unit:
            rows.append((kind.capitalize(), *map(sum, zip(*each_unit, strict=True))))
    headings = ("Listed", "Committed", "Under way", "Trips", "Aboard", "Landed")
    return Table("49. Resources", {"Kind": 30} | dict.fromkeys(headings, 15), rows)
