"""Decide which kind of report a clause is."""

from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.grammar.clues import Clues
from gateway.parsers.senses import MOVES, VERBS, S
from gateway.parsers.tokens import Token
from gateway.plan import PlaceKind, UnitKind

Kinds = tuple[Kind, ...]

_OF_A_UNIT: Final = (Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD)
_OF_A_PLACE: Final = (Kind.HEAD_COUNT, Kind.ARRIVAL, Kind.RELEASE)
_MORE_THAN_A_UNIT_HOLDS: Final = 1000


def kinds_of(clues: Clues, after: Kind | None) -> Kinds:
    """The one kind that it is; or several that it could be; or none.

    `after` is the kind of the clause before, if that was about a unit which this one may still be about.
    """
    if clues.verb is not None and clues.verb.sense in MOVES:
        return _move(clues, clues.verb)
    if clues.has(S.WATER):
        return (Kind.WATER,)
    if clues.units or (after and not clues.places and not clues.verb):
        return _state_of_a_unit(clues)
    if after and clues.has(S.REMAIN) and not clues.places:
        return (Kind.ABOARD,) if after in {Kind.DROP, Kind.TRANSFER} else (Kind.HEAD_COUNT, Kind.ABOARD)
    if clues.has(S.REMAIN):
        return (Kind.HEAD_COUNT,)
    if (clues.has(S.ON_BOARD) or clues.names_ship) and not clues.ashore:
        return _state_of_the_ship(clues)
    return _state_of_a_place(clues)


def _move(clues: Clues, verb: Token) -> Kinds:
    if clues.has(S.RELEASE) and not clues.units:
        return (Kind.RELEASE,)
    match verb.sense:
        case S.LEFT:
            return _left(clues, verb)
        case S.ARRIVAL if any(token.role in {S.ETA, S.WITHIN} for token in clues.tokens):
            return (Kind.ETA,)
        case S.RECEIVE if clues.places and len(clues.units) < 2:
            return _received(clues, verb)
        case S.TRANSFER if clues.ashore and len(clues.units) < 2:
            return (Kind.DROP, Kind.DEPARTURE)
        case S.PICKUP | S.DROP | S.UNLOAD if len({unit.key for unit in clues.units}) > 1:
            return (Kind.TRANSFER,)
        case S.PICKUP:
            return _picked_up(clues)
        case S.UNLOAD:
            return _unloaded(clues)
    return (VERBS[verb.sense],)


def _left(clues: Clues, verb: Token) -> Kinds:
    """`TENDER3 left with 112` is a departure, but `44 left` may have gone or stayed."""
    follows_figure = bool(clues.figures) and clues.figures[0].start < verb.start
    goes_somewhere = clues.has_place(S.TO, S.AT_OR_TO, S.ETA, S.FROM)
    if clues.names_ship and not clues.units and follows_figure and not goes_somewhere:
        is_plain = clues.has_place(S.AT) or clues.says_aboard
        return (Kind.HEAD_COUNT,) if is_plain else (Kind.HEAD_COUNT, Kind.DEPARTURE)
    if clues.figures and not clues.units and (follows_figure or not clues.has(S.WITH)):
        return (Kind.HEAD_COUNT, Kind.RELEASE)
    if follows_figure and not goes_somewhere and not clues.has(S.WITH, S.PICKUP, S.HEAD_COUNT):
        return (Kind.DEPARTURE, Kind.ABOARD)
    return (Kind.DEPARTURE, Kind.DROP) if clues.has_place(S.AT) else (Kind.DEPARTURE,)


def _received(clues: Clues, verb: Token) -> Kinds:
    """A place receives an arrival. A unit that receives from a place picks up."""
    is_units_doing = any(unit.role is None and unit.start < verb.start for unit in clues.units)
    if is_units_doing and clues.has_place(S.FROM):
        return (Kind.PICKUP,)
    is_sure = clues.ashore and clues.units and not (is_units_doing and clues.has_place(S.AT, S.AT_OR_TO))
    return (Kind.ARRIVAL,) if is_sure else (Kind.ARRIVAL, Kind.PICKUP)


