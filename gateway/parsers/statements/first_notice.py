"""METHANE: seven parts, each after its letter or its word, or else one to a line."""

import re
from typing import Final

from gateway.parsers.remarks import Detail

_PARTS: Final = tuple(zip("METHANE", Detail, strict=False))
_WORDS: Final = {
    Detail.MAJOR: "major incident",
    Detail.POSITION: "exact location|location",
    Detail.SITUATION: "type of incident|type",
    Detail.HAZARDS: "hazards?",
    Detail.ACCESS: "access",
    Detail.CASUALTIES: "number of casualties|number|casualties",
    Detail.SERVICES: "emergency services",
}
# From the surest way of marking a part to the least sure. A lone capital also ends a longitude (`066 E`).
_STYLES: Final = (
    r"(?i:(?<![\w'])(?:{letter}|{word}) ?[:=)])",
    r"(?i:(?:^|(?<=[\n;])) *(?:{letter}|{word})\b[ .-]*)",
    r"(?<![\w'.-]){letter}(?![\w'.])[ -]*",
    r"(?i:(?<![\w'.-]){letter}(?![\w'.])[ -]*)",
)
_FEWEST_MARKS: Final = 3


def read_methane(text: str) -> dict[Detail, str]:
    """Text in which no parts can be told apart is kept whole, as the situation."""
    best = max((_marks(text, style) for style in _STYLES), key=len)
    rows = [row.strip() for row in re.split(r"[\n;]", text) if row.strip()]
    if len(best) < _FEWEST_MARKS and len(rows) == len(_PARTS):
        return {detail: row for (_, detail), row in zip(_PARTS, rows, strict=True)}
    if not best or (len(best) < _FEWEST_MARKS and best[0][1].start() > 0):
        return {Detail.SITUATION: text}
    ends = [mark.start() for _, mark in best[1:]] + [len(text)]
    parts = {
        detail: text[mark.end() : end].strip(" \n;,.") for (detail, mark), end in zip(best, ends, strict=True)
    }
    if before := text[: best[0][1].start()].strip(" \n;,."):
        parts[Detail.MAJOR] = f"{before} {parts.get(Detail.MAJOR, '')}".strip()
    return {detail: parts[detail] for detail in Detail if parts.get(detail)}


def _marks(text: str, style: str) -> list[tuple[Detail, re.Match[str]]]:
    """The longest run of marks that keeps METHANE's order. A part may be left out."""
    runs: dict[int, list[tuple[Detail, re.Match[str]]]] = {0: []}
    for letter, detail in _PARTS:
        pattern = re.compile(style.format(letter=letter, word=_WORDS[detail]))
        for length, run in sorted(runs.items(), reverse=True):
            mark = pattern.search(text, run[-1][1].end() if run else 0)
            longer = runs.get(length + 1)
            if mark and (longer is None or mark.start() < longer[-1][1].start()):
                runs[length + 1] = [*run, (detail, mark)]
    return runs[max(runs)]
