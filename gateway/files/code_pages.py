"""Text that is not Unicode, and does not say which code page it is in.

Statistical detectors go wrong on a short file, and on Western names at any length. So the text is read in
the Western code page that makes the most words, and is doubted if any still looks misspelt.
"""

import re
from typing import Final, NamedTuple

# What Windows, macOS and DOS have used for the gateway's three languages.
_CODE_PAGES: Final = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS 850"}
_LIKELIEST: Final = "cp1252"
_USUAL: Final = frozenset(
    "áàâçéèêëíîïñóôúùûüœÁÀÂÇÉÈÊÍÑÓÚ¿¡°«»\N{NO-BREAK SPACE}\N{EN DASH}\N{RIGHT SINGLE QUOTATION MARK}"
)
_SMALL: Final = "a-zß-öø-ÿœšž"
_CAPITAL: Final = "A-ZÀ-ÖØ-ÞŒŠŽ"
_LETTERS: Final = re.compile(rf"(?:Ma?c|[DL][aei])?[{_CAPITAL}]?[{_SMALL}]+|[{_CAPITAL}]+")
_PUNCTUATION: Final = re.compile(r"^[¿¡«“\u2018€£]|[»”…€]$|[°ºª](?![a-z])|[\xa0\xb4\u2013\u2014\u2019]")
_RUN: Final = re.compile(r"[À-ÿ]{3}|^[À-ÿ]{2}$")
_SHARED: Final = re.compile(
    r"(?i:[æøðþýìòõšž]|^è|è$|è[aeiouk]|ã[^eos]|[çñ][b-df-hj-np-tv-z])"
    r"|^[A-Z].*([âêîû]|[a-z][\xa0\u2019][a-rt-z])"
)
"""Spellings that are rare in the West, and are what other Latin code pages give for their own letters."""
_WORD: Final = re.compile(rb"[A-Za-z\x80-\xff]{1,40}")
_MOST_WORDS: Final = 20_000


class Decoded(NamedTuple):
    text: str
    doubt: str | None = None
    """A warning, if some letters may have been misread."""
    is_garbled: bool = False
    """It is plainly in another alphabet."""


def decode_legacy(data: bytes) -> Decoded:
    """`data` is not valid UTF-8, though it may be but for a stray byte."""
    mostly = data.decode("utf-8", "replace")
    strays = mostly.count("\N{REPLACEMENT CHARACTER}")
    wide = len(mostly) - len(mostly.encode("ascii", "ignore")) - strays
    if sum(map(mostly.count, _USUAL)) > strays or wide > 10 * strays:
        line = mostly.count("\n", 0, mostly.index("\N{REPLACEMENT CHARACTER}")) + 1
        return Decoded(mostly, f"line {line} has a byte that is not UTF-8, so a letter there is garbled.")
    return _in_code_page(data)


def _in_code_page(data: bytes) -> Decoded:
    words = [word for word in dict.fromkeys(_WORD.findall(data)) if not word.isascii()][:_MOST_WORDS]
    readings = {page: [word.decode(page, "replace") for word in words] for page in _CODE_PAGES}
    page = max(readings, key=lambda page: _merit(readings[page]))
    text = data.decode(page, "replace")
    odd = [word for word in readings[page] if not _is_spelt(word)]
    is_close = page != _LIKELIEST and _merit(readings[_LIKELIEST])[0] == len(words) - len(odd)
    doubted = odd or [word for word in readings[page] if is_close or _SHARED.search(word)]
    if not doubted:
        return Decoded(text)
    doubt = (
        f'not UTF-8, and read as {_CODE_PAGES[page]} it has "{doubted[0]}", which may be garbled. '
        "If so, save it as UTF-8."
    )
    foreign = sum(sum(not letter.isascii() for letter in word) > 1 for word in odd)
    return Decoded(text, doubt, is_garbled=2 * foreign > len(words))


def _merit(words: list[str]) -> tuple[int, int]:
    return sum(map(_is_spelt, words)), sum(letter in _USUAL for word in words for letter in word)


def _is_spelt(word: str) -> bool:
    """Other alphabets come out as runs of accents, as signs, or as capitals in the middle of a word."""
    return not _RUN.search(word) and all(
        part.isascii() or _LETTERS.fullmatch(part) for part in _PUNCTUATION.split(word)
    )
