"""The figures in a statement about beds or about responders."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Final

from gateway.ledger.colours import Colours
from gateway.parsers.senses import S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table

_COLOURS: Final = frozenset(field.name for field in fields(Colours))


def read_figures(words: Sequence[Token]) -> tuple[int | None, Colours] | None:
    """`4 RED 10 YELLOW`, `RED 4 YELLOW 10`, `4R 10Y` or `14`. None if a number is left over."""
    named = (word.value if word.sense is S.NUMBER else _colour(word) for word in words)
    row = [each for each in named if each is not None]
    if any(word.sense is S.ODD_NUMBER for word in words):
        return None
    match row:
        case []:
            return None, Colours()
        case [int(count)]:
            return count, Colours()
        case [str(colour)]:
            return 1, Colours(**{colour: 1})
    pairs = list(zip(row[::2], row[1::2], strict=False))
    counts = {}
    for pair in pairs:
        match pair:
            case (int(count), str(colour)) | (str(colour), int(count)):
                counts[colour] = count
    colours = Colours(**counts)
    return (colours.total, colours) if 2 * len(counts) == len(row) else None


def _colour(word: Token) -> str | None:
    colour = table("initials").get(word.key, word.sense.value)
    return colour if colour in _COLOURS else None
