"""When something happened or is expected. A time must never pass for a count."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from gateway.parsers.reading import ClockTime, Offset
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import BREAKS, DEPARTURES, NOUNS, NUMBERS, S
from gateway.parsers.tokens import Token

read_times: Final = Rules()

_AT: Final = frozenset({S.AT, S.AT_OR_TO, S.AT_TIME})
_UNDER_WAY: Final = DEPARTURES | {S.HEADING}


def as_clock(number: Token) -> ClockTime | None:
    """The time of day that a number would be: `1402`, `930`, `14.02`, `3`."""
    if isinstance(number.when, ClockTime):
        return number.when
    if number.sense is S.ODD_NUMBER or not number.key.isdecimal() or len(number.key) > 4:
        return None
    hour, minute = divmod(number.value, 100) if len(number.key) > 2 else (number.value, 0)
    if hour > 23 or minute > 59:
        return None
    return ClockTime(hour, minute, either_half=len(number.key) < 4 and 0 < hour <= 12)


def looks_like_a_time(number: Token) -> bool:
    return (len(number.key) == 4 or number.role is S.AT) and as_clock(number) is not None


def expect_arrivals(tokens: Sequence[Token]) -> list[Token]:
    """After a unit's departure, `arriving` gives its ETA."""
    read = list(tokens)
    under_way = False
    for index, token in enumerate(tokens):
        if under_way and token.sense is S.ARRIVAL and token.role is S.NOW:
            read[index] = replace(token, sense=S.ETA, role=S.FUTURE)
        under_way = token.sense in _UNDER_WAY or (under_way and token.sense is not S.UNIT)
    return read


@read_times.on(S.ETA, {*_AT, S.TO, S.ABOUT, S.WITHIN, S.COLON, S.AUXILIARY, S.FROM, S.NOT_NOW})
def _eta_at(eta: Token, word: Token) -> list[Token]:
    return [eta.over(eta, word)]


@read_times.on(S.ETA, {S.PLACE, S.SOMEWHERE, S.PIER})
def _eta_to(eta: Token, place: Token) -> list[Token]:
    return [place.in_role(S.ETA), eta]


@read_times.on(S.ETA, {*NUMBERS, S.CLOCK, S.DURATION}, unless=S.PEOPLE)
def _eta(eta: Token, time: Token) -> list[Token] | None:
    is_minutes = time.sense is S.DURATION or (time.sense is S.NUMBER and len(time.key) <= 2)
    when = Offset(time.value) if is_minutes else as_clock(time)
    if when is None or (eta.role is S.FUTURE and time.sense is S.NUMBER and len(time.key) < 4):
        return None
    return [eta, replace(time, sense=S.TIME, when=when, role=S.ETA)]


@read_times.on(S.DURATION, S.AGO)
@read_times.on({S.AGO, S.HAVE}, S.DURATION)
def _ago(one: Token, other: Token) -> list[Token]:
    return [Token(S.TIME, one.key, one.start, other.end, when=Offset(-one.value - other.value))]


@read_times.on(S.WITHIN, S.DURATION)
@read_times.on(S.DURATION, {S.OUT, S.DEPARTURE})
def _from_now(one: Token, other: Token) -> list[Token]:
    """`In 10 min`, `10 min out`, `10 min away`."""
    when = Offset(one.value + other.value)
    return [Token(S.TIME, one.key, one.start, other.end, when=when, role=S.WITHIN)]


@read_times.on(S.RETURNING, S.WITHIN, S.NUMBER, BREAKS)
def _back_in(verb: Token, _: Token, minutes: Token, end: Token) -> list[Token]:
    """`RTB in 10`."""
    return [verb.meaning(S.DETAIL).over(verb, minutes), end]


@read_times.on(S.WITHIN, S.NUMBER, BREAKS)
def _in_so_many(word: Token, number: Token, end: Token) -> list[Token]:
    """`Leaving in 5` gives minutes, and `BUS7 in 44` may give people: neither is a sure count."""
    return [number.meaning(S.ODD_NUMBER).over(word, number), end]


@read_times.on(_AT, S.ABOUT, {*NUMBERS, S.CLOCK})
def _at_about(at: Token, _: Token, time: Token) -> list[Token]:
    return [at, replace(time, estimate=True)]


@read_times.on(_AT, {*NUMBERS, S.CLOCK}, unless=NOUNS)
def _at(at: Token, time: Token) -> list[Token] | None:
    when = as_clock(time)
    if when is None:
        return None
    if time.sense is S.NUMBER and len(time.key) < 4 and at.sense is not S.AT_TIME:
        # Spanish `rescató a 4` has no time in it, and `at 930` may or may not.
        return [time.over(at, time).in_role(S.AT)] if at.sense is S.AT else None
    return [Token(S.TIME, time.key, at.start, time.end, when=when, role=S.AT)]


@read_times.on({S.AT_OR_TO, S.AT_TIME}, S.DURATION)
def _at_the_hour(at: Token, hours: Token) -> list[Token] | None:
    when = as_clock(replace(hours, value=hours.value // 60)) if hours.value % 60 == 0 else None
    return [Token(S.TIME, hours.key, at.start, hours.end, when=when, role=S.AT)] if when else None


@read_times.on(
    {S.OR, S.FROM}, {S.NUMBER, S.CLOCK}, {S.AND, S.TO, S.AT_OR_TO}, {S.NUMBER, S.CLOCK}, unless=NOUNS
)
def _period(word: Token, start: Token, _: Token, end: Token) -> list[Token] | None:
    """`Between 1600 and 1630`. A count that is revised `from 2300 to 2310` is then left without a figure."""
    are_times = all(each.sense is S.CLOCK or looks_like_a_time(each) for each in (start, end))
    return [word.meaning(S.DETAIL).over(word, end)] if are_times else None


@read_times.on(S.WITH, S.CLOCK)
def _with_a_clock(word: Token, clock: Token) -> list[Token]:
    """Dictation writes `with 1:25`."""
    return [word, replace(clock, sense=S.ODD_NUMBER, when=None)]


@read_times.on(S.CLOCK)
def _bare_clock(clock: Token) -> list[Token]:
    return [clock.meaning(S.TIME)]


@read_times.on(S.NUMBER, unless=NOUNS)
def _leading_zero(number: Token) -> list[Token] | None:
    when = as_clock(number) if len(number.key) == 4 and number.key.startswith("0") else None
    return [replace(number, sense=S.TIME, when=when)] if when else None
