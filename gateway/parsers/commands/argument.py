"""What follows a command's keyword."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Final

from gateway.frozen import frozen
from gateway.parsers.reading import Verb
from gateway.parsers.senses import PUNCTUATION, S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import arguments
from gateway.parsers.words.normalise import fold
from gateway.parsers.words.roster import Roster

Reader = Callable[[str], Sequence[Token]]

_REFERENCE: Final = re.compile(
    r"(?P<mark>(?:alert[ae]?|report|query) ?[#q]?|[#qusa])?[ -]?(\d{1,6})(?!\w|[.,:/-]\d)"
)
_SPARE: Final = PUNCTUATION | {S.FILLER, S.SORRY, S.NOW, S.AGREE}


@frozen
class Argument:
    verb: Verb
    keyword: str
    text: str
    read: Reader
    roster: Roster
    is_report: bool

    @property
    def tokens(self) -> list[Token]:
        return [token for token in self.read(self.text) if token.key]

    @property
    def words(self) -> list[Token]:
        """Its tokens, less punctuation and courtesies."""
        return [
            each for each in self.tokens if each.sense not in _SPARE and each.key not in arguments("spare")
        ]

    @property
    def is_deliberate(self) -> bool:
        """The keyword is typed as a command is, not as the first word of a sentence."""
        return self.keyword.isupper() or self.keyword.startswith("/")

    def reference(self, *, marked: bool = False) -> tuple[int | None, "Argument"]:
        """The number that it opens with (`#14`, `Q1`; unless `marked`, a plain `7` too), and the rest."""
        match = _REFERENCE.match(fold(self.text))
        if match is None or (marked and not match["mark"]):
            return None, self
        return int(match[2]), self.after(match.end())

    def after(self, position: int) -> "Argument":
        rest = re.sub(r"^(?:[\s:,;=]|[.-](?!\d))+", "", self.text[position:])
        return replace(self, text=rest)


def subject_of(tokens: Iterable[Token]) -> str | None:
    """The first of the plan's units or places among them."""
    return next(
        (token.name.id for token in tokens if token.name and token.name.id and not token.name.new), None
    )
