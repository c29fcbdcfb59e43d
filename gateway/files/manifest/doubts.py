"""What looks wrong in a list as a whole. None of it stops an import."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Final

from gateway.files.manifest.result import Manifest

# What is left of other alphabets, and of UTF-8, after a program has taken them for a Western code page.
_GARBLED: Final = re.compile(r"\ufffd|\?\?|[ÃÂ][\xa0-\xbf]|[\xc0-\xff]{4}")


def doubts_about(manifest: Manifest) -> Iterator[str]:
    repeated = [person.name for person, times in Counter(manifest.people).items() if times > 1]
    if repeated:
        yield f"{_some(repeated)}: listed twice with the same details. Each entry counts as a person."
    if garbled := [person.name for person in manifest.people if _GARBLED.search(person.name)]:
        yield f"{_some(garbled)}: the letters look garbled. Ask for the list as XLSX or as UTF-8."
    if nameless := sum(skipped.why == "no name" for skipped in manifest.skipped):
        yield f"Rows with details but no name are not counted as people: {nameless}."


def _some(names: list[str]) -> str:
    return f'"{names[0]}"' + (f" and {len(names) - 1} more" if names[1:] else "")
