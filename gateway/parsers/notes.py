"""What can be said of any text: what it resembles, and whether it cries for help."""

from collections.abc import Sequence
from itertools import pairwise

from gateway.parsers.automatic import command_meant_by
from gateway.parsers.commands import keyword_of
from gateway.parsers.reading import Note, Report
from gateway.parsers.senses import PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import arguments, table
from gateway.parsers.words.normalise import fold


def note_on(text: str, words: Sequence[Token], reports: Sequence[Report]) -> Note | None:
    """The note that a text is, unless it is its reports."""
    meant = command_meant_by(fold(text))
    if reports and meant is None:
        return None
    verb, unit, keyword = first(words, VERBS), first(words, {S.UNIT}), keyword_of(text)
    nearest = meant or (keyword and keyword[0]) or (verb and VERBS[verb.sense])
    return Note(nearest or None, unit.name.id if unit and unit.name and not unit.name.new else None)


def holds_danger(words: Sequence[Token]) -> bool:
    """`Help` alone is a cry; in a sentence it is mostly thanks or an offer."""
    if any(word.sense is S.DANGER and before.sense is not S.DENIAL for before, word in pairwise(words)):
        return True
    cries = table("cries")
    if not any(word.key in cries for word in words):
        return False
    spoken = (word.key for word in words if word.sense not in {*PUNCTUATION, S.FILLER, S.NOW})
    return all(key in cries or key in arguments("spare") for key in spoken)
