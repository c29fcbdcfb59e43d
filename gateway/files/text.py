"""A text file, in whichever encoding it was saved."""

import codecs
import re
from pathlib import Path
from typing import Final

from gateway.files.errors import BadInput

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS: Final = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Windows, macOS and DOS have used for the gateway's three languages, the likeliest first.
_CODE_PAGES: Final = ("cp1252", "mac_roman", "cp850")
_EXPECTED: Final = frozenset(
    "áàâçéèêëíîïñóôúùûüœÁÀÂÇÉÈÊÍÑÓÚ¿¡°«»\N{NO-BREAK SPACE}\N{EN DASH}\N{RIGHT SINGLE QUOTATION MARK}"
)


def read_text(path: Path, limit_megabytes: int) -> str:
    """The file's text, with every line ending in `\\n`."""
    limit_bytes = limit_megabytes * 1_000_000
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise BadInput(f"{path}: {error.strerror}") from None
    if len(data) > limit_bytes:
        raise BadInput(f"{path}: larger than the limit of {limit_megabytes} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise BadInput(f"{path}: this is an office document; save it as plain text (for a log, CSV)")
    try:
        text = _decode(data)
    except UnicodeDecodeError as error:
        raise BadInput(f"{path}: byte {error.start} is not valid {error.encoding}; save it as UTF-8") from None
    return re.sub(r"\r+\n|\r", "\n", text.lstrip("\N{BOM}").rstrip("\x1a\0"))


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Statistical detectors go wrong on a file with three accents in it; the languages are known.
        readings = (data.decode(page, errors="replace") for page in _CODE_PAGES)
        return max(readings, key=lambda text: sum(character in _EXPECTED for character in text))
