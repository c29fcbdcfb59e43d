"""The kind of a report about a unit, which its verb only begins to settle."""

from collections.abc import Callable
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.clues import Clues, Kinds
from gateway.parsers.senses import DEPARTURES, PUNCTUATION, S, Sense
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table
from gateway.plan import SHIP, PlaceKind, UnitKind

_UNSAID: Final = (Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD)
_IMPLIED: Final = {S.HEADING: Kind.DEPARTURE, S.PRESENCE: Kind.ARRIVAL, S.SEA: Kind.PICKUP}
_PLAIN: Final = PUNCTUATION | {S.FIGURE, S.UNIT, S.PLACE, S.HEAD_COUNT, S.TIME, S.NOW}


def kinds_of_move(clues: Clues, verb: Token) -> Kinds:
    if not clues.units and (clues.has(S.RELEASE) or (clues.has(S.HOME) and verb.sense in DEPARTURES)):
        return (Kind.RELEASE,)
    has_two_parties = len({unit.key for unit in clues.units}) > 1 and any(unit.role for unit in clues.units)
    if has_two_parties and verb.sense in {S.PICKUP, S.DROP, S.UNLOAD}:
        return (Kind.TRANSFER,)
    return _BY_VERB[verb.sense](clues, verb)


def _departed(clues: Clues, verb: Token) -> Kinds:
    """With no unit, it may be the ship that sailed, or people who left a centre."""
    if clues.has(S.SEA):
        return (Kind.PICKUP, Kind.DEPARTURE)
    if clues.units:
        return (Kind.DEPARTURE,)
    subjects = [place for place in clues.places if place.role is None and place.start < verb.start]
    if clues.is_a_shipload or (clues.has(S.WITH) and any(place.key == SHIP for place in subjects)):
        is_plain = clues.has(S.ON_BOARD) or (subjects and clues.says_aboard)
        return (Kind.ON_BOARD,) if is_plain else (Kind.ON_BOARD, Kind.DEPARTURE)
    origins = (*subjects, *(place for place in clues.places if place.role is S.FROM))
    from_a_centre = any(place.is_a(PlaceKind.RECEPTION_CENTRE, PlaceKind.HOSPITAL) for place in origins)
    if from_a_centre and any(token.key in table("formalities") for token in clues.tokens):
        return (Kind.RELEASE,)
    return (Kind.RELEASE, Kind.DEPARTURE) if from_a_centre else (Kind.DEPARTURE,)


def _left(clues: Clues, verb: Token) -> Kinds:
    """`TENDER3 left with 112` is a departure, but `44 left` may have gone or stayed."""
    follows_figure = bool(clues.figures) and clues.figures[0].start < verb.start
    may_remain = follows_figure and not clues.has_place(S.TO, S.AT_OR_TO, S.ETA, S.FROM)
    if may_remain and clues.names_ship and not clues.units:
        is_plain = clues.has_place(S.AT) or clues.says_aboard
        return (Kind.HEAD_COUNT,) if is_plain else (Kind.HEAD_COUNT, Kind.DEPARTURE)
    if clues.figures and not clues.units and (follows_figure or not clues.has(S.WITH)):
        return (Kind.HEAD_COUNT, Kind.RELEASE)
    if may_remain and not clues.has(S.WITH, S.PICKUP, S.HEAD_COUNT):
        return (Kind.DEPARTURE, Kind.ABOARD)
    may_be_a_drop = clues.has_place(S.AT) and not clues.has(S.PICKUP)
    return (Kind.DEPARTURE, Kind.DROP) if may_be_a_drop else _departed(clues, verb)


def _arrived(clues: Clues, _: Token) -> Kinds:
    """A unit alongside the ship with no count has come back for more."""
    if clues.has_role(S.ETA, S.WITHIN):
        return (Kind.ETA,)
    is_back = clues.names_ship and not clues.has_place(S.FROM) and not clues.figures
    return () if is_back else (Kind.ARRIVAL,)


def _picked_up(clues: Clues, _: Token) -> Kinds:
    """A vehicle that has loaded and is on its way has left. A boat or aircraft may have had others aboard."""
    if any(unit.role is S.FROM for unit in clues.units):
        return (Kind.TRANSFER,)
    if [place.role for place in clues.places] == [S.TO] and not clues.has(S.HEADING, S.SEA, S.WATER):
        return (Kind.PICKUP, Kind.DEPARTURE, Kind.ARRIVAL)  # `Took 44 to RC1`.
    has_left = clues.has(S.HEADING) and any(unit.is_a(UnitKind.VEHICLE) for unit in clues.units)
    return (Kind.DEPARTURE,) if has_left else (Kind.PICKUP,)


