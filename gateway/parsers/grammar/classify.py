"""Decide which kind of report a clause is."""

from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.grammar.clues import Clues
from gateway.parsers.senses import MOVES, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token
from gateway.plan import PlaceKind, UnitKind

Kinds = tuple[Kind, ...]

_OF_A_UNIT: Final = (Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD)
_OF_A_PLACE: Final = (Kind.HEAD_COUNT, Kind.ARRIVAL, Kind.RELEASE)
_IMPLIED: Final = {S.HEADING: Kind.DEPARTURE, S.PRESENCE: Kind.ARRIVAL, S.SEA: Kind.PICKUP}
_MORE_THAN_A_UNIT_HOLDS: Final = 1000


def kinds_of(clues: Clues, after: Kind | None) -> Kinds:
    """The one kind that it is; or several that it could be; or none.

    `after` is the kind of the clause before, if that was about a unit which this one may still be about.
    """
    if clues.verb is not None and clues.verb.sense in MOVES:
        return _move(clues, clues.verb)
    if clues.has(S.WATER):
        return (Kind.WATER,)
    if clues.has(S.REMAIN) and clues.units and all(_is_the_boat(unit) for unit in clues.units):
        return (Kind.HEAD_COUNT,)
    if clues.units or (after and not clues.places and not clues.verb):
        return _state_of_a_unit(clues)
    if after and clues.has(S.REMAIN) and not clues.places:
        return (Kind.ABOARD,) if after in {Kind.DROP, Kind.TRANSFER} else (Kind.HEAD_COUNT, Kind.ABOARD)
    if clues.has(S.REMAIN):
        return (Kind.HEAD_COUNT,)
    if (
        after
        and clues.has(S.HEAD_COUNT)
        and all(_is_a(place, PlaceKind.LANDING_SITE) for place in clues.places)
    ):
        return (Kind.ARRIVAL, Kind.HEAD_COUNT)
    if (clues.has(S.ON_BOARD) or clues.names_ship) and not clues.ashore:
        return _state_of_the_ship(clues)
    return _state_of_a_place(clues)


def _is_the_boat(unit: Token) -> bool:
    """People remain on `the boat` or `le bateau` when they are still on the ship."""
    return unit.noun is S.BOAT and unit.name is not None and unit.name.vague


def _move(clues: Clues, verb: Token) -> Kinds:
    if clues.has(S.RELEASE) and not clues.units:
        return (Kind.RELEASE,)
    match verb.sense:
        case S.DEPARTURE if clues.has(S.SEA):
            return (Kind.PICKUP, Kind.DEPARTURE)
        case S.DEPARTURE | S.LEAVE if not clues.units and _is_from_a_centre(clues, verb):
            return (Kind.RELEASE, Kind.DEPARTURE)
        case S.LEFT:
            return _left(clues, verb)
        case S.ARRIVAL if any(token.role in {S.ETA, S.WITHIN} for token in clues.tokens):
            return (Kind.ETA,)
        case S.ARRIVAL if clues.names_ship and not clues.has_place(S.FROM) and not clues.figures:
            return ()  # It has come back for more.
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


def _is_from_a_centre(clues: Clues, verb: Token) -> bool:
    centres = (
        place for place in clues.places if _is_a(place, PlaceKind.RECEPTION_CENTRE, PlaceKind.HOSPITAL)
    )
    return any(place.role is S.FROM or (place.role is None and place.start < verb.start) for place in centres)


def _is_a(token: Token, *kinds: PlaceKind | UnitKind) -> bool:
    return token.name is not None and token.name.kind in kinds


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
    is_vehicle = any(_is_a(unit, UnitKind.VEHICLE) for unit in clues.units)
    return (Kind.DEPARTURE,) if is_vehicle and clues.has(S.HEADING) else (Kind.PICKUP,)


def _unloaded(clues: Clues) -> Kinds:
    """Unloading ends a trip, except at a hospital, where a bus sets down a few and goes on."""
    at_hospital = any(_is_a(place, PlaceKind.HOSPITAL) for place in clues.places)
    return (Kind.DROP,) if at_hospital else (Kind.ARRIVAL,)


def _state_of_a_unit(clues: Clues) -> Kinds:
    if not clues.figures:
        is_expected = any(token.role in {S.ETA, S.WITHIN} and token.when for token in clues.tokens)
        return (Kind.ETA,) if is_expected else ()
    if clues.has(S.HEADING, S.PRESENCE, S.SEA):
        implied = (kind for sense, kind in _IMPLIED.items() if clues.has(sense))
        return tuple(implied)
    if (
        clues.has(S.RETURNING)
        and clues.ashore
        and clues.has_place(S.TO, S.AT_OR_TO)
        and clues.figures[0].value
    ):
        return (Kind.DEPARTURE,)
    if clues.has(S.RELEASE, S.RETURNING) or (clues.has(S.OUT) and not clues.says_aboard):
        return (Kind.DEPARTURE, Kind.DROP, Kind.ABOARD)
    if _is_at_journeys_end(clues) or _is_counted_off(clues):
        return (Kind.ARRIVAL,)
    if clues.ashore and clues.has_place(S.TO) and (clues.has(S.WITH) or clues.has_place(S.FROM)):
        return (Kind.DEPARTURE,)
    is_load = clues.says_aboard or clues.has(S.ON_BOARD, S.HEAD_COUNT) or clues.figures[0].role is S.TOTAL
    if not is_load or any(token.role is S.FUTURE for token in clues.tokens):
        return _OF_A_UNIT
    if not clues.ashore and not clues.has(S.SOMEWHERE, S.PIER):
        return (Kind.PICKUP,) if clues.figures[0].role is S.MORE else (Kind.ABOARD,)
    return (Kind.DEPARTURE,) if clues.has_place(S.TO) else _OF_A_UNIT


def _is_counted_off(clues: Clues) -> bool:
    """`110 off TENDER3`."""
    if len(clues.units) != 1 or clues.units[0].role is not S.FROM or clues.says_aboard:
        return False
    is_plain = clues.senses <= {S.FIGURE, S.UNIT, S.PLACE, S.HEAD_COUNT, S.TIME, S.NOW, *PUNCTUATION}
    return is_plain and clues.figures[0].start < clues.units[0].start and not clues.has_place(S.TO, S.FROM)


def _is_at_journeys_end(clues: Clues) -> bool:
    """`AMB1 at HOSP1 with 2` has arrived. A bus at a landing site may be loading, and a helicopter anywhere."""
    if (
        len(clues.places) != 1
        or not clues.has_place(S.AT)
        or not (clues.has(S.WITH) or clues.figures[0].noun)
    ):
        return False
    if any(token.role in {S.FUTURE, S.ETA, S.WITHIN} for token in clues.tokens):
        return False
    if _is_a(clues.places[0], PlaceKind.LANDING_SITE):
        return any(_is_a(unit, UnitKind.BOAT) for unit in clues.units)
    return bool(clues.ashore) and any(_is_a(unit, UnitKind.VEHICLE) for unit in clues.units)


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
    at_morgue = any(_is_a(place, PlaceKind.MORGUE) and place.role is not S.TO for place in clues.places)
    if (clues.has(S.HEAD_COUNT) and not clues.is_all_colours) or (at_morgue and clues.is_all_colours):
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
