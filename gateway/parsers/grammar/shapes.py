"""Numbers written with marks or letters: `1,312`, `11.5`, `-5`, `50+`, `3R`."""

from collections.abc import Sequence
from typing import Final

from gateway.parsers.reading import ClockTime
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import COLOURS, NAMES, NOUNS, S, Sense
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import table

read_marks: Final = Rules()
_NUMBERS: Final = frozenset({S.NUMBER, S.ODD_NUMBER})


@read_marks.on(_NUMBERS, {S.COMMA, S.STOP, S.COLON}, S.NUMBER)
def _joined(whole: Token, mark: Token, part: Token) -> list[Token] | None:
    if not (whole.touches(mark) and mark.touches(part) and mark.key in ",./-:"):
        return None
    joined = whole.over(whole, part)._replace(key=whole.key + mark.key + part.key)
    if mark.key in ",." and whole.sense is S.NUMBER and whole.value < 100 and len(part.key) == 3:
        return [joined._replace(value=whole.value * 1000 + part.value)]
    if mark.key == "," and len(whole.key) + len(part.key) > 4:
        return None
    is_time = mark.key == "." and whole.value < 24 and len(part.key) == 2 and part.value < 60
    when = ClockTime(whole.value, part.value, either_half=0 < whole.value <= 12) if is_time else None
    return [joined._replace(sense=S.ODD_NUMBER, when=when)]


@read_marks.on(set(Sense), {S.COMMA, S.STOP}, S.NUMBER)
def _signed(before: Token, mark: Token, number: Token) -> list[Token] | None:
    if mark.key in {"-", "."} and mark.touches(number) and not (before.key and before.touches(mark)):
        return [before, number.meaning(S.ODD_NUMBER).over(mark, number)]
    return None


@read_marks.on(S.NUMBER, S.PLUS, unless=S.NUMBER)
def _at_least(number: Token, plus: Token) -> list[Token] | None:
    return [number.over(number, plus)._replace(estimate=True)] if number.touches(plus) else None


@read_marks.on(S.NUMBER, S.NUMBER, S.NUMBER, unless=S.NUMBER)
def _digit_by_digit(*digits: Token) -> list[Token] | None:
    key = "".join(digit.key for digit in digits)
    return [Token(S.NUMBER, key, digits[0].start, digits[-1].end, int(key))] if len(key) == 3 else None


@read_marks.on(S.NUMBER, S.TO, NOUNS)
def _misheard(number: Token, word: Token, noun: Token) -> list[Token] | None:
    """Dictation writes `forty for people`."""
    if word.key not in table("homophones"):
        return None
    return [number.meaning(S.ODD_NUMBER).over(number, word), noun]


def read_initials(tokens: Sequence[Token]) -> list[Token]:
    """Letters beside numbers are triage colours, when enough else says so: `y` and `a` are also words."""
    initials = table("initials")
    beside = [
        index
        for index in range(1, len(tokens) - 1)
        if tokens[index].key in initials and _beside_a_number(tokens, index)
    ]
    read = list(tokens)
    if not beside:
        return read
    sure = [index for index in beside if tokens[index].sense is S.UNKNOWN or _glued(tokens, index)]
    triage = any(token.sense is S.TRIAGE for token in tokens)
    letters = {tokens[index].key for index in beside}
    if sure and (triage or len(letters) > 1 or letters <= set("ryg")):
        for index in sure if all(_glued(tokens, each) for each in sure) else beside:
            read[index] = tokens[index].meaning(Sense(initials[tokens[index].key]))
    return read


def read_triage_terms(tokens: Sequence[Token]) -> list[Token]:
    """Among triage figures, `delayed` and `minor` are colours."""
    if first(tokens, {S.TRIAGE, *COLOURS}) is None:
        return list(tokens)
    terms = table("triage_terms")
    return [
        word.meaning(Sense(terms[word.key]))
        if word.key in terms and _beside_a_number(tokens, index)
        else word
        for index, word in enumerate(tokens)
    ]


def _beside_a_number(tokens: Sequence[Token], index: int) -> bool:
    before, letter, after = tokens[index - 1 : index + 2]
    if before.sense in NAMES and before.touches(letter) and not letter.touches(after):
        return False
    return before.sense is S.NUMBER or after.sense in {S.NUMBER, S.COLON}


def _glued(tokens: Sequence[Token], index: int) -> bool:
    before, letter, after = tokens[index - 1 : index + 2]
    return (before.sense is S.NUMBER and before.touches(letter)) or (
        bool(after.key) and letter.touches(after)
    )