def _unloaded(clues: Clues, _: Token) -> Kinds:
    """Unloading ends a trip, except at a hospital, where a bus sets down a few and goes on."""
    return (Kind.DROP,) if any(place.is_a(PlaceKind.HOSPITAL) for place in clues.places) else (Kind.ARRIVAL,)


def _transferred(clues: Clues, _: Token) -> Kinds:
    """Those `moved to HOSP1` may be there or on their way. `Put 45 on BUS7` has no giver."""
    if [unit.role for unit in clues.units] in ([S.AT], [S.ABOARD]):
        return (Kind.PICKUP, Kind.TRANSFER)
    return (Kind.DROP, Kind.DEPARTURE) if clues.ashore and len(clues.units) < 2 else (Kind.TRANSFER,)


def _received(clues: Clues, verb: Token) -> Kinds:
    """A place receives an arrival. A unit receives a transfer or, from a place, a pickup."""
    if not clues.places or len(clues.units) > 1:
        return (Kind.TRANSFER,)
    is_units_doing = any(unit.role is None and unit.start < verb.start for unit in clues.units)
    if is_units_doing and clues.has_place(S.FROM):
        return (Kind.PICKUP,)
    is_sure = clues.ashore and clues.units and not (is_units_doing and clues.has_place(S.AT, S.AT_OR_TO))
    return (Kind.ARRIVAL,) if is_sure else (Kind.ARRIVAL, Kind.PICKUP)


_BY_VERB: Final[dict[Sense, Callable[[Clues, Token], Kinds]]] = {
    S.DEPARTURE: _departed,
    S.LEAVE: _departed,
    S.LEFT: _left,
    S.ARRIVAL: _arrived,
    S.PICKUP: _picked_up,
    S.DROP: lambda _clues, _verb: (Kind.DROP,),
    S.UNLOAD: _unloaded,
    S.TRANSFER: _transferred,
    S.RECEIVE: _received,
}


def kinds_without_a_verb(clues: Clues) -> Kinds:
    if not clues.figures:
        return (Kind.ETA,) if clues.gives_eta else ()
    if implied := tuple(kind for sense, kind in _IMPLIED.items() if clues.has(sense)):
        return implied
    if _is_bound_somewhere(clues):
        return (Kind.DEPARTURE,)
    if clues.has(S.RELEASE, S.RETURNING) or (clues.has(S.OUT) and not clues.says_aboard):
        return (Kind.DEPARTURE, Kind.DROP, Kind.ABOARD)
    if _is_at_journeys_end(clues) or _is_counted_off(clues):
        return (Kind.ARRIVAL,)
    if not _is_a_load(clues) or clues.has_role(S.FUTURE) or clues.ashore or clues.has(S.SOMEWHERE, S.PIER):
        return _UNSAID
    return (Kind.PICKUP,) if clues.figures[0].role is S.MORE else (Kind.ABOARD,)


def _is_a_load(clues: Clues) -> bool:
    return clues.says_aboard or clues.has(S.ON_BOARD, S.HEAD_COUNT) or clues.figures[0].role is S.TOTAL


def _is_bound_somewhere(clues: Clues) -> bool:
    """`AMB1 to HOSP1 with 2`, `TENDER3 off the ship with 112`. A bare `BUS7 44 to RC1` may be an order."""
    if any(
        each.key == SHIP and each.role is S.FROM and each.end < clues.figures[0].start
        for each in clues.places
    ):
        return clues.has(S.WITH) or clues.says_aboard
    towards = {S.TO, S.AT_OR_TO} if clues.has(S.RETURNING, S.RELEASE) else {S.TO}
    if not any(place.role in towards for place in clues.ashore) or clues.has_role(S.FUTURE):
        return False
    return clues.figures[0].value > 0 and (
        _is_a_load(clues) or clues.has(S.WITH, S.MEDEVAC) or clues.has_place(S.FROM)
    )


def _is_at_journeys_end(clues: Clues) -> bool:
    """`AMB1 at HOSP1 with 2` has arrived. A bus at a landing site, or an aircraft, may be loading."""
    is_loaded = clues.has(S.WITH) or clues.figures[0].noun is not None
    if (
        not is_loaded
        or [place.role for place in clues.places] != [S.AT]
        or clues.has(S.ETA)
        or clues.gives_eta
    ):
        return False
    carrier = UnitKind.BOAT if clues.places[0].is_a(PlaceKind.LANDING_SITE) else UnitKind.VEHICLE
    return bool(clues.ashore) and any(unit.is_a(carrier) for unit in clues.units)


def _is_counted_off(clues: Clues) -> bool:
    """`110 off TENDER3`."""
    if [unit.role for unit in clues.units] != [S.FROM] or clues.says_aboard or clues.has_place(S.TO, S.FROM):
        return False
    return clues.senses <= _PLAIN | {S.HAVE, S.AUXILIARY} and clues.figures[0].start < clues.units[0].start
