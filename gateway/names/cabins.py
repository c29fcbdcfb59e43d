import re
from typing import Final

from gateway.names.words import words_of

_LABELS: Final = frozenset({"cabin", "stateroom", "room", "camarote", "cabina", "cabine"})


def cabins_in(text: str | None) -> frozenset[str]:
    """`C-022` and `c22` are one cabin. A party in `C22 C26` is in each of the two."""
    if not text:
        return frozenset()
    if text.isalnum():
        return frozenset(filter(None, [_key(text)]))
    parts = [_key(part) for part in re.split(r"[\s,;/&]+", text)]
    several = all(re.search(r"\d\d", part) for part in parts)
    return frozenset(filter(None, [_key(text), *(parts if several else ())]))


def _key(text: str) -> str:
    joined = "".join(word for word in words_of(text) if word not in _LABELS)
    return re.sub(r"(?<!\d)0+(?=\d)", "", joined)
