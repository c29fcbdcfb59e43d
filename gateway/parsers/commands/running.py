"""The forms of the commands that run an incident and its roster. Each gives None for a text that misfits."""

import re
from collections.abc import Callable
from typing import Final

from gateway.parsers.commands.argument import Argument
from gateway.parsers.reading import Command, Verb
from gateway.parsers.senses import MOVES, NOUNS, PREPOSITIONS, S
from gateway.parsers.tokens import first
from gateway.parsers.vocabulary import arguments, key_of
from gateway.parsers.words.normalise import fold
from gateway.plan import PlaceKind, Role, UnitKind

_KINDS: Final[dict[str, UnitKind | PlaceKind]] = {kind.value: kind for kind in (*UnitKind, *PlaceKind)}
_ROLES: Final = frozenset(Role)
_CODE: Final = re.compile(r"[A-Za-z0-9]{8}\b")
_LONGEST_KIND_WORDS: Final = 2
_LONGEST_NAME_WORDS: Final = 8
_MOST_WORDS: Final = {Verb.JOIN: 6, Verb.HANDOVER: 5, Verb.REMOVE: 3}
_PROSE: Final = PREPOSITIONS | {
    S.FILLER,
    S.WITH,
    S.NOW,
    S.AUXILIARY,
    S.AND,
    S.ORDER,
    S.LABEL,
    S.CARGO,
    S.SOMEWHERE,
}


def one_of(*choices: str) -> Callable[[Argument], Command | None]:
    """`FOLLOW SITREP`, `LANG ES`. A deliberate command with another word gets that word back as its text."""

    def form(argument: Argument) -> Command | None:
        if subject := arguments(*choices).get(key_of(argument.text)):
            return Command(argument.verb, subject=subject)
        is_attempt = not argument.text or (argument.is_deliberate and argument.text.isalpha())
        return Command(argument.verb, text=argument.text) if is_attempt else None

    return form


def board(argument: Argument) -> Command | None:
    """`BOARD`, `BOARD WALL`."""
    wall = arguments("wall").get(key_of(argument.text))
    return Command(argument.verb, subject=wall) if wall or not argument.text else None


def add(argument: Argument) -> Command | None:
    """`ADD BOAT EVENING STAR`, `ADD SITE LS3 Pier 6`. In `ADD BUS 12` the kind is part of the name."""
    for size in range(_LONGEST_KIND_WORDS, 0, -1):
        words = argument.text.split(maxsplit=size)
        if kind := arguments(*_KINDS).get(key_of(" ".join(words[:size]))):
            rest = "".join(words[size:])
            return _addition(argument, _KINDS[kind], argument.text if rest[:1].isdecimal() else rest)
    return None


def _addition(argument: Argument, adds: UnitKind | PlaceKind, name: str) -> Command | None:
    tokens = [token for token in argument.read(name) if token.key]
    if len(name.split()) > _LONGEST_NAME_WORDS or (argument.is_report and first(tokens, MOVES | {S.ABOARD})):
        return None
    # A place is given as its id and then its name, while a unit's id may be several words.
    names = [name, *name.split()[:1]] if isinstance(adds, PlaceKind) else [name]
    subject = next(filter(None, map(argument.roster.id_of, names)), None)
    return Command(Verb.ADD, subject=subject, adds=adds, text=name)


def named(argument: Argument) -> Command | None:
    """`OPEN MV Aurelia` and `DRILL Harbour fire`, but not `open the gate` or `drill starts at noon`."""
    tokens = argument.tokens
    if not tokens:
        return Command(argument.verb)
    if argument.is_report or len(argument.text.split()) > _LONGEST_NAME_WORDS or "?" in argument.text:
        return None
    opening = tokens[0]
    is_in_the_plan = opening.is_a(*_KINDS.values()) and not opening.is_vague
    is_titled = argument.is_deliberate and argument.text.istitle()
    if is_in_the_plan or (opening.sense in _PROSE - {S.SOMEWHERE} and not is_titled):
        return None
    is_a_name = argument.is_deliberate or argument.text[0].isupper() or _is_one_name(argument)
    return Command(argument.verb, text=argument.text) if is_a_name else None


def _is_one_name(argument: Argument) -> bool:
    return [token.sense for token in argument.tokens] in ([S.UNKNOWN], [S.PLACE])


def close(argument: Argument) -> Command | None:
    """`CLOSE`, `CLOSE INCIDENT`, `CLOSE OVERRIDE reason`; not `close to the pier`."""
    word = "".join(argument.text.split()[:1])
    if key_of(word) in arguments("override"):
        return Command(argument.verb, text=argument.after(len(word)).text)
    fits = not argument.text or key_of(argument.text) in arguments("incident")
    return Command(argument.verb) if fits and "?" not in argument.text else None


def with_role(argument: Argument) -> Command | None:
    """`INVITE landing LS3`, `ADMIT S3 craft TENDER4`, `ASSIGN ana reception RC2`."""
    number, rest = argument.reference() if argument.verb is Verb.ADMIT else (None, argument)
    opening = fold(rest.text).split()[:4]
    names_role = not _ROLES.isdisjoint(opening) or (number is not None and opening[:1] == ["as"])
    is_attempt = not rest.text or (argument.is_deliberate and not argument.is_report and not _is_prose(rest))
    is_terse = len(rest.text.split()) <= _LONGEST_NAME_WORDS and first(rest.tokens[2:], NOUNS) is None
    if (argument.verb is Verb.ADMIT and number is None) or not is_terse:
        return None
    return Command(argument.verb, number, text=rest.text) if names_role or is_attempt else None


def with_people(argument: Argument) -> Command | None:
    """`REMOVE driver7` and `JOIN K7Q2M9 Ana`, but not `remove the ramp` or `join us`."""
    is_short = len(argument.text.split()) <= _MOST_WORDS[argument.verb]
    # A random code may happen to spell a report or a word.
    has_code = argument.verb is Verb.JOIN and _CODE.match(argument.text) is not None
    is_an_id = argument.is_deliberate and len(argument.text.split()) == 1  # It may be a word: `REMOVE press`.
    is_meant = has_code or is_an_id or argument.keyword.startswith("/")
    is_command = is_meant or not (argument.is_report or _is_prose(argument))
    return Command(argument.verb, text=argument.text) if is_short and is_command else None


def _is_prose(argument: Argument) -> bool:
    opening = "".join(argument.text.split()[:1])
    is_role = fold(opening) in _ROLES
    is_everyday = first(argument.tokens[:1], _PROSE | {S.REMARK, S.PEOPLE}) is not None
    return opening.isalpha() and is_everyday and not is_role
