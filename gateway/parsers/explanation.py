"""What each stretch of a text was taken for."""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Final

from gateway.frozen import frozen
from gateway.parsers.reading import ClockTime, When, Word
from gateway.parsers.senses import NAMES, PUNCTUATION, S
from gateway.parsers.tokens import Token

_DESCRIPTIONS: Final = {S.ASIDE: "not counted", S.DETAIL: "ignored", S.ODD_NUMBER: "unclear number"}


@frozen
class Explanation:
    """The words are worked out only when they are asked for, which the running service never does."""

    text: str
    tokens: Sequence[Token]

    def __iter__(self) -> Iterator[Word]:
        position = 0
        for token in sorted(self.tokens, key=attrgetter("start")):
            if skipped := self.text[position : token.start].strip(" \n-'"):
                yield Word(skipped, "ignored")
            if token.sense not in PUNCTUATION and (
                own := self.text[max(token.start, position) : token.end].strip()
            ):
                yield Word(own, _meaning(token))
            position = max(position, token.end)


def _meaning(token: Token) -> str:
    if token.name is not None and token.sense in NAMES:
        meaning = f"{token.sense} {token.name.id or 'unknown'}"
        return f"{token.role} {meaning}" if token.role in {S.TO, S.FROM} else meaning
    if token.sense is S.FIGURE:
        return f"{'about ' * token.estimate}{token.value} {token.noun or 'people'}"
    if token.sense is S.TIME and token.when is not None:
        return f"time {_time(token.when)}"
    return _DESCRIPTIONS.get(token.sense) or token.sense.replace("_", " ")


def _time(when: When) -> str:
    return f"{when.hour:02}:{when.minute:02}" if isinstance(when, ClockTime) else f"{when.minutes:+} min"
