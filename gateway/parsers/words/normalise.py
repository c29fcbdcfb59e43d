"""Undo what keyboards and carriers do to a text."""

import unicodedata
from functools import lru_cache
from typing import Final

_LINE_BREAKS: Final = "\n\r\v\f\x85\u2028\u2029"
_INVISIBLE: Final = frozenset({"Cf", "Cc", "Cs", "Me"})
_LATIN_TWINS: Final = {
    unicodedata.lookup(f"{script} SMALL LETTER {letter}"): latin
    for script, letters, twins in (
        ("CYRILLIC", "A VE IE KA EM EN O ER ES TE U HA DZE", "abekmhopctyxs"),
        ("GREEK", "ALPHA BETA EPSILON ETA IOTA KAPPA MU NU OMICRON RHO TAU", "abehikmnopt"),
    )
    for letter, latin in zip(letters.split(), twins, strict=True)
}
_PUNCTUATION_TWINS: Final = {
    **dict.fromkeys("\u2018\u2019\u02bc`", "'"),
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"),
    **dict.fromkeys("\u060c\u066c\u3001", ","),
    **dict.fromkeys("\u066b\u3002", "."),
    **dict.fromkeys("\u061f\u2753\u2754", "?"),
    **dict.fromkeys("\u2192\u27a1\u2794\u21d2", ">"),
    "\u2044": "/",
    "\u00d7": "x",
    "\u2248": "~",
}


def tidy(text: str) -> str:
    """The text as its sender saw it: plain digits, spaces and line breaks, and nothing invisible."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_tidy, unicodedata.normalize("NFC", text)))


def fold(tidied: str) -> str:
    """Lower case without accents. Every character keeps its position."""
    return tidied.lower() if tidied.isascii() else "".join(map(_fold, tidied))


@lru_cache(maxsize=4096)
def _tidy(character: str) -> str:
    if character in _LINE_BREAKS:
        return "\n"
    if character.isspace():
        return " "
    category = unicodedata.category(character)
    if category in _INVISIBLE or category == "Mn":
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if character == "\u00b4":
        return "'"
    if character == "\u00ba":
        return "\u00b0"
    plain = unicodedata.normalize("NFKC", character)
    # A raised or circled digit must not become the last digit of the number before it.
    return f" {plain} " if category == "No" else plain


@lru_cache(maxsize=4096)
def _fold(character: str) -> str:
    base = unicodedata.normalize("NFD", character.lower())[0]
    return _LATIN_TWINS.get(base) or _PUNCTUATION_TWINS.get(base, base)
