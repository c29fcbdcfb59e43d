"""Numbers that count nobody: channels, speeds, dates, blankets, the unit's own driver."""

from dataclasses import replace
from typing import Final

from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import GROUPS, NAMES, NOUNS, NUMBERS, VERBS, S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import table

read_details: Final = Rules()

_THINGS: Final = frozenset({S.CARGO, S.STAFF, S.TRIPS})
_HIGHEST_TRIP: Final = 15
_MONTHS: Final = 12
_LONGEST_MONTH: Final = 31


@read_details.on(NUMBERS, S.MEASURE)
@read_details.on(S.LABEL, NUMBERS, S.MEASURE)
@read_details.on(S.LABEL, NUMBERS, unless={*NOUNS, S.MINUTES})
@read_details.on(S.LABEL, S.REMARK, NUMBERS, unless={*NOUNS, S.MINUTES})
@read_details.on(S.ORDINAL, {S.TRIP, S.LABEL})
@read_details.on(S.DENIAL, GROUPS - {S.PASSENGERS}, unless=S.NUMBER)
@read_details.on(S.NOBODY, GROUPS - {S.PASSENGERS})
@read_details.on({S.DENIAL, S.NOBODY}, S.REMARK)
def _detail(*tokens: Token) -> list[Token]:
    value = max(token.value for token in tokens)
    return [Token(S.DETAIL, tokens[0].key, tokens[0].start, tokens[-1].end, value)]


@read_details.on(S.LABEL, NUMBERS, NOUNS, S.NUMBER)
def _label_then_count(label: Token, number: Token, *rest: Token) -> list[Token]:
    """`CH 16 POB 112`."""
    return [*_detail(label, number), *rest]


@read_details.on({S.LABEL, S.TRIP}, {S.COLON, S.NUMBER_SIGN, S.AUXILIARY, S.ABOUT})
def _label(label: Token, sign: Token) -> list[Token]:
    return [label.over(label, sign)]


@read_details.on(S.LABEL, S.UNKNOWN, S.NUMBER)
def _code(label: Token, letters: Token, digits: Token) -> list[Token] | None:
    """`Plate HXK-482`."""
    return _detail(label, digits) if digits.start - letters.end <= 1 and len(letters.key) <= 3 else None


@read_details.on(S.DETAIL, S.HOURS, S.NUMBER, unless=NOUNS)
def _heart_rate(vitals: Token, _: Token, rate: Token) -> list[Token]:
    """`BP 90/60 HR 120`."""
    return _detail(vitals, rate)


@read_details.on(S.HEADING, S.NUMBER, unless=NOUNS)
def _compass_course(heading: Token, course: Token) -> list[Token] | None:
    return _detail(heading, course) if heading.key in table("courses") and len(course.key) == 3 else None


@read_details.on(S.TRIP, S.NUMBER, unless=NOUNS)
def _trip(trip: Token, number: Token) -> list[Token] | None:
    return _detail(trip, number) if number.value <= _HIGHEST_TRIP else None


@read_details.on(S.NUMBER, S.MONTH, unless=NOUNS)
@read_details.on(S.NUMBER, S.FROM, S.MONTH, unless=NOUNS)
@read_details.on(S.MONTH, S.NUMBER, unless=NOUNS)
def _date(*words: Token) -> list[Token] | None:
    return _detail(*words) if sum(word.value for word in words) <= _LONGEST_MONTH else None


@read_details.on(S.ODD_NUMBER, {S.CLOCK, S.NUMBER})
def _date_and_time(date: Token, time: Token) -> list[Token] | None:
    """`3/14 1610`. Alone, `3/14` may be three of fourteen."""
    parts = sorted(int(part) for part in date.key.split("/") if part.isdecimal() and len(part) <= 2)
    is_date = len(parts) == 2 and parts[0] <= _MONTHS and parts[1] <= _LONGEST_MONTH
    return [*_detail(date), time] if is_date and len(time.key) >= 4 else None


@read_details.on(S.STOP, S.NUMBER, {S.STOP, S.COMMA}, NAMES)
@read_details.on(S.STOP, S.NUMBER, {S.STOP, S.COMMA}, VERBS, S.NUMBER)
def _item_number(start: Token, number: Token, mark: Token, *item: Token) -> list[Token] | None:
    """`1. TENDER3 dep 112`."""
    is_listed = len(number.key) == 1 and mark.key in {".", ")"} and start.key[-1:] in {"", "\n"}
    return [start, *_detail(number, mark), *item] if is_listed else None


@read_details.on(S.NUMBER, S.CARGO, {S.NUMBER, S.REMARK, S.AGREE})
def _gauge(count: Token, gauge: Token, level: Token) -> list[Token] | None:
    """`POB 12 fuel 60%`."""
    return [count, gauge.meaning(S.LABEL), level] if gauge.key in table("gauges") else None


@read_details.on(NUMBERS, _THINGS)
@read_details.on(NUMBERS, {S.MORE, S.FROM, S.REMARK, S.UNKNOWN}, _THINGS)
@read_details.on(NUMBERS, {S.MORE, S.REMARK}, S.UNKNOWN, S.CARGO, unless=S.NUMBER)
@read_details.on(NUMBERS, GROUPS - {S.PASSENGERS}, S.CARGO, unless=S.NUMBER)
def _not_evacuees(*tokens: Token) -> list[Token]:
    return [replace(tokens[-1].over(tokens[0], tokens[-1]), value=tokens[0].value)]


@read_details.on(S.NUMBER, S.UNIT, unless=S.UNIT)
@read_details.on(S.NUMBER, {S.NOBODY, S.REMARK, S.MORE}, S.UNIT)
def _so_many_units(number: Token, *rest: Token) -> list[Token] | None:
    """`1 bus` counts buses."""
    return [number.meaning(S.CARGO).over(number, rest[-1])] if rest[-1].is_vague else None


@read_details.on(S.MEASURE, S.NUMBER, unless=NOUNS - {S.INJURED})
def _age(sex: Token, age: Token) -> list[Token] | None:
    """`M45`, `F 38`."""
    return _detail(sex, age) if sex.key == "f" or (sex.key == "m" and sex.touches(age)) else None


@read_details.on(S.DENIAL, {S.PEOPLE, S.PASSENGERS}, unless=S.NUMBER)
def _nobody(denial: Token, noun: Token) -> list[Token]:
    """`No passengers` is a count, where `no injured` is only a remark."""
    return [denial.meaning(S.NOBODY).over(denial, noun)]
