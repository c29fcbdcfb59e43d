"""The pipeline: characters, words, phrases, clauses, reports."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Final

from gateway.parsers.answers import read_answer
from gateway.parsers.automatic import is_automatic
from gateway.parsers.commands import read_command
from gateway.parsers.grammar import context, corrections, details, figures, phrases, times
from gateway.parsers.grammar.reports import Account
from gateway.parsers.notes import explain, holds_danger, note_on
from gateway.parsers.reading import Note, Reading, Word
from gateway.parsers.senses import LISTED, S, Sense
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import Entry, key_of
from gateway.parsers.words.lookup import Lexicon
from gateway.parsers.words.marks import read_marks
from gateway.parsers.words.names import read_names
from gateway.parsers.words.normalise import fold, tidy
from gateway.parsers.words.numerals import read_numerals
from gateway.parsers.words.roster import Roster
from gateway.parsers.words.scan import scan
from gateway.plan import Place, Unit

_PHRASE_STAGES: Final[tuple[Callable[[Sequence[Token]], Sequence[Token]], ...]] = (
    context.read_initials,
    context.read_triage_terms,
    context.read_in_context,
    context.read_split_verbs,
    context.without_fillers,
    details.read_details,
    times.read_lengths,
    times.expect_arrivals,
    times.read_times,
    figures.read_qualifiers,
    figures.read_figures,
    phrases.read_roles,
    phrases.read_idioms,
    corrections.apply_corrections,
)


def meanings() -> Collection[str]:
    """The keys that a plan's `[words]` table may use."""
    return LISTED


class Parser:
    """Reads texts against one roster. Give it the name of the ship in distress under `words["ship"]`."""

    def __init__(
        self, places: Iterable[Place], units: Iterable[Unit], words: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        self._roster = Roster(places, units)
        local = {
            key_of(word): Entry(Sense(sense)) for sense, listed in (words or {}).items() for word in listed
        }
        self._lexicon = Lexicon(local | self._roster.entries)

    def read(self, text: str) -> Reading:
        text = tidy(text)
        if is_automatic(fold(text)):
            return Reading(Note(automatic=True), words=(Word(text, "automatic text"),))
        words = self._words(text)
        tokens = _phrases(words)
        account = Account(text, tokens)
        is_report = any(
            report.kind and (report.count is not None or report.unit or report.colours)
            for report in account.reports
        )
        danger = holds_danger(words)
        if command := read_command(text, self._words, is_report=is_report):
            return Reading(command, danger, (Word(text, f"command {command.verb}"),))
        if answer := read_answer(tokens):
            return Reading(answer, danger, explain(text, tokens))
        note = note_on(text, words, account.reports)
        return Reading(note or tuple(account.reports), danger, explain(text, account.tokens))

    def _words(self, text: str) -> list[Token]:
        """Between two empty stops, so that a rule can see the edge of a text as it sees that of a sentence."""
        start, end = Token(S.STOP, "", 0, 0), Token(S.STOP, "", len(text), len(text))
        words = [start, *self._lexicon.look_up(scan(fold(text))), end]
        return read_marks(read_numerals(read_names(words, self._roster)))


def _phrases(tokens: Sequence[Token]) -> Sequence[Token]:
    for stage in _PHRASE_STAGES:
        tokens = stage(tokens)
    return tokens
