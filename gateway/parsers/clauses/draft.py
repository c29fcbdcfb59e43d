"""A clause that has been read, but not yet judged."""

from collections.abc import Container, Iterator, Sequence
from functools import cache
from typing import Final, NamedTuple

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.clauses.clues import Clues, Kinds
from gateway.parsers.clauses.route import Route
from gateway.parsers.clauses.tally import Tally
from gateway.parsers.reading import Slot
from gateway.parsers.senses import GROUPS, NAMES, PUNCTUATION, VERBS, S, Sense
from gateway.parsers.tokens import Token, having
from gateway.parsers.vocabulary import table

_PLAIN: Final = frozenset({*VERBS, *NAMES, *PUNCTUATION, S.FIGURE}) - {S.REMAIN}

Suspect = tuple[Slot, Token]
"""A word that puts part of a report in doubt."""


class Draft(NamedTuple):
    clues: Clues
    kinds: Kinds
    route: Route
    tally: Tally
    aside: Sequence[Token]
    shadow: Token | None

    @property
    def kind(self) -> Kind | None:
        return self.kinds[0] if len(self.kinds) == 1 else None

    @property
    def is_plain(self) -> bool:
        """Nothing but a verb, names and one figure of people, so there is nothing to suspect."""
        clues = self.clues
        if self.aside or self.shadow or not self.route.claims:
            return False
        if clues.names_ship and self.kind is not Kind.DEPARTURE:
            return False
        if not clues.senses <= _PLAIN or (clues.verb and clues.verb.key in _everyday_verbs()):
            return False
        match clues.figures:
            case [figure]:
                return figure.role is None and figure.noun not in GROUPS and not figure.estimate
        return False

    @property
    def lacks_unit(self) -> bool:
        return self.kind in UNIT_KINDS and Slot.UNIT not in self.route.claims


@cache
def _everyday_verbs() -> frozenset[str]:
    return frozenset({*table("imperatives"), *table("loose")})


def suspects(tokens: Sequence[Token], senses: Container[Sense]) -> Iterator[Suspect]:
    return ((Slot.WHOLE, token) for token in having(tokens, senses))
