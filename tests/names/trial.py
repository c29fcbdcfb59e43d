"""Looks up names whose owners are known, and counts what comes back."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from random import Random

from gateway.names.index import Found, NameIndex
from gateway.names.words import words_of
from tests.names.population import Traveller, company, misspelt, relative_of


def run_trial(seed: int, size: int, queries: int) -> dict[str, Counter[str]]:
    """For each kind of query, how often it was `matched`, `asked`, `unlisted` or `wrong`."""
    random = Random(seed)
    everyone = company(size + 2 * queries, random)
    aboard, ashore = everyone[:size], everyone[size:]
    index = NameIndex({number: each.listed() for number, each in enumerate(aboard)})
    sample = random.sample(range(size), queries)
    relatives = [relative_of(random.choice(aboard), random) for _ in ashore]
    asked: dict[str, Sequence[tuple[str, int | None]]] = {
        "spelt right": [(aboard[number].spoken(), number) for number in sample],
        "misspelt": [(misspelt(aboard[number].spoken(), random), number) for number in sample],
        "unlisted stranger": [(name, None) for name in _without_namesakes(ashore, aboard)][:queries],
        "unlisted relative": [(name, None) for name in _without_namesakes(relatives, aboard)][:queries],
    }
    return {
        kind: Counter(_outcome(index.find(text), owner) for text, owner in cases)
        for kind, cases in asked.items()
    }


def _without_namesakes(unlisted: list[Traveller], aboard: list[Traveller]) -> Iterator[str]:
    """No matcher could tell someone from a listed person who has every word of their name, spaced or not."""
    bearers = defaultdict(set)
    for number, each in enumerate(aboard):
        for word in words_of(each.listed().name):
            bearers[word].add(number)
    unspaced = {"".join(words_of(each.spoken())) for each in aboard}
    for each in unlisted:
        words = words_of(each.spoken())
        if "".join(words) not in unspaced and not set.intersection(*(bearers[word] for word in words)):
            yield each.spoken()


def _outcome(found: Found, owner: int | None) -> str:
    if found.certain is not None:
        return "matched" if found.certain == owner else "wrong"
    is_offered = bool(found.candidates) if owner is None else owner in found.candidates
    return "asked" if is_offered else "unlisted"
