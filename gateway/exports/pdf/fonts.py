"""The fonts that can be used, and the characters that none of them has."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

import typst

from gateway.files.errors import BadInput

BODY_FAMILY: Final = "Source Sans Pro"
"""It is installed with the gateway, and has Latin, Greek and Cyrillic."""


class FontCase:
    """The body font, then the user's, then the system's. Typst falls back through them by character."""

    def __init__(self, folder: str | None = None) -> None:
        own = [folder] if folder else []
        self.fonts = typst.Fonts(font_paths=[str(files("font_source_sans_pro") / "files"), *own])
        self.extra_families = typst.Fonts(False, False, own).families()

    @property
    def families(self) -> list[str]:
        return [BODY_FAMILY, *self.extra_families]

    def lacking(self, characters: Iterable[str]) -> set[str]:
        wanted = set(characters)
        faces = sorted(self.fonts.fonts(), key=lambda face: face.family not in self.families)
        for face in {face.family: face for face in faces if face.path}.values():
            if not wanted:
                break
            wanted -= _repertoire(face.path, face.index)
        return wanted


@contextmanager
def font_case(font: Path | None) -> Iterator[FontCase]:
    """Typst searches whole folders, so a font file is given one to itself."""
    if font is None:
        yield _installed()
        return
    with TemporaryDirectory() as folder:
        try:
            shutil.copyfile(font, Path(folder, "extra.ttf"))
        except OSError as error:
            raise BadInput(f"{font}: {error.strerror or error}.") from None
        case = FontCase(folder)
        if not case.extra_families:
            raise BadInput(f"{font}: not a TrueType or OpenType font.")
        yield case


@cache
def _installed() -> FontCase:
    return FontCase()


@cache
def _repertoire(path: str, index: int) -> frozenset[str]:
    from fontTools.ttLib import TTFont, TTLibError

    with suppress(OSError, KeyError, TTLibError), TTFont(path, fontNumber=index, lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap() or ()))
    return frozenset()
