"""Join a word and its number into the name of a unit or place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Final

from gateway.parsers.senses import MOVES, NAMES, NOUNS, PLACE_WORDS, UNIT_WORDS, VERBS, S
from gateway.parsers.tokens import Name, Token
from gateway.parsers.vocabulary import table
from gateway.parsers.words.numerals import numbers_in, run_at
from gateway.parsers.words.roster import CALL_SIGN, THE_SHIP, Roster
from gateway.plan import UnitKind

LONG_NUMBER_DIGITS: Final = 3
"""A number this long names a new unit only if written in one word with it: `tender 112` may be a count."""

_NAMING: Final = NAMES | {S.SHIP, S.SHIP_PREFIX, S.UNKNOWN, S.NUMBER}
_SIGNS: Final = frozenset({"no", "n", "°", "-"})
_LONGEST_SIGN: Final = 3
_LONGEST_ABBREVIATION: Final = 4
_AFTER_A_NAME: Final = frozenset({*VERBS, S.WITH, S.COMMA, S.STOP, S.AUXILIARY, S.HAVE, S.HEADING})

Found = tuple[Token, int]
"""A token, and the index of the first one after all that it stands for."""


def read_names(tokens: Sequence[Token], roster: Roster) -> list[Token]:
    read: list[Token] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if token.sense in _NAMING or roster.family(token):
            token, index = _name_at(tokens, index, roster)
        else:
            index += 1
        read.append(token)
    return read


def _name_at(tokens: Sequence[Token], start: int, roster: Roster) -> Found:
    token, end = _numbered(tokens, start, roster) or _unnumbered(tokens, start, roster)
    if token.name and token.touches(tokens[end]) and _has_a_letter(token, tokens[end : end + 2]):
        stranger = Name(None, token.name.kind, options=(token.key,) if token.name.id else ())
        return replace(token, name=stranger, end=tokens[end].end), end + 1
    return token, end


def _has_a_letter(name: Token, following: Sequence[Token]) -> bool:
    """`TENDER3A` is not `TENDER3`."""
    letter, after = following[0], following[-1]
    starts_a_figure = letter.touches(after) and after.sense is S.NUMBER
    return name.key[-1].isdecimal() and letter.key in {"a", "b", "c", "d"} and not starts_a_figure


def _numbered(tokens: Sequence[Token], start: int, roster: Roster) -> Found | None:
    word = tokens[start]
    if (family := roster.family(word)) is None:
        return None
    index = _past_number_sign(tokens, start + 1)
    readings = list(_numbers_at(tokens, index))
    for number, end in (*readings, *_sounds_like_a_number(tokens, index)):
        if name := roster.known(family, number):
            return _named(name, word, tokens[end - 1]), end
    if not readings or tokens[index].role is S.FILLER or word.key in table("misheard"):
        return None
    number, end = readings[0]
    counts_people = tokens[end].sense in NOUNS and tokens[end + 1].sense not in {S.NUMBER, S.NUMERAL}
    if counts_people and not word.touches(tokens[index]):
        return None
    may_be_new = len(str(number)) < LONG_NUMBER_DIGITS + word.touches(tokens[index])
    newcomer = roster.newcomer(family, number) if may_be_new else None
    name = newcomer or _stranger(word, roster.candidates(family))
    return (_named(name, word, tokens[end - 1]), end) if name else None


def _past_number_sign(tokens: Sequence[Token], start: int) -> int:
    """Skip the `#` of `bus #7`, or the `no.` of `bus no. 7`."""
    index = start
    while index < min(start + _LONGEST_SIGN, len(tokens) - 1) and _is_a_sign(
        tokens[index - 1], tokens[index]
    ):
        index += 1
    return index


def _is_a_sign(before: Token, token: Token) -> bool:
    ends_an_abbreviation = (
        token.key == "." and before.touches(token) and len(before.key) <= _LONGEST_ABBREVIATION
    )
    return token.sense in {S.NUMBER_SIGN, S.COLON} or token.key in _SIGNS or ends_an_abbreviation


def _numbers_at(tokens: Sequence[Token], start: int) -> Iterator[tuple[int, int]]:
    """Each number that the text may begin with here, longest first, and the index after it."""
    if tokens[start].sense is S.NUMBER and tokens[start].key.isdecimal():
        yield tokens[start].value, start + 1
    run = run_at(tokens, start)
    for size in range(len(run), 0, -1):
        cuts_a_number = size < len(run) and run[size - 1].value >= 20 and run[size].value < 10
        match numbers_in(run[:size]):
            case [number] if not cuts_a_number:
                yield number.value, start + size


def _sounds_like_a_number(tokens: Sequence[Token], index: int) -> Iterator[tuple[int, int]]:
    """Dictation writes `tender for departed` and `rescue sixty twelve`."""
    match numbers_in(run_at(tokens, index)[:2]):
        case [high, low] if 10 <= low.value < 100:
            yield high.value * 100 + low.value, index + 2
    number = table("homophones").get(tokens[index].key)
    if number and tokens[index + 1].sense in _AFTER_A_NAME:
        yield int(number), index + 1


def _stranger(word: Token, options: tuple[str, ...]) -> Name | None:
    if word.sense in UNIT_WORDS:
        return Name(None, UNIT_WORDS[word.sense], options=options)
    if word.sense in PLACE_WORDS or word.sense is S.PIER:
        return Name(None, PLACE_WORDS.get(word.sense), options=options)
    return None


def _unnumbered(tokens: Sequence[Token], index: int, roster: Roster) -> Found:
    word = tokens[index]
    if word.sense in NAMES:
        return word, index + 1
    if word.key in table("misheard"):
        return word.meaning(S.FILLER), index + 1
    if word.sense is S.SHIP_PREFIX and tokens[index + 1].sense is S.UNKNOWN:
        return _named(THE_SHIP, word, tokens[index + 1]), index + 2
    name = _implied(tokens, index, roster)
    return (_named(name, word, word) if name else word), index + 1


def _implied(tokens: Sequence[Token], index: int, roster: Roster) -> Name | None:
    word = tokens[index]
    if word.sense is S.SHIP:
        return THE_SHIP
    if word.sense is S.NUMBER and tokens[index + 1].sense in {*MOVES, S.HEADING}:
        return roster.known(CALL_SIGN, word.value)
    if word.sense is S.UNKNOWN and S.UNKNOWN not in {tokens[index - 1].sense, tokens[index + 1].sense}:
        return roster.nicknamed(word.key)
    if word.sense in UNIT_WORDS:
        return Name(None, UNIT_WORDS[word.sense], options=roster.candidates(word.sense), vague=True)
    if word.sense in PLACE_WORDS:
        options = roster.candidates(word.sense)
        only = options[0] if len(options) == 1 else None
        return Name(only, PLACE_WORDS[word.sense], options=options, vague=True)
    return None


def _named(name: Name, first: Token, last: Token) -> Token:
    sense = S.UNIT if isinstance(name.kind, UnitKind) else S.PLACE
    return Token(sense, name.id or first.key, first.start, last.end, name=name, noun=first.sense)
