"""The words around a name. Some tell a husband from his wife, or a parent from a child."""

from enum import Flag, auto
from typing import Final


class Bearer(Flag):
    """Whom a title can belong to. Two titles can be one person's if they overlap."""

    MAN = auto()
    BOY = auto()
    WIFE = auto()
    MISS = auto()
    MALE = MAN | BOY
    FEMALE = WIFE | MISS
    ANYONE = MALE | FEMALE


def _table(titles: dict[Bearer, str]) -> dict[str, Bearer]:
    return {word: bearer for bearer, words in titles.items() for word in words.split()}


TITLES: Final = _table(
    {
        Bearer.MAN: "mr mister monsieur",
        Bearer.BOY: "mstr",
        Bearer.WIFE: "mrs mme madame sra senora",
        Bearer.MISS: "miss mlle mademoiselle srta senorita",
        Bearer.FEMALE: "ms dra",
        Bearer.ANYONE: "mx dr prof rev capt lt sgt cdr",
    }
)
LEADING_TITLES: Final = _table(
    {
        Bearer.MAN: "sr senor don sir lord herr",
        Bearer.BOY: "master",
        Bearer.FEMALE: "dona lady dame frau countess",
        Bearer.ANYONE: "m doctor docteur professor reverend captain capitan capitaine col colonel major",
    }
)
"""These are also names, initials or suffixes, so they count as titles only ahead of a whole name."""

GENERATIONS: Final = {
    "jr": "jr", "jnr": "jr", "junior": "jr", "sr": "sr", "snr": "sr", "senior": "sr",
    "ii": "ii", "iii": "iii", "iv": "iv",
}  # fmt: skip
PARTICLES: Final = frozenset({
    "al", "bin", "binti", "da", "das", "de", "del", "della", "den", "der", "des", "di", "do", "dos", "du",
    "el", "la", "las", "le", "los", "nee", "of", "ten", "ter", "the", "van", "von", "y", "zu",
})  # fmt: skip
