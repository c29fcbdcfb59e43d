"""Tie each number to what it counts. Those that count people become figures."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import COLOURS, EVERYONE, FIGURES, HANDOVERS, NOUNS, S, Sense
from gateway.parsers.tokens import Token

read_qualifiers: Final = Rules()

_LEAST_TELLING_FIRST: Final = (S.PEOPLE, S.ABOARD, S.PASSENGERS, S.INJURED)


@read_qualifiers.on(S.NUMBER, S.OF_THEM, unless=S.NUMBER)
@read_qualifiers.on(S.NUMBER, {S.AUXILIARY, S.WITH, S.WITHIN, S.AT}, NOUNS - EVERYONE - {S.PASSENGERS})
def _some_of_them(number: Token, word: Token, *noun: Token) -> list[Token]:
    is_part = word.sense in {S.OF_THEM, S.AUXILIARY}
    return [number.over(number, word).in_role(S.INCLUDING if is_part else number.role), *noun]


@read_qualifiers.on(S.NUMBER, {S.OR_SO, S.MORE, S.TOTAL})
def _qualified_after(number: Token, word: Token) -> list[Token]:
    return [_qualified(number, word).over(number, word)]


@read_qualifiers.on({S.ABOUT, S.TOTAL, S.MORE}, {S.FROM, S.COLON, S.AUXILIARY, S.NOW})
def _qualifier(word: Token, joint: Token) -> list[Token]:
    return [word.over(word, joint)]


@read_qualifiers.on({S.ABOUT, S.TOTAL, S.MORE}, S.NUMBER)
def _qualified_before(word: Token, number: Token) -> list[Token]:
    return [_qualified(number, word).over(word, number)]


def _qualified(number: Token, word: Token) -> Token:
    if word.sense in {S.ABOUT, S.OR_SO}:
        return replace(number, estimate=True)
    return number.in_role(word.sense)


@read_qualifiers.on(NOUNS, {S.COLON, S.AUXILIARY, S.NOW}, S.NUMBER)
@read_qualifiers.on(NOUNS, S.COMMA, S.NUMBER, unless=NOUNS)
def _heading_of(noun: Token, joint: Token, number: Token) -> list[Token] | None:
    return None if joint.sense is S.COMMA and joint.key != "-" else [noun.over(noun, joint), number]


@read_qualifiers.on(HANDOVERS, S.NUMBER, S.ABOARD, S.NUMBER, unless=NOUNS)
def _change_then_total(verb: Token, change: Token, aboard: Token, total: Token) -> list[Token] | None:
    """`PICKUP 3 POB 7`."""
    return None if looks_like_a_time(total) else [verb, change.meaning(S.FIGURE), aboard, total]


@read_qualifiers.on(S.NUMBER, S.FROM, NOUNS)
@read_qualifiers.on(S.NUMBER, S.REMARK, NOUNS)
def _described(number: Token, word: Token, noun: Token) -> list[Token]:
    """`22 de tripulación`, `44 wet people`."""
    return [number, noun.over(word, noun)]


def read_figures(tokens: Sequence[Token]) -> list[Token]:
    read: list[Token] = []
    run: list[Token] = []
    for token in tokens:
        if token.sense is S.NUMBER or token.sense in NOUNS:
            run.append(token)
            continue
        if run:
            read += _paired(run)
            run = []
        read.append(token)
    return read


def _paired(run: list[Token]) -> list[Token]:
    """Nouns follow their numbers (`3 red 5 yellow`) or lead them (`red 3 yellow 5`) throughout a run."""
    return _with_following_nouns(run[::-1])[::-1] if _nouns_lead(run) else _with_following_nouns(run)


def _nouns_lead(run: Sequence[Token]) -> bool:
    start, end = run[0], run[-1]
    if end.sense is not S.NUMBER:
        return False
    if start.sense is not S.NUMBER:
        return True
    return looks_like_a_time(start) and not looks_like_a_time(end)


def _with_following_nouns(run: Sequence[Token]) -> list[Token]:
    read: list[Token] = []
    for token in run:
        if token.sense is S.NUMBER:
            read.append(token.meaning(S.FIGURE))
        elif read and read[-1].sense in FIGURES:
            read[-1] = _of(read[-1], token)
        else:
            read.append(token)
    return read


def _of(figure: Token, noun: Token) -> Token:
    """`2 red patients on board` is a figure of red, and says that they are aboard."""
    known = figure.noun or noun.sense
    is_two_colours = known is not noun.sense and known in COLOURS and noun.sense in COLOURS
    return replace(
        figure,
        sense=S.ODD_NUMBER if is_two_colours else figure.sense,
        start=min(figure.start, noun.start),
        end=max(figure.end, noun.end),
        noun=noun.sense if _how_telling(noun.sense) > _how_telling(known) else known,
        aboard=figure.aboard or noun.sense is S.ABOARD,
    )


def _how_telling(noun: Sense) -> int:
    if noun in _LEAST_TELLING_FIRST:
        return _LEAST_TELLING_FIRST.index(noun)
    return len(_LEAST_TELLING_FIRST) + (noun in COLOURS)
