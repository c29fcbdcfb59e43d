"""Words whose sense depends on their neighbours. These rules run while the fillers are still in place."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Final

from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.rewriting import Rules
from gateway.parsers.senses import (
    BREAKS,
    COLOURS,
    ENDS,
    HANDOVERS,
    MOVES,
    NAMES,
    NOUNS,
    VERBS,
    S,
    Sense,
)
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import table

read_in_context: Final = Rules()

_SUBJECTS: Final = frozenset({*NAMES, *VERBS.keys() - MOVES, S.TOTAL, S.SOMEWHERE})
_LINKS: Final = frozenset({S.AUXILIARY, S.HAVE, S.NOW, S.COMMA, S.FILLER, S.NUMBER})
_LONGEST_OBJECT: Final = 4


@read_in_context.on(BREAKS, S.HAVE, S.UNIT)
@read_in_context.on(BREAKS, S.HAVE, S.FILLER, _SUBJECTS | {S.NUMBER})
@read_in_context.on(BREAKS, S.AUXILIARY, _SUBJECTS)
@read_in_context.on(BREAKS, S.AUXILIARY, S.FILLER, _SUBJECTS | MOVES | {S.NUMBER})
def _inverted(before: Token, verb: Token, *subject: Token) -> list[Token] | None:
    """`Has BUS7 arrived` asks, with or without its question mark."""
    return [before, replace(verb, sense=S.QUESTION, role=None), *subject] if verb.role is S.NOW else None


@read_in_context.on({*NAMES, *NOUNS}, S.QUESTION)
@read_in_context.on({*NAMES, *NOUNS}, S.COMMA, S.QUESTION)
def _relative(name: Token, *rest: Token) -> list[Token] | None:
    """`TENDER3, which has just left` asks nothing."""
    return [name, rest[-1].meaning(S.FILLER)] if rest[-1].key in table("relatives") else None


@read_in_context.on(NAMES, S.FILLER, S.UNIT)
@read_in_context.on(NAMES, S.FILLER, S.FILLER, S.UNIT)
def _relayed(speaker: Token, verb: Token, *rest: Token) -> list[Token] | None:
    """In `RC1 reports BUS7 left` the first name is only who says so."""
    if verb.key not in table("speaking"):
        return None
    return [
        speaker.in_role(S.THIS_IS) if speaker.sense is S.PLACE else speaker.meaning(S.DETAIL),
        rest[-1],
    ]


@read_in_context.on(S.NUMBER, S.DANGER)
def _so_many_overboard(number: Token, cry: Token) -> list[Token] | None:
    return [number, cry.meaning(S.WATER)] if cry.key in table("overboard") else None


@read_in_context.on(S.WATER, set(Sense), unless=S.SOMEWHERE)
@read_in_context.on(S.WATER, _LINKS, set(Sense), unless=S.SOMEWHERE)
@read_in_context.on(S.WATER, _LINKS, _LINKS, set(Sense), unless=S.SOMEWHERE)
def _no_longer(*words: Token) -> list[Token] | None:
    """`3 PIW now out` speaks of people from the water. After a comma, `out` or a verb is the sender's own."""
    *before, last = words
    is_own = before[-1].sense is S.COMMA and (last.sense is S.OUT or last.sense in MOVES)
    return [*before, last.meaning(S.SEA)] if last.key in table("rescued") and not is_own else None


@read_in_context.on(S.FILLER, MOVES)
def _just_done(word: Token, verb: Token) -> list[Token] | None:
    """`Acaba de salir` has happened."""
    return [word, verb.in_role(None)] if word.key in table("just") else None


@read_in_context.on(MOVES, S.FILLER)
def _commanded(verb: Token, word: Token) -> list[Token] | None:
    """`Transfer your 7`."""
    is_order = verb.key in table("imperatives") and word.key in table("second_person")
    return [word.meaning(S.ORDER).over(verb, word), verb] if is_order else None


@read_in_context.on(MOVES)
def _infinitive(verb: Token) -> list[Token] | None:
    """`Recoger 12` has not."""
    if verb.role is not S.TO:
        return None
    return [replace(verb, sense=S.FUTURE, role=None), verb.in_role(None)]


@read_in_context.on(S.FILLER, NOUNS - {S.ABOARD, S.CREW}, unless={S.NUMBER, S.FROM, S.HEAD_COUNT})
def _one_of(article: Token, noun: Token) -> list[Token] | None:
    """`A woman and two children`."""
    digits = table("articles").get(article.key)
    return [replace(article, sense=S.NUMBER, key=digits, value=int(digits)), noun] if digits else None


