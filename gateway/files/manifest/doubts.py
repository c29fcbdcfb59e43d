"""What looks wrong in a list as a whole. None of it stops an import."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Final

from gateway.files.manifest.result import Manifest
from gateway.names.words import is_unspaced

# What is left of other alphabets, and of UTF-8, after a program has taken them for a Western code page.
_GARBLED: Final = re.compile(r"[\ufffd\u221a\u2500-\u257f]|\?\?|[ÃÂ][\xa0-\xbf]|[\xc0-\xff]{4}")


def doubts_about(manifest: Manifest) -> Iterator[str]:
    repeated = [person.name for person, times in Counter(manifest.people).items() if times > 1]
    if repeated:
        yield f"{_some(repeated)}: listed twice with the same details. Each entry counts as a person."
    if garbled := [person.name for person in manifest.people if _GARBLED.search(person.name)]:
        yield f"{_some(garbled)}: the letters look garbled. Ask for the list as XLSX or as UTF-8."
    if single := [person.name for person in manifest.people if _is_one_word(person.name)]:
        yield f"{_some(single)}: a name of one word is never matched without a question. Check the columns."
    if nameless := sum(skipped.why == "no name" for skipped in manifest.skipped):
        yield f"Rows with details but no name are not counted as people: {nameless}."


def _is_one_word(name: str) -> bool:
    return " " not in name and "," not in name and not is_unspaced(name)


def _some(names: list[str]) -> str:
    return f'"{names[0]}"' + (f" and {len(names) - 1} more" if names[1:] else "")
