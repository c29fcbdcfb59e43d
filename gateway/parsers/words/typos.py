"""Repair a misspelt word when only one meaning is close. Numbers are never repaired."""

import re
from collections import defaultdict
from collections.abc import Collection, Container, Mapping, Sequence
from functools import cache
from typing import Final

from rapidfuzz import process
from rapidfuzz.distance import OSA

from gateway.parsers.senses import MOODS, NOUNS, PLACE_WORDS, UNIT_WORDS, VERBS, S, Sense
from gateway.parsers.vocabulary import built_in

_STUCK_KEY: Final = re.compile(r"(.)\1+")
_SHORTEST: Final = 5
_SHORTEST_STEM: Final = 3
_LONGEST: Final = 40
_LONG_NAME: Final = 8
_WORTH_REPAIRING: Final = frozenset(
    {*VERBS, *UNIT_WORDS, *PLACE_WORDS, *NOUNS, *MOODS}
    | {S.HEADING, S.NOT_NOW, S.CORRECTION, S.INCLUDING, S.ABOUT, S.MINUTES, S.RETRACTION}
)


class Speller:
    def __init__(self, names: Collection[str]) -> None:
        self._common = built_in().words
        self._local = frozenset(names)
        self._names = sorted(name for name in names if len(name) >= _SHORTEST and name not in self._common)

    def repair(self, word: str) -> str:
        if word in self._common or word in self._local or len(word) > _LONGEST:
            return word
        if (unstuck := self._unstuck(word)) != word or len(word) < _SHORTEST:
            return unstuck
        close = {name: name for name in _within(1 + (len(word) >= _LONG_NAME), word, self._names)}
        if not close:
            targets = _targets().get(word[0], {})
            close = {targets[each]: each for each in _within(1, word, list(targets))}
        return next(iter(close.values())) if len(close) == 1 else word

    def _unstuck(self, word: str) -> str:
        """`depp`, `arrrr`: one key pressed too often."""
        for run in _STUCK_KEY.finditer(word):
            for kept in range(min(len(run[0]) - 1, 2), 0, -1):
                shorter = word[: run.start()] + run[1] * kept + word[run.end() :]
                if len(shorter) >= _SHORTEST_STEM and shorter in self._common:
                    return shorter
        return word

    def repair_name(self, word: str, digits: str, names: Container[str]) -> str:
        """A word too short to repair by itself can be, if with its number it makes a name: `bust 7`."""
        if not _SHORTEST_STEM <= len(word) <= _SHORTEST or word in self._common or word in self._local:
            return word
        stems = [stem for stem in self._local if len(stem) >= _SHORTEST_STEM and f"{stem} {digits}" in names]
        close = _within(1, word, stems)
        return close[0] if len(close) == 1 else word


def _within(edits: int, word: str, choices: Sequence[str]) -> list[str]:
    found = process.extract(word, choices, scorer=OSA.distance, score_cutoff=edits, limit=None)
    return [choice for choice, _, _ in reversed(found)]


@cache
def _targets() -> Mapping[str, Mapping[str, str]]:
    """What a typo may be taken for, and its meaning, by first letter: that one is rarely mistyped."""
    targets: dict[str, dict[str, str]] = defaultdict(dict)
    for key, listing in built_in().entries.items():
        sense: Sense = next(iter(listing.values())).sense
        if sense in _WORTH_REPAIRING and len(key) >= _SHORTEST and key.isalpha():
            targets[key[0]][key] = VERBS.get(sense, sense)
    return dict(targets)
