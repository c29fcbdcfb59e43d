"""A text file, in whichever encoding it was saved."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO, Final

from gateway.files.code_pages import Decoded, decode_legacy
from gateway.files.errors import BadInput

OFFICE_MARKS: Final = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS: Final = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit_megabytes: int) -> bytes:
    limit_bytes = limit_megabytes * 1_000_000
    try:
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except OSError as error:
        raise BadInput(f"{path}: {error.strerror}") from None
    if len(data) > limit_bytes:
        raise BadInput(f"{path}: larger than the limit of {limit_megabytes} MB")
    return data


def read_text(path: Path, limit_megabytes: int) -> str:
    """For a caller that has no way to warn, so a file that is plainly garbled is refused."""
    data = read_bytes(path, limit_megabytes)
    if data.startswith(OFFICE_MARKS):
        raise BadInput(f"{path}: this is an office document; save it as plain text")
    decoded = decode(path, data)
    if decoded.is_garbled:
        raise BadInput(f"{path}: {decoded.doubt}")
    return decoded.text


def decode(path: Path, data: bytes) -> Decoded:
    """Every line of the text ends in `\\n`."""
    try:
        decoded = _decode(data)
    except UnicodeDecodeError as error:
        raise BadInput(
            f"{path}: byte {error.start} is not valid {error.encoding}; save it as UTF-8"
        ) from None
    text = re.sub(r"\r+\n|\r", "\n", decoded.text.lstrip("\N{BOM}").rstrip("\x1a\0"))
    return decoded._replace(text=text)


def read_lines(stream: BinaryIO) -> Iterator[str]:
    """Each line as it comes, for someone who is typing. Only `\\n` ends one."""
    first = stream.readline()
    if _is_unmarked_utf16(first) or first.startswith(tuple(mark for mark, _ in _MARKS)):
        lines: Iterable[str] = _decode(first + stream.read(), "replace").text.removesuffix("\n").split("\n")
    else:
        lines = (_decode(line, "replace").text for line in chain([first] if first else [], stream))
    return (line.lstrip("\N{BOM}").rstrip("\r\n") for line in lines)


def _is_unmarked_utf16(data: bytes) -> bool:
    return b"\0\0" in (data[0:4:2], data[1:4:2])


def _decode(data: bytes, errors: str = "strict") -> Decoded:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Decoded(data.decode(encoding, errors))
    if _is_unmarked_utf16(data):
        return Decoded(data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", errors))
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError:
        return decode_legacy(data)
