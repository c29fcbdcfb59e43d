"""Numbers with a unit of time: `10 min`, `1430 hrs`, `2 pm`; and `will arrive`, which is an ETA."""

from dataclasses import replace
from typing import Final

from gateway.parsers.phrases.times import as_clock
from gateway.parsers.reading import ClockTime
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import NOUNS, NUMBERS, S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table

read_lengths: Final = Rules()

_SUFFIXES: Final = frozenset({S.MORNING, S.AFTERNOON, S.UTC, S.LOCAL, S.HOURS})
_LONGEST_HOURS: Final = 6
_LONGEST_MINUTES: Final = 24 * 60


def _clock(number: Token, first: Token, last: Token) -> list[Token] | None:
    when = as_clock(number)
    return [Token(S.CLOCK, number.key, first.start, last.end, when=when)] if when else None


@read_lengths.on(NUMBERS, S.MINUTES)
def _minutes(number: Token, word: Token) -> list[Token]:
    minutes = min(number.value, _LONGEST_MINUTES)
    return [Token(S.DURATION, number.key, number.start, word.end, minutes)]


@read_lengths.on(S.WITHIN, {S.SEVERAL, S.ABOUT}, S.MINUTES)
@read_lengths.on({S.SEVERAL, S.ABOUT}, S.MINUTES)
def _a_few_minutes(*words: Token) -> list[Token]:
    return [words[0].meaning(S.NOT_NOW if words[0].sense is S.WITHIN else S.DETAIL).over(words[0], words[-1])]


@read_lengths.on(S.NUMBER, S.HOURS, S.NUMBER, unless=NOUNS)
def _spaced_clock(hour: Token, word: Token, minute: Token) -> list[Token] | None:
    """French writes `14 h 52`. In `14h 44` the second number may be the count."""
    if hour.value > 23 or len(hour.key) > 2 or minute.value > 59:
        return None
    if hour.touches(word):
        return [
            replace(hour.meaning(S.ODD_NUMBER).over(hour, minute), when=ClockTime(hour.value, minute.value))
        ]
    return [Token(S.CLOCK, hour.key, hour.start, minute.end, when=ClockTime(hour.value, minute.value))]


@read_lengths.on(S.ODD_NUMBER, S.HOURS)
def _half_an_hour(fraction: Token, word: Token) -> list[Token] | None:
    return [Token(S.DURATION, fraction.key, fraction.start, word.end, 30)] if fraction.key == "1/2" else None


@read_lengths.on(NUMBERS, S.HOURS)
def _hours(number: Token, word: Token) -> list[Token] | None:
    if number.value > _LONGEST_HOURS or len(number.key) > 1:
        return _clock(number, number, word)
    return [Token(S.DURATION, number.key, number.start, word.end, number.value * 60)]


@read_lengths.on({*NUMBERS, S.CLOCK}, _SUFFIXES)
def _suffixed(number: Token, suffix: Token) -> list[Token] | None:
    when = as_clock(number)
    if when is None or (suffix.sense in {S.UTC, S.LOCAL} and len(number.key) < 4):
        return None
    if suffix.sense in {S.MORNING, S.AFTERNOON} and when.hour <= 12:
        when = ClockTime(when.hour % 12 + 12 * (suffix.sense is S.AFTERNOON), when.minute)
    when = replace(when, utc=suffix.sense is S.UTC)
    return [Token(S.CLOCK, number.key, number.start, suffix.end, when=when)]


@read_lengths.on(S.DURATION, S.NUMBER, unless=NOUNS)
@read_lengths.on({S.NUMBER, S.CLOCK}, S.DURATION)
def _past_the_hour(one: Token, other: Token) -> list[Token] | None:
    """`Half past two`, `dos y media`."""
    part, hour = (one, other) if one.sense is S.DURATION else (other, one)
    when = as_clock(hour)
    if when is None or when.minute or part.key not in table("past_the_hour"):
        return None
    hours, minutes = divmod(when.hour * 60 + int(table("past_the_hour")[part.key]), 60)
    return [
        Token(S.CLOCK, hour.key, one.start, other.end, when=ClockTime(hours % 24, minutes, when.either_half))
    ]


@read_lengths.on(S.ABOUT, S.NUMBER, {S.MINUTES, *_SUFFIXES})
def _roughly(_: Token, number: Token, word: Token) -> list[Token]:
    return [number, word]


@read_lengths.on(S.AT_TIME, S.NUMBER, S.AND, S.NUMBER, unless=NOUNS)
@read_lengths.on(S.AT_TIME, S.NUMBER, S.NUMBER, unless=NOUNS)
def _hour_and_minute(at: Token, hour: Token, *rest: Token) -> list[Token] | None:
    minute = rest[-1]
    if hour.value > 23 or minute.value > 59:
        return None
    when = ClockTime(hour.value, minute.value, either_half=0 < hour.value <= 12)
    return [at, replace(hour.meaning(S.ODD_NUMBER).over(hour, minute), when=when)]


@read_lengths.on(S.FUTURE, {S.AUXILIARY, S.TO, S.AT_OR_TO, S.FUTURE})
def _will_be(future: Token, word: Token) -> list[Token]:
    return [future.over(future, word)]


@read_lengths.on(S.FUTURE, S.ARRIVAL)
def _will_arrive(future: Token, arrival: Token) -> list[Token]:
    return [Token(S.ETA, arrival.key, future.start, arrival.end, role=S.FUTURE)]
