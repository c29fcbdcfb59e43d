"""The traffic of every measure: an evacuation that goes on for as many texts as are wanted.

It has 32 lanes. In each, a boat lands a load and two buses take it on to a centre, over and over. Crews
report departures and managers arrivals. A lane's texts must stay in order, but lanes may interleave freely.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count, islice
from pathlib import Path
from random import Random
from typing import Any, Final

from gateway.plan import SHIP

LANES: Final = 32
SITES: Final = ("LS1", "LS2", "LS3", "LS4")
CENTRES: Final = ("RC1", "RC2")
BOATS: Final = tuple(f"TENDER{number + 1}" for number in range(LANES))
BUSES: Final = tuple(f"BUS{number + 1}" for number in range(2 * LANES))
SHARE_IN_SENTENCES: Final = 0.2
SHARE_RELAYED: Final = 0.1

_PEOPLE: Final[list[dict[str, Any]]] = [
    *({"id": role, "roles": [role]} for role in ("uc", "smc", "osc")),
    *({"id": site.lower(), "roles": ["landing"], "post": site} for site in SITES),
    *({"id": centre.lower(), "roles": ["reception"], "post": centre} for centre in CENTRES),
    *({"id": boat.lower(), "roles": ["craft"], "unit": boat} for boat in BOATS),
    *({"id": bus.lower(), "roles": ["transport"], "unit": bus} for bus in BUSES),
]
# Each area code has a hundred numbers reserved for fiction.
PHONES: Final = {
    person["id"]: f"+1{(202, 305)[index // 100]}55501{index % 100:02}" for index, person in enumerate(_PEOPLE)
}


@dataclass(frozen=True, slots=True)
class Text:
    sender: str
    body: str
    moves: tuple[str, str, int] | None = None
    """From where, to where and how many, if the tally should change."""


OPENING: Final = Text("smc", "SOB 20000")


def write_plan(folder: Path) -> Path:
    kinds = {"landing_site": SITES, "reception_centre": CENTRES}, {"boat": BOATS, "vehicle": BUSES}
    places, units = ([{"id": id, "kind": kind} for kind in each for id in each[kind]] for each in kinds)
    people = [person | {"sms": PHONES[person["id"]]} for person in _PEOPLE]
    lines = ["[incident]", 'name = "MV Aurelia"']
    for section, rows in {"places": places, "units": units, "people": people}.items():
        for row in rows:
            lines += [f"[[{section}]]", *(f"{key} = {json.dumps(value)}" for key, value in row.items())]
    path = folder / "plan.toml"
    path.write_text("\n".join(lines))
    return path


class Evacuation:
    """Each call goes on from where the last one stopped."""

    def __init__(self) -> None:
        self._lanes = [_lane(number) for number in range(LANES)]

    def by_lane(self, texts: int) -> list[list[Text]]:
        """So many texts, rounded up to the same number from each lane."""
        return [list(islice(lane, -(-texts // LANES))) for lane in self._lanes]

    def in_turn(self, texts: int) -> list[Text]:
        return list(chain.from_iterable(zip(*self.by_lane(texts), strict=True)))


def check_tally(picture: dict[str, Any], texts: Iterable[Text]) -> None:
    """A figure counts only if the gateway did its job: everyone is where these texts put them."""
    truth = Counter[str]()
    for origin, destination, people in filter(None, (text.moves for text in texts)):
        truth.update({origin: -people, destination: people})
    tally = Counter(
        {SHIP: -picture["off_ship"]}
        | {id: place["present"] for id, place in picture["places"].items()}
        | {id: unit["aboard"] for id, unit in picture["units"].items()}
    )
    if tally != truth:
        raise RuntimeError(f"The tally is wrong. Too many: {tally - truth}. Too few: {truth - tally}.")
    if picture["open"]:
        raise RuntimeError(f"Sound reports have left queries open: {picture['open']}")


def _lane(number: int) -> Iterator[Text]:
    chance = Random(number)
    site, centre = SITES[number % len(SITES)], CENTRES[number % len(CENTRES)]
    buses = BUSES[2 * number : 2 * number + 2]
    for trip in count():
        # Loads are small so that the ship does not run out. They alternate between two ranges, because trips
        # come far faster than in life, and one with the last one's count would be taken for a repeat.
        loads = [chance.randint(2, 5) + 4 * (trip % 2) for _ in buses]
        yield from _trip(BOATS[number], SHIP, site, sum(loads), chance)
        for bus, load in zip(buses, loads, strict=True):
            yield from _trip(bus, site, centre, load, chance)


def _trip(unit: str, origin: str, destination: str, people: int, chance: Random) -> Iterator[Text]:
    leaving = f"{unit} DEP {people} FROM {origin} TO {destination}"
    arriving = f"{unit} ARR {destination} {people}"
    if chance.random() < SHARE_IN_SENTENCES:
        leaving = f"{unit.title()} has left {origin} with {people} people, heading to {destination}"
        arriving = f"{unit.title()} arrived at {destination} with {people} people"
    yield Text(unit.lower(), leaving, (origin, unit, people))
    if chance.random() < SHARE_RELAYED:
        yield Text("osc", leaving)
    yield Text(destination.lower(), arriving, (unit, destination, people))
