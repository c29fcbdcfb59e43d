"""A clause that has been read, but not yet judged."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from gateway.ledger.kinds import UNIT_KINDS, Kind
from gateway.parsers.clauses.clues import Clues, Kinds
from gateway.parsers.clauses.route import Route
from gateway.parsers.clauses.tally import Tally
from gateway.parsers.reading import Slot
from gateway.parsers.senses import Sense
from gateway.parsers.tokens import Token, having

Suspect = tuple[Slot, Token]
"""A word that puts part of a report in doubt."""


@dataclass(frozen=True, slots=True)
class Draft:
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
    def lacks_unit(self) -> bool:
        return self.kind in UNIT_KINDS and Slot.UNIT not in self.route.claims


def suspects(tokens: Sequence[Token], senses: Container[Sense]) -> Iterator[Suspect]:
    return ((Slot.WHOLE, token) for token in having(tokens, senses))
