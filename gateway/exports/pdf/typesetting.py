"""Turns content into PDF/A, the form of PDF that archives take.

PDF/A forbids the blank box that stands for a missing character. One that no font has is therefore
printed as its code point, and the reader is told.
"""

import json
import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Final

import typst

from gateway.exports.paper import is_on_letter
from gateway.exports.pdf.fonts import FontCase, font_case
from gateway.plan import Plan

_TEMPLATES: Final = Path(__file__).parent
_MOST_ATTEMPTS: Final = 5
# As JSON writes them: every control character but the line feed.
_CONTROL: Final = re.compile(r"(\\\\)|\\u00[01][0-9a-f]|\\[bfrt]|[\x7f-\x9f]")
# Overrides of direction, which would let one name reverse the figures after it, and other invisible marks.
_INVISIBLE: Final = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\u20e3\ufe00-\ufe0f\ufeff]")


class Typesetter:
    def __init__(self, font: Path | None = None) -> None:
        self._font = font
        self.unprinted: set[str] = set()
        """The characters that had to be printed as code points."""

    def typeset(self, template: str, content: Mapping[str, object], plan: Plan) -> bytes:
        written = json.dumps(content, default=asdict, ensure_ascii=False)
        written = _INVISIBLE.sub("", _CONTROL.sub(lambda found: found[1] or " ", written))
        written = unicodedata.normalize("NFC", written)
        unusual = {character for character in set(written) if not character.isascii()}
        paper = "us-letter" if is_on_letter(plan) else "a4"
        with font_case(self._font) as case:
            lacking = case.lacking(unusual)
            for _ in range(_MOST_ATTEMPTS):
                try:
                    return self._compile(template, written, paper, case, lacking)
                except typst.TypstError as error:
                    lacking |= _suspects(error, unusual - lacking)
            return self._compile(template, written, paper, case, unusual)

    def _compile(self, template: str, written: str, paper: str, case: FontCase, lacking: set[str]) -> bytes:
        self.unprinted = lacking
        setup = {"paper": paper, "fonts": case.families, "has_code_points": bool(lacking)}
        return typst.compile(
            str(_TEMPLATES / f"{template}.typ"),
            font_paths=case.fonts,
            sys_inputs={"content": _spelled_out(written, lacking), "setup": json.dumps(setup)},
            pdf_standards=["a-2b"],
            pdf_tags=False,
        )


def _suspects(error: typst.TypstError, characters: set[str]) -> set[str]:
    """A font can list a character and be unfit for PDF/A, or have a mark but not the letter under it."""
    named = {each for each in characters if each in error.message or f"{{{ord(each):x}}}" in error.message}
    return named or {each for each in characters if unicodedata.category(each).startswith("M")}


def _spelled_out(written: str, characters: Collection[str]) -> str:
    return written.translate({ord(each): f"[U+{ord(each):04X}]" for each in characters})
