"""Numbers written with marks: `1,312`, `11.5`, `-5`, `50+`."""

from dataclasses import replace
from typing import Final

from gateway.parsers.reading import ClockTime
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import EVERYONE, NUMBERS, S, Sense
from gateway.parsers.tokens import Token

read_marks: Final = Rules()


@read_marks.on(S.NUMBER, S.COMMA, S.NUMBER, S.COMMA, S.NUMBER, EVERYONE)
def _spelt_out(*words: Token) -> list[Token] | None:
    """`1-3-8 POB`."""
    *written, noun = words
    is_spelt = all(len(digit.key) == 1 for digit in written[::2]) and written[1].key == written[3].key == "-"
    number = _digit_by_digit(*written[::2]) if is_spelt else None
    return number and [*number, noun]


@read_marks.on(NUMBERS, {S.COMMA, S.STOP, S.COLON, S.QUESTION_MARK}, S.NUMBER)
def _joined(whole: Token, mark: Token, part: Token) -> list[Token] | None:
    if not (whole.touches(mark) and mark.touches(part) and mark.key in ",./-:?"):
        return None
    joined = replace(whole.over(whole, part), key=whole.key + mark.key + part.key)
    if mark.key in ",." and whole.sense is S.NUMBER and whole.value < 100 and len(part.key) == 3:
        return [replace(joined, value=whole.value * 1000 + part.value)]
    if mark.key == "," and len(whole.key) + len(part.key) > 4:
        return None
    is_time = mark.key == "." and whole.value < 24 and len(part.key) == 2 and part.value < 60
    when = ClockTime(whole.value, part.value, either_half=0 < whole.value <= 12) if is_time else None
    return [replace(joined, sense=S.ODD_NUMBER, when=when)]


@read_marks.on(set(Sense), {S.COMMA, S.STOP}, S.NUMBER)
def _signed(before: Token, mark: Token, number: Token) -> list[Token] | None:
    if mark.key in {"-", "."} and mark.touches(number) and not (before.key and before.touches(mark)):
        return [before, number.meaning(S.ODD_NUMBER).over(mark, number)]
    return None


@read_marks.on(S.NUMBER, S.PLUS, unless=S.NUMBER)
def _at_least(number: Token, plus: Token) -> list[Token] | None:
    return [replace(number.over(number, plus), estimate=True)] if number.touches(plus) else None


@read_marks.on(S.NUMBER, S.NUMBER, S.NUMBER, unless=S.NUMBER)
def _digit_by_digit(*digits: Token) -> list[Token] | None:
    key = "".join(digit.key for digit in digits)
    return [Token(S.NUMBER, key, digits[0].start, digits[-1].end, int(key))] if len(key) == 3 else None