@read_in_context.on(S.FILLER, {S.AND, S.PLUS}, S.NUMBER, S.CREW)
@read_in_context.on(S.FILLER, {S.AND, S.PLUS}, S.NUMBER, {S.REMAIN, S.FILLER})
def _and_the_master(person: Token, *rest: Token) -> list[Token] | None:
    """`The captain and 28 crew` are more than 28."""
    return [person.meaning(S.UNKNOWN), *rest] if person.key in table("oneself") else None


@read_in_context.on(S.ARRIVAL, {S.NUMBER, S.ABOUT})
@read_in_context.on(S.ARRIVAL, S.AT_OR_TO, S.NUMBER)
def _reached_a_level(verb: Token, *rest: Token) -> list[Token] | None:
    """`RC1 has reached 312` and `est rendu à 88` say how many there are by now."""
    is_level = (verb.key in table("levels") or len(rest) > 1) and not looks_like_a_time(rest[-1])
    return [verb.meaning(S.HAVE), rest[-1]] if is_level else None


@read_in_context.on({*HANDOVERS, S.WITH}, {S.TO, S.FILLER}, {*NOUNS, S.SEA})
def _sounds_like_a_count(verb: Token, word: Token, noun: Token) -> list[Token] | None:
    """Dictation writes `picked up for people`."""
    digits = table("homophones").get(word.key)
    return [verb, replace(word, sense=S.NUMBER, key=digits, value=int(digits)), noun] if digits else None


@read_in_context.on(S.NUMBER, S.TO, NOUNS)
def _ends_like_a_count(number: Token, word: Token, noun: Token) -> list[Token] | None:
    """In `forty for people` the last word of the number may have been misheard."""
    return (
        [number.meaning(S.ODD_NUMBER).over(number, word), noun] if word.key in table("homophones") else None
    )


def read_split_verbs(tokens: Sequence[Token]) -> list[Token]:
    """`Let two people off`: a verb on both sides of its count."""
    read = list(tokens)
    for index in [at for at, token in enumerate(tokens[:-2]) if token.sense is S.NUMBER]:
        following = range(index + 1, min(index + 1 + _LONGEST_OBJECT, len(tokens)))
        end = next((at for at in following if tokens[at].sense not in NOUNS), index)
        if sense := table("split_verbs").get(f"{tokens[index - 1].key} {tokens[end].key}"):
            read[index - 1] = tokens[index - 1].meaning(Sense(sense))
            read[end] = tokens[end].meaning(S.FILLER)
    return read


def read_initials(tokens: Sequence[Token]) -> list[Token]:
    """Letters beside numbers are triage colours, when enough else says so: `y` and `a` are also words."""
    initials = table("initials")
    beside = [at for at, token in enumerate(tokens) if token.key in initials and _beside_a_number(tokens, at)]
    sure = [at for at in beside if tokens[at].sense in {S.UNKNOWN, S.LOCAL} or _glued(tokens, at)]
    letters = {tokens[at].key for at in beside}
    read = list(tokens)
    if sure and (len(letters) > 1 or letters <= set("ryg") or first(tokens, {S.TRIAGE})):
        for at in sure if all(_glued(tokens, each) for each in sure) else beside:
            read[at] = tokens[at].meaning(Sense(initials[tokens[at].key]))
    return read


def read_triage_terms(tokens: Sequence[Token]) -> Sequence[Token]:
    """Among triage figures, `delayed` and `minor` are colours."""
    if first(tokens, {S.TRIAGE, *COLOURS}) is None:
        return tokens
    terms = table("triage_terms")
    return [
        word.meaning(Sense(terms[word.key])) if word.key in terms and _beside_a_number(tokens, at) else word
        for at, word in enumerate(tokens)
    ]


def _beside_a_number(tokens: Sequence[Token], index: int) -> bool:
    before, word, after = tokens[index - 1 : index + 2]
    if before.sense in NAMES and before.touches(word) and not word.touches(after):
        return False
    if before.sense is S.NUMBER and len(before.key) == 4 and not word.touches(after):
        return False  # `1005R` is a time and its zone.
    return before.sense is S.NUMBER or after.sense in {S.NUMBER, S.COLON}


def _glued(tokens: Sequence[Token], index: int) -> bool:
    before, letter, after = tokens[index - 1 : index + 2]
    return (before.sense is S.NUMBER and before.touches(letter)) or (
        after.sense is S.NUMBER and letter.touches(after)
    )


def without_fillers(tokens: Sequence[Token]) -> list[Token]:
    """A phone's signature goes too, to the end of its line, and the question mark of `could you log`."""
    kept: list[Token] = []
    signing = requesting = False
    for word in tokens:
        if requesting and word.sense in ENDS:
            kept.append(word.meaning(S.STOP))
            requesting = False
            continue
        requesting = requesting or word.key in table("requests")
        signing = word.sense is S.SIGNATURE or (signing and word.sense is not S.STOP and word.name is None)
        if not signing and word.sense is not S.FILLER:
            kept.append(word)
    return kept
