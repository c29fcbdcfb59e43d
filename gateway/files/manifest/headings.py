"""What the heading of a column means, in English, Spanish or French."""

import re
import tomllib
from enum import StrEnum
from functools import lru_cache
from importlib.resources import files
from typing import Final

from gateway.names.words import words_of


class Field(StrEnum):
    NAME = "name"
    FAMILY = "family"
    FAMILY2 = "family2"
    GIVEN = "given"
    MIDDLE = "middle"
    TITLE = "title"
    SUFFIX = "suffix"
    CABIN = "cabin"
    BORN = "born"
    TAG = "tag"
    RANK = "rank"
    CREW = "crew"


_VOCABULARY: Final = tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
_FILLERS: Final = frozenset(_VOCABULARY["fillers"])
_PERSONS: Final = frozenset(_VOCABULARY["persons"])
_NOT_THE_PERSON: Final = frozenset(_VOCABULARY["not_the_person"])
_UNUSED: Final = frozenset(_VOCABULARY["unused"])
_LONGEST_HEADING: Final = 120


def _key(heading: str) -> str:
    """`8. Passenger's Last-Name` and `LASTNAME` have the same."""
    words = words_of(re.sub(r"^[\W\d]+|(?<=[a-z])(?=[A-Z])", " ", heading))
    kept = [word for word in words if word not in _FILLERS]
    return "".join([word for word in kept if word not in _PERSONS] or kept)


_FIELDS: Final = {
    _key(heading): Field(field) for field, headings in _VOCABULARY["fields"].items() for heading in headings
}


@lru_cache(maxsize=1024)
def field_of(heading: str) -> Field | None:
    """A heading may have parts, as in `Surname / Apellido` or `Born (dd/mm/yyyy)`."""
    if len(heading) > _LONGEST_HEADING or not _NOT_THE_PERSON.isdisjoint(words_of(heading)):
        return None
    if whole := _FIELDS.get(_key(heading)):
        return whole
    parts = [_FIELDS.get(_key(part)) for part in re.split(r"[/(\[\n]| - ", heading)]
    if Field.GIVEN in parts and (Field.FAMILY in parts or parts[0] is Field.NAME):
        return Field.NAME
    return parts[0]


def names_a_person(heading: str) -> bool:
    """`Guest` heads the names only where nothing else does, since it may as well head a number."""
    words = words_of(heading)
    return bool(words) and _PERSONS.issuperset(words)


def is_known(heading: str) -> bool:
    return field_of(heading) is not None or not _UNUSED.isdisjoint(words_of(heading)[:2])
