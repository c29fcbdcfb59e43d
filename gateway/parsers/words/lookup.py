"""Give each word its sense, longest phrase first. The plan's own words win over the built-in ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Final

from gateway.parsers.senses import S
from gateway.parsers.tokens import Token
from gateway.parsers.vocabulary import Entry, built_in, openings_of
from gateway.parsers.words.typos import Speller
from gateway.plan import Language

_LONGEST_PAIR: Final = 20
_SPELT: Final = frozenset({S.UNKNOWN, S.NUMBER, S.ORDINAL})


class Lexicon:
    def __init__(self, local: Mapping[str, Entry]) -> None:
        self._common = built_in()
        self._local = {self._respelt(key): entry for key, entry in local.items()}
        self._openings = openings_of(self._local)
        names = {word for key in self._local for word in key.split()}
        self._words = (self._common.words | names) - self._common.spellings.keys()
        self._speller = Speller(names)

    def look_up(self, words: Sequence[Token]) -> list[Token]:
        if not self._words.issuperset(word.key for word in words if word.sense is S.UNKNOWN):
            words = list(self._unglued(words))
            words = list(map(self._repaired, words, [*words[1:], None]))
        phrases = list(self._phrases(words))
        has_homographs = not self._common.homographs.isdisjoint([phrase.key for phrase in phrases])
        language = self._language(phrases) if has_homographs else Language.EN
        return [self._defined(phrase, language) for phrase in phrases]

    def _respelt(self, key: str) -> str:
        return " ".join(self._common.spellings.get(word, word) for word in key.split())

    def _unglued(self, tokens: Sequence[Token]) -> Iterator[Token]:
        """Beside a digit, an unknown word may be two with no space between: `BUS7ARRRC1`."""
        edges = {edge for token in tokens if token.sense is S.NUMBER for edge in (token.start, token.end)}
        for token in tokens:
            is_glued = token.sense is S.UNKNOWN and (token.start in edges or token.end in edges)
            yield from (is_glued and self._halves(token)) or [token]

    def _halves(self, token: Token) -> list[Token]:
        word = token.key
        if len(word) > _LONGEST_PAIR or self._knows(word) or self._speller.repair(word) != word:
            return []
        cuts = [at for at in range(2, len(word) - 1) if self._knows(word[:at]) and self._knows(word[at:])]
        if len(cuts) != 1:
            return []
        middle = token.start + cuts[0]
        return [
            replace(token, key=word[: cuts[0]], end=middle),
            replace(token, key=word[cuts[0] :], start=middle),
        ]

    def _knows(self, word: str) -> bool:
        return word in self._common.entries or word in self._local or word in self._openings

    def _repaired(self, token: Token, following: Token | None) -> Token:
        if token.sense is not S.UNKNOWN:
            return token
        word = self._common.spellings.get(token.key) or self._speller.repair(token.key)
        if following is not None and following.sense is S.NUMBER:
            word = self._speller.repair_name(word, following.key, self._local)
        return token if word == token.key else replace(token, key=word)

    def _phrases(self, tokens: Sequence[Token]) -> Iterator[Token]:
        index = 0
        while index < len(tokens):
            key, last = self._longest(tokens, index)
            yield (
                tokens[index]
                if last == index
                else Token(S.UNKNOWN, key, tokens[index].start, tokens[last].end)
            )
            index = last + 1

    def _longest(self, tokens: Sequence[Token], start: int) -> tuple[str, int]:
        """The key of the longest known phrase that begins at `start`, and the index of its last token."""
        key = tokens[start].key
        longest = key, start
        if key not in self._openings and key not in self._common.openings:
            return longest
        for index in range(start + 1, len(tokens)):
            if tokens[index].sense not in _SPELT:
                break
            key = f"{key} {tokens[index].key}"
            if key in self._local or key in self._common.entries:
                longest = key, index
            elif key not in self._openings and key not in self._common.openings:
                break
        return longest

    def _language(self, phrases: Sequence[Token]) -> Language:
        """The language with most words of its own here. It settles `once` (11 in Spanish) and the like."""
        listings = [self._common.entries.get(phrase.key, ()) for phrase in phrases]
        votes = [language for listing in listings if len(listing) == 1 for language in listing]
        return max(Language, key=votes.count)

    def _defined(self, phrase: Token, language: Language) -> Token:
        if phrase.sense not in {S.UNKNOWN, S.ODD_NUMBER}:
            return phrase
        entry = self._local.get(phrase.key)
        if entry is None and (listing := self._common.entries.get(phrase.key)):
            entry = listing.get(language) or next(iter(listing.values()))
        if entry is None:
            return phrase
        key = entry.name.id if entry.name and entry.name.id else phrase.key
        return Token(entry.sense, key, phrase.start, phrase.end, entry.value, entry.name, role=entry.role)
