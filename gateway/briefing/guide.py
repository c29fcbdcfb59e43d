"""The right form of each message, shown with the sender's own unit and post."""

from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.reading import Verb
from gateway.plan import PlaceKind, Role, UnitKind
from gateway.state.records import Member
from gateway.state.roster import Roster

_FORMS: Final[dict[Kind | Verb, str]] = {
    Kind.DEPARTURE: "{unit} DEP 40",
    Kind.ARRIVAL: "{unit} ARR {place} 40",
    Kind.PICKUP: "{unit} PICKUP 3",
    Kind.ABOARD: "{unit} POB 40",
    Kind.DROP: "{unit} DROP 4 {place}",
    Kind.TRANSFER: "{unit} XFER 7 TO {other}",
    Kind.ETA: "{unit} ETA 1430",
    Kind.HEAD_COUNT: "{place} COUNT 312",
    Kind.RELEASE: "{place} OUT 40",
    Kind.ON_BOARD: "SOB 2400",
    Kind.WATER: "PIW 3",
    Kind.TRIAGE: "{place} TRIAGE 3R 5Y 12G 1B",
    Verb.UNDO: "UNDO",
    Verb.CORRECT: "CORR 41",
    Verb.RESOLVE: "RESOLVE Q1 110 <why>",
    Verb.STATUS: "STATUS",
    Verb.SITREP: "SITREP",
    Verb.QUERIES: "QUERIES",
    Verb.CRITICAL: "CRIT <text>",
    Verb.ACKNOWLEDGE: "ACK 7",
    Verb.FOLLOW: "FOLLOW SITREP",
    Verb.MUTE: "MUTE SITREP",
    Verb.ADD: "ADD BOAT EVENING STAR, ADD SITE LS3 Pier 6",
    Verb.LANGUAGE: "LANG EN, LANG ES, LANG FR",
    Verb.UNREAD: "UNREAD",
    Verb.RESTATE: "RESTATE U1 {unit} DEP 40",
    Verb.INVITE: "INVITE landing {place}",
    Verb.JOIN: "JOIN <code>",
    Verb.ADMIT: "ADMIT S1 landing {place}",
    Verb.PEOPLE: "PEOPLE",
    Verb.ASSIGN: "ASSIGN <id> landing {place}",
    Verb.HANDOVER: "HANDOVER <id> <id>",
    Verb.REMOVE: "REMOVE <id>",
}
_PUTTING_RIGHT: Final = (Verb.CORRECT, Verb.UNDO, Verb.CRITICAL)
_COMMANDING: Final = (Verb.SITREP, Verb.QUERIES, Verb.ACKNOWLEDGE, Verb.RESOLVE, Kind.ON_BOARD, Verb.UNREAD)
_BY_ROLE: Final[dict[Role, tuple[Kind | Verb, ...]]] = {
    Role.UC: (*_COMMANDING, Verb.PEOPLE, Verb.INVITE),
    Role.SMC: (*_COMMANDING, Verb.PEOPLE, Verb.INVITE),
    Role.OSC: (Kind.DEPARTURE, Kind.PICKUP, Kind.ON_BOARD, Kind.WATER, Verb.STATUS, *_PUTTING_RIGHT),
    Role.MASTER: (Kind.ON_BOARD, Kind.DEPARTURE, Kind.HEAD_COUNT, Kind.WATER, *_PUTTING_RIGHT),
    Role.CRAFT: (Kind.DEPARTURE, Kind.ARRIVAL, Kind.PICKUP, *_PUTTING_RIGHT),
    Role.LANDING: (Kind.ARRIVAL, Kind.DEPARTURE, Kind.TRIAGE, *_PUTTING_RIGHT),
    Role.TRANSPORT: (Kind.DEPARTURE, Kind.ARRIVAL, Kind.DROP, *_PUTTING_RIGHT),
    Role.RECEPTION: (Kind.ARRIVAL, Kind.HEAD_COUNT, Kind.RELEASE, *_PUTTING_RIGHT),
    Role.TRIAGE: (Kind.TRIAGE, Kind.DEPARTURE, *_PUTTING_RIGHT),
    Role.MEDICAL: (Kind.ARRIVAL, Kind.HEAD_COUNT, Kind.TRIAGE, *_PUTTING_RIGHT),
    Role.ACCOUNTABILITY: (Verb.SITREP, Verb.QUERIES, Verb.RESOLVE, Kind.HEAD_COUNT, Verb.UNREAD),
    Role.PIO: (Verb.CRITICAL,),
    Role.OBSERVER: (Verb.STATUS, Verb.SITREP, Verb.MUTE, Verb.CRITICAL),
}
_ASHORE: Final = frozenset({Role.TRANSPORT, Role.RECEPTION, Role.TRIAGE, Role.MEDICAL})


def form_of(what: Kind | Verb | None, member: Member, roster: Roster, unit: str | None = None) -> str:
    """With nothing to go on, the form that this person's role uses most."""
    form = _FORMS.get(what, what.upper()) if what else _FORMS[_BY_ROLE[member.roles[0]][0]]
    ashore = member.roles[0] in _ASHORE
    units = sorted(roster.units.values(), key=lambda each: (each.kind is UnitKind.VEHICLE) != ashore)
    unit = unit or member.unit or (units[0].id if units else "TENDER1")
    by_road = unit in roster.units and roster.units[unit].kind is UnitKind.VEHICLE
    centre = what in (Kind.HEAD_COUNT, Kind.RELEASE) or (by_road and what is not Kind.TRIAGE)
    usual = PlaceKind.RECEPTION_CENTRE if centre else PlaceKind.LANDING_SITE
    place = member.post or next((each.id for each in roster.places.values() if each.kind is usual), "LS1")
    if member.roles[0] is Role.MASTER and what is Kind.HEAD_COUNT:
        return "SHIP REMAIN 29"
    other = next((each.id for each in units if each.id != unit), "CUTTER1")
    return form.format(unit=unit, place=place, other=other)


def forms_for(member: Member, roster: Roster) -> list[str]:
    return [form_of(what, member, roster) for what in _BY_ROLE[member.roles[0]]]
