"""KISS: how frames are told apart in the stream of bytes between a computer and a modem."""

import re
from typing import Final

END: Final = b"\xc0"
_ESCAPE: Final = b"\xdb"
_ESCAPED_END: Final = b"\xdb\xdc"
_ESCAPED_ESCAPE: Final = b"\xdb\xdd"
_BAD_ESCAPE: Final = re.compile(rb"\xdb(?![\xdc\xdd])")
_DATA: Final = 0x00
_COMMAND_BITS: Final = 0x0F  # The other four number the modem's radio port.

# The largest AX.25 frame has 328 bytes, and escaping can double that.
MAX_PIECE_BYTES: Final = 1024


class FrameError(ValueError):
    """Bytes that no station can have meant."""


def wrap(frame: bytes) -> bytes:
    return END + bytes([_DATA]) + frame.replace(_ESCAPE, _ESCAPED_ESCAPE).replace(END, _ESCAPED_END) + END


def unwrap(piece: bytes) -> bytes | None:
    """The frame in a piece from `Cutter`, or None if the modem is talking about itself."""
    if len(piece) > MAX_PIECE_BYTES or _BAD_ESCAPE.search(piece):
        raise FrameError("oversized, or badly escaped")
    plain = piece.replace(_ESCAPED_END, END).replace(_ESCAPED_ESCAPE, _ESCAPE)
    return plain[1:] if plain[0] & _COMMAND_BITS == _DATA else None


class Cutter:
    """Cuts the stream at each `END`, however it is chunked, and in bounded memory."""

    def __init__(self) -> None:
        self.unfinished = b""

    def feed(self, chunk: bytes) -> list[bytes]:
        pieces = (self.unfinished + chunk).split(END)
        *finished, self.unfinished = (piece[: MAX_PIECE_BYTES + 1] for piece in pieces)
        return [piece for piece in finished if piece]
