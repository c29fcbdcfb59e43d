"""A keyword near the start of a text, perhaps after the name of a unit or place."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Final

from gateway.frozen import frozen
from gateway.parsers.senses import NAMES, S
from gateway.parsers.tokens import Name, Token
from gateway.parsers.vocabulary import table
from gateway.parsers.words.normalise import fold
from gateway.plan import Unit

Read = Callable[[str], Sequence[Token]]

_WORDS: Final = re.compile(
    r"([^\W\d_]+)(?:(?:[ '/-]|, )([^\W\d_]+))?(?:[ '-]([^\W\d_]+))?(?:[ '-]([^\W\d_]+))?"
)
_LEAD_IN: Final = frozenset({S.FILLER, S.AUXILIARY, S.HAVE, S.NOW, S.COLON, S.COMMA, S.THIS_IS})
_LONGEST_LEAD_IN: Final = 5
_LONGEST_KEYWORD: Final = 60


@frozen
class Opening:
    heading: str
    """What the keyword is listed under."""
    keyword: str
    rest: str
    name: Name | None
    before: Sequence[Token]
    after: Sequence[Token]
    """The words that are not wholly in the keyword."""
    is_whole: bool
    """The keyword is not the start of a longer phrase, as in `empty seats` and `in the water`."""

    @property
    def is_first(self) -> bool:
        return not self.before

    @property
    def is_deliberate(self) -> bool:
        return self.keyword.isupper()

    @property
    def subject(self) -> str | None:
        return self.name.id if self.name else None

    @property
    def new_units(self) -> tuple[Unit, ...]:
        return (self.name.new,) if self.name and self.name.new else ()


def keyword_of(text: str, table_name: str) -> tuple[str, int] | None:
    """The heading of the longest keyword that the text starts with, and where it ends."""
    if (found := _WORDS.match(fold(text[:_LONGEST_KEYWORD]))) is None:
        return None
    for length in range(found.lastindex or 0, 0, -1):
        if heading := table(table_name).get(" ".join(found.groups()[:length])):
            return heading, found.end(length)
    return None


def openings(text: str, words: Sequence[Token], table_name: str) -> Iterator[Opening]:
    """`words` are those of a sentence of the text, or of all of it."""
    words, name = [word for word in words if word.key], None
    for index, word in enumerate(words[:_LONGEST_LEAD_IN]):
        if found := keyword_of(text[word.start : word.start + _LONGEST_KEYWORD], table_name):
            heading, end = found[0], word.start + found[1]
            rest = text[end:].lstrip(" :,.;!=").removeprefix("- ").rstrip()
            after = [each for each in words[index:] if each.end > end]
            is_whole = not after or after[0].start >= end
            yield Opening(heading, text[word.start : end], rest, name, words[:index], after, is_whole)
        if word.sense in NAMES and name is None and word.name and word.name.id:
            name = word.name
        elif word.sense not in _LEAD_IN and not (word.sense is S.ORDER and word.role is S.NOW):
            return
