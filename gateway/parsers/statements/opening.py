"""A keyword near the start of a text, perhaps after the name of a unit or place."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Final

from gateway.parsers.senses import NAMES, S
from gateway.parsers.tokens import Name, Token
from gateway.parsers.vocabulary import table
from gateway.parsers.words.normalise import fold
from gateway.plan import Unit

Read = Callable[[str], Sequence[Token]]

_WORDS: Final = re.compile(r"([^\W\d_]+)(?:[ '/-]([^\W\d_]+))?(?:[ '-]([^\W\d_]+))?(?:[ '-]([^\W\d_]+))?")
_LEAD_IN: Final = frozenset({S.FILLER, S.AUXILIARY, S.HAVE, S.NOW, S.COLON, S.COMMA, S.THIS_IS, S.ORDER})
_LONGEST_LEAD_IN: Final = 5


@dataclass(frozen=True, slots=True)
class Opening:
    heading: str
    """What the keyword is listed under."""
    keyword: str
    rest: str
    name: Name | None
    is_first: bool
    """Nothing at all stands before the keyword."""

    @property
    def is_deliberate(self) -> bool:
        return self.keyword.isupper()

    @property
    def subject(self) -> str | None:
        return self.name.id if self.name else None

    @property
    def new_units(self) -> tuple[Unit, ...]:
        return (self.name.new,) if self.name and self.name.new else ()


def keyword_at(folded: str, position: int, table_name: str) -> tuple[str, int] | None:
    """The heading of the longest keyword that starts here, and where it ends."""
    if (found := _WORDS.match(folded, position)) is None:
        return None
    for length in range(found.lastindex or 0, 0, -1):
        if heading := table(table_name).get(" ".join(found.groups()[:length])):
            return heading, found.end(length)
    return None


def openings(text: str, words: Sequence[Token], table_name: str) -> Iterator[Opening]:
    """`words` are those of a sentence of the text, or of all of it."""
    folded, name = fold(text), None
    for index, word in enumerate([word for word in words[: _LONGEST_LEAD_IN + 1] if word.key]):
        if found := keyword_at(folded, word.start, table_name):
            heading, end = found
            rest = text[end:].lstrip(" :,.;!=").removeprefix("- ").rstrip()
            yield Opening(heading, text[word.start : end], rest, name, is_first=index == 0)
        if word.sense in NAMES and name is None and word.name and word.name.id:
            name = word.name
        elif word.sense not in _LEAD_IN:
            return
