"""Small words that make a bare number a difference, a distance or a running total, and so no count."""

from typing import Final

from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import BREAKS, NAMES, NOUNS, NUMBERS, S, Sense
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table

read_offsets: Final = Rules()


@read_offsets.on(set(Sense), S.FILLER, S.NUMBER, unless=NOUNS)
def _changed_by(before: Token, word: Token, number: Token) -> list[Token] | None:
    """`Count up 12` is not a count of 12, and `on the 26` is a road."""
    is_offset = before.sense is S.AT or table("offsets").get(word.key) == "before"
    if not is_offset or looks_like_a_time(number):
        return None
    return [before, number.meaning(S.ODD_NUMBER).over(word, number)]


@read_offsets.on({S.NUMBER, *NOUNS}, S.FILLER)
def _over_a_period(count: Token, word: Token) -> list[Token] | None:
    """`Landed 336 today`."""
    return [count, word.meaning(S.SO_FAR)] if word.key in table("periods") else None


@read_offsets.on(
    S.NUMBER, {S.REMARK, S.EXCEPT, S.VIA, S.FILLER, S.PENDING}, unless={*NOUNS, *NAMES, S.NUMBER}
)
def _off_by(number: Token, word: Token) -> list[Token] | None:
    """`2 short`, `10 late`."""
    is_offset = table("offsets").get(word.key) == "after" and not looks_like_a_time(number)
    return [number.meaning(S.ODD_NUMBER).over(number, word)] if is_offset else None


@read_offsets.on(S.AUXILIARY, S.NUMBER, {S.DEPARTURE, S.OUT})
@read_offsets.on(S.UNIT, S.NUMBER, {S.DEPARTURE, S.OUT}, S.FROM)
def _so_far_off(before: Token, number: Token, word: Token, *rest: Token) -> list[Token] | None:
    """`TENDER3 is 10 away`."""
    is_distance = table("offsets").get(word.key) == "distance"
    return [before, number.meaning(S.ODD_NUMBER).over(number, word), *rest] if is_distance else None


@read_offsets.on(set(Sense) - NUMBERS, S.SEVERAL, BREAKS)
def _signing_off(before: Token, word: Token, end: Token) -> list[Token] | None:
    """`112 POB K`."""
    return [before, word.meaning(S.FILLER), end] if word.key in table("thousands") else None
