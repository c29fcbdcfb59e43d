"""What a clause holds, gathered once for the stages that ask."""

from collections.abc import Sequence
from typing import Final

from gateway.ledger.kinds import Kind
from gateway.parsers.senses import COLOURS, FIGURES, MOVES, VERBS, S, Sense
from gateway.parsers.tokens import Token, having
from gateway.plan import SHIP

Kinds = tuple[Kind, ...]

_MORE_THAN_A_UNIT_HOLDS: Final = 1000
_WEAKEST_FIRST: Final = (
    S.PICKUP,
    S.RECEIVE,
    S.TRANSFER,
    S.UNLOAD,
    S.DROP,
    S.LEFT,
    S.LEAVE,
    S.DEPARTURE,
    S.ARRIVAL,
)


class Clues:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self.tokens = tokens
        self.senses = {token.sense for token in tokens}
        self.units = [unit for unit in having(tokens, {S.UNIT}) if not _is_scenery(unit)]
        self.places = having(tokens, {S.PLACE})
        self.ashore = [place for place in self.places if place.key != SHIP]
        self.figures = having(tokens, FIGURES)
        self.verb = max(having(tokens, VERBS), key=_strength, default=None)

    def has(self, *senses: Sense) -> bool:
        return not self.senses.isdisjoint(senses)

    def has_role(self, *roles: Sense) -> bool:
        return any(token.role in roles for token in self.tokens)

    def has_place(self, *roles: Sense | None) -> bool:
        return any(place.role in roles for place in self.places)

    @property
    def names_ship(self) -> bool:
        return len(self.ashore) < len(self.places)

    @property
    def gives_eta(self) -> bool:
        return any(token.when and token.role in {S.ETA, S.WITHIN} for token in self.tokens)

    @property
    def says_aboard(self) -> bool:
        return self.has(S.ABOARD) or any(token.aboard or token.role is S.ABOARD for token in self.tokens)

    @property
    def has_subject(self) -> bool:
        """It is about a unit or place of its own, not that of the clause before."""
        moves = self.verb is None or self.verb.sense in MOVES
        return any(unit.role is None for unit in self.units) or not moves

    @property
    def is_a_shipload(self) -> bool:
        return sum(figure.value for figure in self.figures) >= _MORE_THAN_A_UNIT_HOLDS

    @property
    def is_all_colours(self) -> bool:
        nouns = {figure.noun for figure in self.figures}
        return nouns <= {*COLOURS, S.WHITE} and not nouns.isdisjoint(COLOURS)


def _is_scenery(unit: Token) -> bool:
    """`From a raft` names no unit, if the plan has none of that kind."""
    return unit.role is not None and unit.is_vague and unit.name is not None and not unit.name.options


def _strength(verb: Token) -> int:
    """Of two verbs for one event, the stronger gives its kind: `loaded and left` is a departure."""
    return _WEAKEST_FIRST.index(verb.sense) if verb.sense in MOVES else -1
