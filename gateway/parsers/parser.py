"""The pipeline: characters, words, phrases, clauses, reports."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from gateway.parsers.answers import read_answer
from gateway.parsers.automatic import is_automatic
from gateway.parsers.clauses.repeats import without_repeats
from gateway.parsers.clauses.reports import Account
from gateway.parsers.commands import read_command
from gateway.parsers.explanation import Explanation
from gateway.parsers.notes import holds_danger, note_on
from gateway.parsers.phrases import read_phrases
from gateway.parsers.reading import Command, Note, Reading, Report, Verb, Word
from gateway.parsers.remarks import Topic
from gateway.parsers.senses import LISTED, S, Sense
from gateway.parsers.statements import may_state_anything, read_statements
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import Entry, built_in, key_of, rare_words
from gateway.parsers.words.lookup import Lexicon
from gateway.parsers.words.marks import read_marks
from gateway.parsers.words.names import read_names
from gateway.parsers.words.normalise import fold, tidy
from gateway.parsers.words.numerals import read_numerals
from gateway.parsers.words.roster import Roster
from gateway.parsers.words.scan import scan
from gateway.plan import Place, Unit


def meanings() -> Collection[str]:
    """The keys that a plan's `[words]` table may use."""
    return LISTED


class Parser:
    """Reads texts against one roster. Give it the name of the ship in distress under `words["ship"]`."""

    def __init__(
        self, places: Iterable[Place], units: Iterable[Unit], words: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        self._roster = Roster(places, units)
        self._lexicon = Lexicon(dict(_local_words(words or {})) | self._roster.entries)

    def read(self, text: str) -> Reading:
        text = tidy(text)
        folded = fold(text)
        if is_automatic(folded):
            return Reading(Note(automatic=True), words=(Word(text, "automatic text"),))
        words = self._words(text)
        counted = self._read_counts(text, words)
        command = counted.content if isinstance(counted.content, Command) else None
        if not may_state_anything(folded) or (command and not (command.verb is Verb.STATUS and command.text)):
            return counted
        reports = counted.content if isinstance(counted.content, tuple) else ()
        remarks, to_count = read_statements(text, words, self._words, reports)
        if not remarks:
            return counted
        danger = counted.danger and not any(each.is_methane or each.topic is Topic.LESSON for each in remarks)
        rest = counted if to_count == text else self._read_counts(to_count, self._words(to_count))
        if isinstance(rest.content, tuple):
            return Reading(rest.content, danger, rest.words, remarks)
        return Reading(Note(), danger, (Word(text, ", ".join(each.topic for each in remarks)),), remarks)

    def _read_counts(self, text: str, words: Sequence[Token]) -> Reading:
        phrases = read_phrases(words)
        account = Account(text, phrases)
        is_report = any(map(_is_substantial, account.reports))
        danger = holds_danger(words)
        if command := read_command(text, self._words, self._roster, is_report=is_report):
            is_cry = danger and command.verb is not Verb.GUIDE
            return Reading(command, is_cry, (Word(text, f"command {command.verb}"),))
        if not is_report and (answer := read_answer(phrases)):
            return Reading(answer, danger, Explanation(text, phrases))
        content = note_on(text, words, account.reports) or without_repeats(account.reports)
        return Reading(content, danger, Explanation(text, account.tokens))

    def _words(self, text: str) -> Sequence[Token]:
        """They stand between two empty stops, so that a text has edges like those of a sentence."""
        start, end = Token(S.STOP, "", 0, 0), Token(S.STOP, "", len(text), len(text))
        words = [start, *self._lexicon.look_up(scan(fold(text))), end]
        return read_marks(read_numerals(read_names(words, self._roster)))


def _local_words(words: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, Entry]]:
    """The ship also answers to each rare word of its name, and its name cannot redefine a common one."""
    for sense, phrases in words.items():
        keys = [key_of(phrase) for phrase in phrases]
        if sense == S.SHIP:
            keys = [
                each for key in keys for each in (key, *rare_words(key)) if each not in built_in().entries
            ]
        yield from ((key, Entry(Sense(sense))) for key in keys if key)


def _is_substantial(report: Report) -> bool:
    return report.kind is not None and any((report.count is not None, report.unit, report.colours))
