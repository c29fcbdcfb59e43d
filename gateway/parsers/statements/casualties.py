"""Free beds and injured responders: `HOSP1 has 14 beds free`, `2 responders injured`."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Final

from gateway.ledger.colours import NO_COLOURS
from gateway.parsers.phrases.times import looks_like_a_time
from gateway.parsers.remarks import Remark, Topic
from gateway.parsers.senses import COLOURS, ENDS, NUMBERS, PUNCTUATION, VERBS, S
from gateway.parsers.statements.figures import read_figures
from gateway.parsers.statements.opening import Opening, Read
from gateway.parsers.tokens import Token, first, having
from gateway.parsers.vocabulary import arguments, table
from gateway.plan import PlaceKind

_JOINTS: Final = PUNCTUATION - {S.QUESTION_MARK} | {S.AUXILIARY, S.NOW}
_NONE: Final = frozenset({S.DENIAL, S.NOBODY})
_ABOUT_BEDS: Final = (
    _JOINTS
    | {S.FILLER, S.HAVE, S.AND, S.AT, S.AT_OR_TO, S.WITHIN, S.FROM, S.TO, S.THIS_IS, S.TOTAL, S.ABOUT}
    | {S.PLACE, S.NUMBER, S.CLOCK, S.AT_TIME, S.PEOPLE, *COLOURS, *_NONE}
)
_SOMEONE_ELSE: Final = frozenset({*VERBS, S.HEADING, S.HAVE, S.WITH, S.ORDER, S.FUTURE})
"""Between `rescuers` and `injured`, these show that the injured are other people."""


def read_beds(words: Sequence[Token]) -> Remark | None:
    """Every word must fit, since `14 beds taken` and `14 beds needed` are not free."""
    said = [arguments("beds", "free", "no_more").get(word.key) for word in words]
    others = [word for word, heading in zip(words, said, strict=True) if heading is None]
    fit = (word.sense in _ABOUT_BEDS or word.key in table("initials") for word in others)
    if "beds" not in said or not all(fit):
        return None
    places = having(others, {S.PLACE})
    figures = read_figures([word for word in others if not looks_like_a_time(word)])
    if figures is None or len(places) > 1 or not all(place.is_a(PlaceKind.HOSPITAL) for place in places):
        return None
    count, colours = figures
    is_none = "no_more" in said or first(others, _NONE) is not None
    opens_with_keyword = said[1] is not None
    if is_none == (count is not None) or not (places or is_none or "free" in said or opens_with_keyword):
        return None
    hospital = next((place.name.id for place in places if place.name), None)
    return Remark(Topic.BEDS, subject=hospital, count=count or 0, colours=colours)


def read_responder(opening: Opening, read: Read) -> Remark | None:
    """An injury is told to command even when its figures cannot be read."""
    words = read(opening.rest)
    before = list(takewhile(lambda word: not _is_an_injury(word), words))
    is_direct = all(word.sense in _JOINTS or word.sense in NUMBERS for word in before)
    if len(before) == len(words) or first(words, {S.QUESTION_MARK}) or first(before, _NONE | _SOMEONE_ELSE):
        return None
    if not (is_direct or opening.is_deliberate):
        return None
    count, colours = read_figures(words) or (None, NO_COLOURS)
    return Remark(Topic.RESPONDER, count=count, colours=colours, text=opening.rest)


def read_responders(text: str, words: Sequence[Token]) -> Remark | None:
    """The count comes first: `2 responders injured`, `we have one injured rescuer`."""
    sentence = takewhile(lambda word: word.sense not in ENDS, words[1:])
    match [word for word in sentence if word.sense not in {*_JOINTS, S.FILLER, S.HAVE, S.FROM}]:
        case [Token(sense=S.NUMBER, value=count), one, other, *_] if count and "?" not in text:
            for who, how in ((one, other), (other, one)):
                if table("topics").get(who.key) == Topic.RESPONDER and _is_an_injury(how):
                    _, colours = read_figures([*having(words, NUMBERS)[:1], how]) or (None, NO_COLOURS)
                    return Remark(Topic.RESPONDER, count=count, colours=colours, text=text)
    return None


def _is_an_injury(word: Token) -> bool:
    is_a_colour = word.sense in COLOURS or (word.sense is S.UNKNOWN and word.key in table("initials"))
    return is_a_colour or word.sense is S.INJURED or word.key in arguments("hurt")
