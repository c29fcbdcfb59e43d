"""The SMS alphabet (3GPP TS 23.038). One character outside it cuts a segment from 160 characters to 70."""

import math
import re
import unicodedata
from typing import Final

_BASIC: Final = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_ESCAPED: Final = frozenset("^{}[]~\\|€\f")
_ALPHABET: Final = _BASIC | _ESCAPED
_ESCAPES: Final = re.compile(f"[{re.escape(''.join(_ESCAPED))}]")
_STAND_INS: Final = {
    **dict.fromkeys("\u2018\u2019`\u00b4", "'"),
    **dict.fromkeys("“”«»", '"'),
    **dict.fromkeys("\u2010\u2011\u2013\u2014\u2212", "-"),
    **dict.fromkeys("\t\u2028\u2029", " "),
    "°": " deg ",
    "œ": "oe",
    "Œ": "OE",
}


def is_gsm(text: str) -> bool:
    return _ALPHABET.issuperset(text)


def to_gsm(text: str) -> str:
    """The nearest text in the SMS alphabet. Letters of other scripts stay: they are worth the cost."""
    if is_gsm(text):
        return text
    return "".join(map(_nearest, unicodedata.normalize("NFC", text)))


def _nearest(character: str) -> str:
    if character in _ALPHABET:
        return character
    if character in _STAND_INS:
        return _STAND_INS[character]
    plain = "".join(part for part in unicodedata.normalize("NFKD", character) if part in _ALPHABET)
    return plain or (character if unicodedata.category(character)[0] in "LNM" else "")


def segments(text: str) -> int:
    """How many SMS segments the text takes."""
    if is_gsm(text):
        length, alone, joined = len(text) + len(_ESCAPES.findall(text)), 160, 153
    else:
        length, alone, joined = len(text.encode("utf-16-le", "replace")) // 2, 70, 67
    return 1 if length <= alone else math.ceil(length / joined)