def _picked_up(clues: Clues) -> Kinds:
    """A vehicle that has loaded and is on its way has left. A boat or aircraft may have had others aboard."""
    if any(unit.role is S.FROM for unit in clues.units):
        return (Kind.TRANSFER,)
    is_vehicle = any(unit.name and unit.name.kind is UnitKind.VEHICLE for unit in clues.units)
    return (Kind.DEPARTURE,) if is_vehicle and clues.has(S.HEADING) else (Kind.PICKUP,)


def _unloaded(clues: Clues) -> Kinds:
    """Unloading ends a trip, except at a hospital, where a bus sets down a few and goes on."""
    at_hospital = any(place.name and place.name.kind is PlaceKind.HOSPITAL for place in clues.places)
    return (Kind.DROP,) if at_hospital else (Kind.ARRIVAL,)


def _state_of_a_unit(clues: Clues) -> Kinds:
    if not clues.figures:
        is_expected = any(token.role in {S.ETA, S.WITHIN} and token.when for token in clues.tokens)
        return (Kind.ETA,) if is_expected else ()
    if clues.has(S.HEADING):
        return (Kind.DEPARTURE,)
    if clues.has(S.RELEASE, S.RETURNING) or (clues.has(S.OUT) and not clues.says_aboard):
        return (Kind.DEPARTURE, Kind.DROP, Kind.ABOARD)
    is_load = clues.says_aboard or clues.has(S.ON_BOARD, S.HEAD_COUNT) or clues.figures[0].role is S.TOTAL
    if not is_load or any(token.role is S.FUTURE for token in clues.tokens):
        return _OF_A_UNIT
    if not clues.ashore and not clues.has(S.SOMEWHERE, S.PIER):
        return (Kind.ABOARD,)
    return (Kind.DEPARTURE,) if clues.has_place(S.TO) else _OF_A_UNIT


def _state_of_the_ship(clues: Clues) -> Kinds:
    if clues.has(S.TRIAGE) or clues.is_all_colours:
        return (Kind.TRIAGE,)
    if clues.has(S.ON_BOARD):
        return (Kind.ON_BOARD,)
    if not clues.figures:
        return ()
    if clues.says_aboard or {figure.noun for figure in clues.figures} >= {S.PASSENGERS, S.CREW}:
        return (Kind.ON_BOARD,)
    if clues.has_place(S.FROM):
        return (Kind.DEPARTURE, Kind.HEAD_COUNT)
    return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else (Kind.HEAD_COUNT, Kind.ON_BOARD)


def _state_of_a_place(clues: Clues) -> Kinds:
    if clues.has(S.TRIAGE, S.RELEASE):
        return (Kind.TRIAGE,) if clues.has(S.TRIAGE) else (Kind.RELEASE,)
    if not clues.figures:
        return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else ()
    if clues.has(S.HEADING):
        return (Kind.DEPARTURE,)
    if clues.has(S.HEAD_COUNT) and not clues.is_all_colours:
        return (Kind.HEAD_COUNT,)
    if any(place.role in {S.TO, S.FROM, S.ETA} for place in clues.ashore) and not clues.has(S.HEAD_COUNT):
        return (Kind.DEPARTURE, Kind.ARRIVAL)
    return _without_a_verb(clues)


def _without_a_verb(clues: Clues) -> Kinds:
    if clues.is_all_colours:
        return (Kind.TRIAGE,) if clues.places or len(clues.figures) > 1 else ()
    if clues.has(S.OUT) and not clues.says_aboard:
        return (Kind.RELEASE,)
    if clues.places:
        is_held = clues.has(S.HAVE) or clues.figures[0].role is S.TOTAL
        return (Kind.HEAD_COUNT,) if is_held and not clues.says_aboard else _OF_A_PLACE
    if not clues.says_aboard:
        return ()
    is_a_shipload = sum(figure.value for figure in clues.figures) >= _MORE_THAN_A_UNIT_HOLDS
    return (Kind.ON_BOARD,) if is_a_shipload else (Kind.ABOARD,)
