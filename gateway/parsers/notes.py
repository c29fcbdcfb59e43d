"""What can be said of any text: what each word was taken for, what it resembles, and any cry for help."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Final

from gateway.parsers.automatic import command_meant_by
from gateway.parsers.commands import keyword_of
from gateway.parsers.reading import ClockTime, Note, Offset, Report, Word
from gateway.parsers.senses import PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import arguments, table
from gateway.parsers.words.normalise import fold

_DESCRIPTIONS: Final = {S.ASIDE: "not counted", S.DETAIL: "ignored", S.ODD_NUMBER: "unclear number"}


def note_on(text: str, words: Sequence[Token], reports: Sequence[Report]) -> Note | None:
    """The note that a text is, unless it is its reports."""
    meant = command_meant_by(fold(text))
    if reports and meant is None:
        return None
    verb, unit, keyword = first(words, VERBS), first(words, {S.UNIT}), keyword_of(text)
    nearest = meant or (keyword and keyword[0]) or (verb and VERBS[verb.sense])
    return Note(nearest or None, unit.name.id if unit and unit.name and not unit.name.new else None)


def holds_danger(words: Sequence[Token]) -> bool:
    """`Help` alone is a cry; in a sentence it is mostly thanks or an offer."""
    if any(word.sense is S.DANGER and before.sense is not S.DENIAL for before, word in pairwise(words)):
        return True
    spoken = {word.key for word in words if word.sense not in {*PUNCTUATION, S.FILLER, S.NOW}}
    cries = table("cries").keys()
    return not spoken.isdisjoint(cries) and spoken <= cries | arguments("spare").keys()


def explain(text: str, tokens: Sequence[Token]) -> tuple[Word, ...]:
    return tuple(_explained(text, sorted(tokens, key=lambda token: token.start)))


def _explained(text: str, tokens: Sequence[Token]) -> Iterator[Word]:
    position = 0
    for token in tokens:
        if skipped := text[position : token.start].strip(" \n-'"):
            yield Word(skipped, "ignored")
        if token.sense not in PUNCTUATION and token.end > position:
            yield Word(text[max(token.start, position) : token.end].strip(), _meaning(token))
        position = max(position, token.end)


def _meaning(token: Token) -> str:
    match token:
        case Token(sense=S.UNIT | S.PLACE, name=name) if name:
            role = token.role if token.role in {S.TO, S.FROM} else None
            return " ".join(filter(None, (role, token.sense, name.id or "unknown")))
        case Token(sense=S.FIGURE):
            return " ".join(
                filter(None, ("about" * token.estimate, str(token.value), token.noun or "people"))
            )
        case Token(sense=S.TIME, when=ClockTime(hour, minute)):
            return f"time {hour:02}:{minute:02}"
        case Token(sense=S.TIME, when=Offset(minutes)):
            return f"time {minutes:+} min"
    return _DESCRIPTIONS.get(token.sense) or token.sense.replace("_", " ")
