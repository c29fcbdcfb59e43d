"""The plan's units and places, indexed by the ways people name them."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Final

from gateway.parsers.senses import PLACE_WORDS, UNIT_WORDS, S, Sense
from gateway.parsers.tokens import Name, Token
from gateway.parsers.vocabulary import Entry, built_in, key_of, rare_words
from gateway.plan import SHIP, Place, Unit, UnitKind

THE_SHIP: Final = Name(SHIP)
CALL_SIGN: Final = "call sign"
_LOWEST_CALL_SIGN: Final = 2400  # Anything lower could be a time.
_FAMILIES: Final = frozenset({*UNIT_WORDS, *PLACE_WORDS, S.PIER})


class Roster:
    """A name that ends in a number is filed under its family, so `guagua 7` finds `BUS7`."""

    def __init__(self, places: Iterable[Place], units: Iterable[Unit]) -> None:
        self.entries: dict[str, Entry] = {}
        self._members: dict[str, dict[int, set[Name]]] = defaultdict(lambda: defaultdict(set))
        self._patterns: dict[str, tuple[str, UnitKind]] = {}
        self._nicknames: dict[str, set[Name]] = defaultdict(set)
        self._all: list[Name] = []
        for place in places:
            self._add(place, S.PLACE)
        for unit in units:
            self._add(unit, S.UNIT)

    def _add(self, item: Place | Unit, sense: Sense) -> None:
        name = Name(item.id, item.kind, item.capacity)
        self._all.append(name)
        for key in filter(None, map(key_of, (item.id, item.name or "", *item.aliases))):
            self.entries[key] = self.entries[key.replace(" ", "")] = Entry(sense, name=name)
            stem, number = _split(key)
            if number is not None:
                self._members[_family(stem)][number].add(name)
                if number >= _LOWEST_CALL_SIGN and sense is S.UNIT:
                    self._members[CALL_SIGN][number].add(name)
                if stem not in built_in().entries:
                    self.entries.setdefault(stem, Entry(S.UNKNOWN))
            elif sense is S.PLACE:
                for word in rare_words(key):
                    self._nicknames[word].add(name)
        self._file_by_id(item, name)

    def _file_by_id(self, item: Place | Unit, name: Name) -> None:
        stem, number = _split(key_of(item.id))
        if number is None:
            return
        if isinstance(item, Unit):
            self._patterns.setdefault(_family(stem), (item.id.rstrip("0123456789"), item.kind))
        if isinstance(item, Place) or (item.kind is UnitKind.BOAT and _family(stem) != S.BOAT):
            self._members[f"any {item.kind}"][number].add(name)

    def id_of(self, name: str) -> str | None:
        """The unit or place with exactly this id, name or alias."""
        entry = self.entries.get(key_of(name))
        return entry.name.id if entry and entry.name else None

    def family(self, word: Token) -> str | None:
        """What to look under when a number follows this word."""
        if word.sense in _FAMILIES:
            return word.sense
        return word.key if word.key in self._members else None

    def known(self, family: str, number: int) -> Name | None:
        found = self._filed(family, number) or self._filed(f"any {family}", number)
        if len(found) > 1:
            return Name(None, found[0].kind, options=_ids(found))
        return found[0] if found else None

    def _filed(self, family: str, number: int) -> list[Name]:
        return list(self._members.get(family, {}).get(number, ()))

    def newcomer(self, family: str, number: int) -> Name | None:
        """A unit that the plan lacks, named like those it has."""
        pattern = self._patterns.get(family)
        if pattern is None and family in UNIT_WORDS:
            pattern = family.upper(), UNIT_WORDS[Sense(family)]
        if pattern is None or not number:
            return None
        prefix, kind = pattern
        unit = Unit.model_construct(id=f"{prefix}{number}", kind=kind)
        return Name(unit.id, kind, new=unit)

    def candidates(self, family: str) -> tuple[str, ...]:
        """The ids that a family's word may mean when its number is missing or unknown."""
        filed = [name for names in self._members.get(family, {}).values() for name in names]
        return _ids([*filed, *(name for name in self._all if name.kind == family)])

    def nicknamed(self, word: str) -> Name | None:
        """The only place with this word in its name: `Bahia` for `Bahia Urbana`."""
        names = self._nicknames.get(word, ())
        return next(iter(names)) if len(names) == 1 else None


def _ids(names: Iterable[Name]) -> tuple[str, ...]:
    return tuple(sorted({name.id for name in names if name.id}))


def _split(key: str) -> tuple[str, int | None]:
    stem, _, last = key.rpartition(" ")
    return (stem, int(last)) if stem and last.isdecimal() else (key, None)


def _family(stem: str) -> str:
    senses = (entry.sense for entry in built_in().entries.get(stem, {}).values())
    return next((sense for sense in senses if sense in _FAMILIES), stem)
