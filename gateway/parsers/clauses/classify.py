"""Decide which kind of report a clause is: by its verb if that moves people, else by what it is about."""

from gateway.ledger.kinds import Kind
from gateway.parsers.clauses.clues import Clues, Kinds
from gateway.parsers.clauses.moves import kinds_of_move, kinds_without_a_verb
from gateway.parsers.senses import MOVES, PUNCTUATION, S
from gateway.parsers.tokens import Token
from gateway.plan import PlaceKind


def kinds_of(clues: Clues, after: Kind | None) -> Kinds:
    """The one kind that it is; or several that it could be; or none.

    `after` is the kind of the clause before, if that was about a unit which this one may still be about.
    """
    if clues.verb is not None and clues.verb.sense in MOVES:
        return kinds_of_move(clues, clues.verb)
    if clues.has(S.WATER):
        is_afloat = clues.units and (clues.has(S.WITH) or clues.says_aboard)  # `LB12 in the water with 140`.
        return (Kind.DEPARTURE, Kind.WATER) if is_afloat else (Kind.WATER,)
    if clues.has(S.REMAIN) and all(map(_is_the_boat, clues.units)):
        return _remaining(clues, after)
    if clues.gives_eta and clues.senses <= {S.ETA, S.TIME, S.PLACE, *PUNCTUATION} and clues.has(S.ETA):
        return (Kind.ETA,)
    if clues.units or (after and not clues.places and not clues.verb):
        return kinds_without_a_verb(clues)
    if after and clues.has(S.HEAD_COUNT) and all(each.is_a(PlaceKind.LANDING_SITE) for each in clues.places):
        return (Kind.ARRIVAL, Kind.HEAD_COUNT)
    if (clues.has(S.ON_BOARD) or clues.names_ship) and not clues.ashore:
        return _about_the_ship(clues)
    return _about_a_place(clues)


def _is_the_boat(unit: Token) -> bool:
    """People remain on `the boat` or `le bateau` when they are still on the ship."""
    return unit.noun is S.BOAT and unit.is_vague


def _remaining(clues: Clues, after: Kind | None) -> Kinds:
    if after is None or clues.places:
        return (Kind.HEAD_COUNT,)
    return (Kind.ABOARD,) if after in {Kind.DROP, Kind.TRANSFER} else (Kind.HEAD_COUNT, Kind.ABOARD)


def _about_the_ship(clues: Clues) -> Kinds:
    if clues.has(S.TRIAGE) or clues.is_all_colours:
        return (Kind.TRIAGE,)
    if clues.has(S.ON_BOARD):
        return (Kind.ON_BOARD,)
    if not clues.figures:
        return ()
    is_its_load = clues.says_aboard or (clues.has(S.HAVE) and clues.is_a_shipload)
    if is_its_load or {figure.noun for figure in clues.figures} >= {S.PASSENGERS, S.CREW}:
        return (Kind.ON_BOARD,)
    if clues.has_place(S.FROM):
        return (Kind.DEPARTURE, Kind.HEAD_COUNT)
    return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else (Kind.HEAD_COUNT, Kind.ON_BOARD)


def _about_a_place(clues: Clues) -> Kinds:
    if clues.has(S.TRIAGE, S.RELEASE):
        return (Kind.TRIAGE,) if clues.has(S.TRIAGE) else (Kind.RELEASE,)
    if not clues.figures:
        return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else ()
    if clues.has(S.HEADING):
        return (Kind.DEPARTURE,)
    if any(place.role in {S.TO, S.FROM, S.ETA} for place in clues.ashore) and not clues.has(S.HEAD_COUNT):
        return (Kind.DEPARTURE, Kind.ARRIVAL)
    if clues.is_all_colours:
        return _colours_alone(clues)
    return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else _figure_alone(clues)


def _colours_alone(clues: Clues) -> Kinds:
    if any(place.is_a(PlaceKind.MORGUE) for place in clues.places):
        return (Kind.HEAD_COUNT,)
    return (Kind.TRIAGE,) if clues.places or len(clues.figures) > 1 else ()


def _figure_alone(clues: Clues) -> Kinds:
    if clues.has(S.OUT) and not clues.says_aboard:
        return (Kind.RELEASE,)
    if clues.places:
        are_there = clues.has(S.AUXILIARY) and clues.figures[0].noun is S.PEOPLE
        is_held = (
            are_there or clues.has(S.HAVE) or clues.figures[0].role is S.TOTAL
        ) and not clues.says_aboard
        return (Kind.HEAD_COUNT,) if is_held else (Kind.HEAD_COUNT, Kind.ARRIVAL, Kind.RELEASE)
    if not clues.says_aboard:
        return ()
    return (Kind.ON_BOARD,) if clues.is_a_shipload else (Kind.ABOARD,)
