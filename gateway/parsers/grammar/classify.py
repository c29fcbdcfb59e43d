"""Decide which kind of report a clause is."""

from collections.abc import Sequence
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.senses import COLOURS, MOVES, VERBS, S, Sense
from gateway.parsers.tokens import Token, first, having
from gateway.plan import SHIP

Kinds = tuple[Kind, ...]

_OF_A_UNIT: Final = (Kind.DEPARTURE, Kind.ARRIVAL, Kind.ABOARD)
_OF_A_PLACE: Final = (Kind.HEAD_COUNT, Kind.ARRIVAL, Kind.RELEASE)
_OF_THE_SHIP: Final = (Kind.HEAD_COUNT, Kind.ON_BOARD)
_STRONGEST_FIRST: Final = (S.ARRIVAL, S.DEPARTURE, S.LEAVE, S.LEFT, S.DROP, S.TRANSFER, S.RECEIVE, S.PICKUP)
_TOWARDS: Final = frozenset({S.TO, S.AT_OR_TO, S.ETA})
_MORE_THAN_A_UNIT_HOLDS: Final = 1000


class Clues:
    """What a clause holds, gathered once for the stages that ask."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.senses = {token.sense for token in tokens}
        self.units = having(tokens, {S.UNIT})
        self.places = having(tokens, {S.PLACE})
        self.figures = having(tokens, {S.FIGURE, S.ODD_NUMBER})
        self.aboard = S.ABOARD in self.senses or any(each.aboard or each.role is S.ABOARD for each in tokens)
        self.ashore = [place for place in self.places if place.key != SHIP]
        self.names_ship = len(self.ashore) < len(self.places)
        strongest = next((sense for sense in _STRONGEST_FIRST if sense in self.senses), None)
        self.verb = first(tokens, {strongest} if strongest else VERBS)

    def has(self, *senses: Sense) -> bool:
        return not self.senses.isdisjoint(senses)

    @property
    def is_coloured(self) -> bool:
        return any(figure.noun in COLOURS for figure in self.figures)


def kinds_of(clues: Clues, *, of_a_unit: bool) -> Kinds:
    """The one kind that it is; or several that it could be; or none."""
    if clues.verb is not None and clues.verb.sense in MOVES:
        return _move(clues, clues.verb)
    if clues.has(S.WATER):
        return (Kind.WATER,)
    if clues.units or (of_a_unit and not clues.places and not clues.verb):
        return _state_of_a_unit(clues)
    if clues.has(S.ON_BOARD, S.REMAIN) or clues.names_ship:
        return _state_of_the_ship(clues)
    return _state_of_a_place(clues)


def _move(clues: Clues, verb: Token) -> Kinds:
    if verb.sense is S.LEFT:
        return _left(clues, verb)
    if verb.sense is S.ARRIVAL and any(time.role in {S.ETA, S.WITHIN} for time in clues.tokens):
        return (Kind.ETA,)
    if verb.sense is S.RECEIVE and (clues.ashore or clues.names_ship) and len(clues.units) < 2:
        return _received(clues)
    if verb.sense in {S.PICKUP, S.DROP} and len({unit.key for unit in clues.units}) > 1:
        return (Kind.TRANSFER,)
    if verb.sense is S.PICKUP and any(unit.role is S.FROM for unit in clues.units):
        return (Kind.TRANSFER,)
    if verb.sense is S.TRANSFER and clues.ashore and len(clues.units) < 2:
        return (Kind.DROP, Kind.DEPARTURE)
    if verb.sense is S.DEPARTURE and clues.has(S.RELEASE) and not clues.units:
        return (Kind.RELEASE,)
    return (VERBS[verb.sense],)


def _left(clues: Clues, verb: Token) -> Kinds:
    """`TENDER3 left with 112` is a departure, but `44 left` may have gone or stayed."""
    follows_figure = bool(clues.figures) and clues.figures[0].start < verb.start
    goes_somewhere = any(place.role in {*_TOWARDS, S.FROM} for place in clues.places)
    if clues.has(S.RELEASE) and not clues.units:
        return (Kind.RELEASE,)
    if clues.names_ship and not clues.units and follows_figure and not goes_somewhere:
        return (
            (Kind.HEAD_COUNT,) if clues.places[0].role or clues.aboard else (Kind.HEAD_COUNT, Kind.DEPARTURE)
        )
    if not clues.units and (follows_figure or not clues.has(S.WITH)) and clues.figures:
        return (Kind.HEAD_COUNT, Kind.RELEASE)
    if follows_figure and not goes_somewhere and not clues.has(S.WITH):
        return (Kind.DEPARTURE, Kind.ABOARD)
    if any(place.role is S.AT for place in clues.places):
        return (Kind.DEPARTURE, Kind.DROP)
    return (Kind.DEPARTURE,)


def _received(clues: Clues) -> Kinds:
    """A place receives an arrival. A unit that receives from a place picks up."""
    if any(unit.role is None for unit in clues.units) and clues.places[0].role is not None:
        return (Kind.PICKUP,)
    return (Kind.ARRIVAL,) if clues.ashore and clues.units else (Kind.ARRIVAL, Kind.TRANSFER)


def _state_of_a_unit(clues: Clues) -> Kinds:
    if not clues.figures:
        return (
            (Kind.ETA,)
            if any(token.role in {S.ETA, S.WITHIN} and token.when for token in clues.tokens)
            else ()
        )
    if clues.has(S.HEADING):
        return (Kind.DEPARTURE,)
    if clues.has(S.RELEASE, S.OUT, S.RETURNING) and not (clues.has(S.OUT) and clues.aboard):
        return (Kind.DEPARTURE, Kind.DROP, Kind.ABOARD)
    is_load = clues.aboard or clues.has(S.ON_BOARD) or clues.figures[0].role is S.TOTAL
    if any(token.role is S.FUTURE for token in clues.tokens) or not (is_load or clues.has(S.HEAD_COUNT)):
        return _OF_A_UNIT
    if not clues.ashore and not clues.has(S.SOMEWHERE, S.PIER):
        return (Kind.ABOARD,)
    return (Kind.DEPARTURE,) if is_load and any(place.role is S.TO for place in clues.ashore) else _OF_A_UNIT


def _state_of_the_ship(clues: Clues) -> Kinds:
    if clues.has(S.REMAIN):
        return (Kind.HEAD_COUNT,)
    if clues.ashore:
        return _state_of_a_place(clues)
    if clues.has(S.TRIAGE) or clues.is_coloured:
        return (Kind.TRIAGE,)
    if clues.has(S.ON_BOARD):
        return (Kind.ON_BOARD,)
    if any(place.role is S.FROM for place in clues.places) and not clues.aboard:
        return (Kind.DEPARTURE, Kind.HEAD_COUNT) if clues.figures else ()
    if clues.aboard or {figure.noun for figure in clues.figures} >= {S.PASSENGERS, S.CREW}:
        return (Kind.ON_BOARD,) if clues.figures else ()
    return (Kind.HEAD_COUNT,) if clues.has(S.HEAD_COUNT) else _OF_THE_SHIP * bool(clues.figures)


def _state_of_a_place(clues: Clues) -> Kinds:
    if clues.has(S.TRIAGE):
        return (Kind.TRIAGE,)
    if clues.has(S.RELEASE):
        return (Kind.RELEASE,)
    if not clues.figures:
        return (Kind.HEAD_COUNT,) * clues.has(S.HEAD_COUNT)
    if clues.has(S.HEADING) or any(place.role in {S.TO, S.FROM, S.ETA} for place in clues.places):
        return _on_the_move(clues)
    if clues.is_coloured and all(figure.noun in {*COLOURS, S.WHITE} for figure in clues.figures):
        return (Kind.TRIAGE,) if clues.places or len(clues.figures) > 1 else ()
    if clues.has(S.HEAD_COUNT):
        return (Kind.HEAD_COUNT,)
    if clues.has(S.OUT) and not clues.aboard:
        return (Kind.RELEASE,)
    if clues.places:
        is_held = clues.has(S.HAVE) or clues.figures[0].role is S.TOTAL
        return (Kind.HEAD_COUNT,) if is_held and not clues.aboard else _OF_A_PLACE
    if clues.aboard and sum(figure.value for figure in clues.figures) >= _MORE_THAN_A_UNIT_HOLDS:
        return (Kind.ON_BOARD,)
    return (Kind.ABOARD,) * clues.aboard


def _on_the_move(clues: Clues) -> Kinds:
    if clues.has(S.HEADING):
        return (Kind.DEPARTURE,)
    if clues.has(S.HEAD_COUNT):
        return (Kind.HEAD_COUNT,)
    return (Kind.DEPARTURE, Kind.ARRIVAL)
