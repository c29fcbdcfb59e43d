"""Commands: a keyword, then exactly what that command takes.

Many keywords are everyday words, so a text that does not fit the command's form is left to be read otherwise.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Final

from gateway.parsers.grammar.tally import LARGEST_COUNT
from gateway.parsers.reading import Command, Verb
from gateway.parsers.senses import NAMES, NOUNS, PLACE_WORDS, PUNCTUATION, UNIT_WORDS, VERBS, S
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import arguments, key_of, table
from gateway.parsers.words.normalise import fold
from gateway.plan import Feed, Language, PlaceKind, Role, UnitKind

_OPENING: Final = re.compile(r"[^\w#?¿]*?(/?)([^\W\d_]+)(?:@\w+)?(?:[ '-]([^\W\d_]+))?")
_REFERENCE: Final = re.compile(
    r"(?:(#|no\b\.?|[qusa]|alert[ae]?|report|query)[ -]?)?(\d{1,6})(?![^\W_]|[.,:/-]\d)"
)
_FILLING: Final = " \n:,.;!-="
_SPARE: Final = PUNCTUATION | {S.FILLER, S.SORRY, S.NOW, S.AGREE}
_LINKS: Final = frozenset({S.TO, S.FROM, S.AT, S.AT_OR_TO, S.AUXILIARY})
_LONGEST_NAME_WORDS: Final = 8


@dataclass(frozen=True, slots=True)
class Argument:
    """What follows a command's keyword."""

    verb: Verb
    keyword: str
    text: str
    read: Callable[[str], Sequence[Token]]
    is_report: bool

    def words(self, text: str | None = None) -> list[Token]:
        tokens = self.read(self.text if text is None else text)
        return [
            token for token in tokens if token.sense not in _SPARE and token.key not in arguments("spare")
        ]

    def reference(self, *, marked: bool = False) -> tuple[int | None, str]:
        """The number that it opens with, and the rest."""
        match = _REFERENCE.match(fold(self.text))
        if match is None or (marked and not match[1]):
            return None, self.text
        return int(match[2]), self.text[match.end() :].lstrip(" \n:,.;=").removeprefix("- ")

    @property
    def is_deliberate(self) -> bool:
        return self.keyword.isupper() or self.keyword.startswith("/")


def read_command(text: str, read: Callable[[str], Sequence[Token]], *, is_report: bool) -> Command | None:
    """`read` gives the words of a text; `is_report` says that this one would be booked if it were no command."""
    if text.strip() and not fold(text).strip(" ?¿\n"):
        return Command(Verb.GUIDE)
    if (found := keyword_of(text)) is None:
        return None
    verb, end = found
    keyword, rest = text[:end].strip(), text[end:].lstrip(" \n:,.;!=").removeprefix("- ").strip()
    if fold(keyword).startswith("/start"):
        verb = Verb.JOIN if rest else Verb.GUIDE
    return _FORMS[verb](Argument(verb, keyword, rest, read, is_report))


def keyword_of(text: str) -> tuple[Verb, int] | None:
    """The command that a text opens with, and where its keyword ends."""
    if (match := _OPENING.match(fold(text))) is None:
        return None
    slash, word, second = match.groups()
    commands = table("commands")
    if second and (verb := commands.get(f"{word} {second}")):
        return Verb(verb), match.end()
    verb = commands.get(slash + word if slash and word in {"start", "help"} else word)
    if slash and word in {"start", "help"}:
        verb = Verb.GUIDE
    return (Verb(verb), match.start(3) - 1 if second else match.end()) if verb else None


def _alone(argument: Argument) -> Command | None:
    return None if argument.words() else Command(argument.verb)


def _numbered(argument: Argument) -> Command | None:
    number, rest = argument.reference()
    spare = {S.TRIP, S.LABEL} if argument.verb in {Verb.NEW, Verb.SAME} else set()
    if argument.verb is Verb.ACKNOWLEDGE and number is not None and not argument.is_report:
        return Command(argument.verb, number)
    if "?" in rest or any(
        word.sense not in spare and word.key not in arguments("spare") for word in argument.words(rest)
    ):
        return None
    return Command(argument.verb, number)


def _correct(argument: Argument) -> Command | None:
    number, rest = argument.reference(marked=True)
    words = [word for word in argument.words(rest) if word.sense not in {*_LINKS, *NOUNS, S.HEAD_COUNT}]
    match words:
        case [Token(sense=S.NUMBER, value=count)] if count <= LARGEST_COUNT:
            return Command(Verb.CORRECT, number, count)
        case [Token(sense=S.NUMBER, value=count), Token(key="not"), Token(sense=S.NUMBER)]:
            return Command(Verb.CORRECT, number, count) if count <= LARGEST_COUNT else None
    return None


def _resolve(argument: Argument) -> Command | None:
    number, rest = argument.reference(marked=True)
    if number is None:
        number, rest = argument.reference()
        if not rest or not rest[0].isdecimal():
            return None
    tokens = [token for token in argument.read(rest) if token.key]
    count = None
    if (
        tokens
        and tokens[0].sense is S.NUMBER
        and tokens[0].value <= LARGEST_COUNT
        and _is_the_count(tokens, rest)
    ):
        count, rest = tokens[0].value, rest[tokens[0].end :].lstrip(_FILLING)
    return Command(Verb.RESOLVE, number, count, _subject(tokens), text=rest)


def _is_the_count(tokens: Sequence[Token], text: str) -> bool:
    """In `RESOLVE Q1 two were crew` the number belongs to the reason."""
    following = tokens[1].sense if len(tokens) > 1 else None
    if following in {S.AUXILIARY, S.OF_THEM, S.CREW, S.STAFF, S.OR, S.MORE}:
        return False
    return text[tokens[0].start].isdecimal() or following in {None, *PUNCTUATION, *NAMES, S.PEOPLE}


def _subject(tokens: Sequence[Token]) -> str | None:
    names = (token.name for token in tokens if token.name and not token.name.new)
    return next((name.id for name in names if name.id), None)


def _status(argument: Argument) -> Command | None:
    words = [
        word for word in argument.words() if word.sense not in _LINKS and word.key not in arguments("spare")
    ]
    if not words:
        return Command(Verb.STATUS)
    if len(words) == 1 and (subject := _subject(words)):
        return Command(Verb.STATUS, subject=subject)
    is_a_name = len(words) <= 2 and all(word.sense in {*NAMES, S.UNKNOWN, S.NUMBER} for word in words[1:])
    is_a_name = is_a_name and _subject(words) is None
    return (
        Command(Verb.STATUS, text=argument.text.rstrip("?")) if is_a_name and not argument.is_report else None
    )


def _critical(argument: Argument) -> Command | None:
    is_everyday_word = len(key_of(argument.keyword)) > len("crit")
    return None if is_everyday_word and argument.is_report else Command(Verb.CRITICAL, text=argument.text)


def _choice(*choices: str) -> Callable[[Argument], Command | None]:
    def form(argument: Argument) -> Command | None:
        subject = arguments(*choices).get(key_of(argument.text))
        if subject is None and (
            len(argument.text.split()) > 1 or (argument.text and argument.verb is not Verb.LANGUAGE)
        ):
            return None
        return Command(argument.verb, subject=subject, text="" if subject else argument.text)

    return form


def _add(argument: Argument) -> Command | None:
    words = argument.text.split()
    for size in (3, 2, 1):
        if len(words) >= size and (kind := arguments(*_KINDS).get(key_of(" ".join(words[:size])))):
            rest = "".join(argument.text.split(maxsplit=size)[size:])
            return _addition(argument, _KINDS[kind], words[size - 1], rest)
    return None


def _addition(argument: Argument, adds: UnitKind | PlaceKind, word: str, rest: str) -> Command | None:
    if len(rest.split()) > _LONGEST_NAME_WORDS or (argument.is_report and first(argument.read(rest), VERBS)):
        return None
    name = f"{word} {rest}" if rest[:1].isdecimal() else rest
    tokens = [token for token in argument.read(name) if token.key]
    is_whole = len(tokens) == 1 or (
        isinstance(adds, PlaceKind) and bool(tokens) and " " not in name[: tokens[0].end]
    )
    known = tokens[0].name if is_whole else None
    exact = known is not None and not known.vague and not known.new
    return Command(Verb.ADD, subject=known.id if known and exact else None, adds=adds, text=name)


def _restate(argument: Argument) -> Command | None:
    number, rest = argument.reference()
    return None if number is None else Command(argument.verb, number, text=rest)


def _named(argument: Argument) -> Command | None:
    """`OPEN MV Aurelia`, but not `open the gate`."""
    tokens = [token for token in argument.read(argument.text) if token.key]
    if not tokens:
        return Command(argument.verb)
    if argument.is_report or len(argument.text.split()) > _LONGEST_NAME_WORDS or "?" in argument.text:
        return None
    opening = tokens[0]
    is_a_name = opening.sense is S.UNKNOWN or (opening.name is not None and opening.name.kind is None)
    is_a_name = is_a_name or (
        argument.is_deliberate and opening.sense in _NAME_OPENINGS and not _subject([opening])
    )
    is_prose = not argument.is_deliberate and argument.text.islower() and len(tokens) > 3
    return Command(argument.verb, text=argument.text) if is_a_name and not is_prose else None


def _close(argument: Argument) -> Command | None:
    word, _, reason = argument.text.partition(" ")
    if key_of(word) in arguments("override"):
        return Command(Verb.CLOSE, text=reason.strip(_FILLING))
    return (
        None
        if argument.text.strip(_FILLING) and key_of(argument.text) not in arguments("incident")
        else Command(Verb.CLOSE)
    )


def _with_role(argument: Argument) -> Command | None:
    number, rest = argument.reference() if argument.verb is Verb.ADMIT else (None, argument.text)
    words = fold(rest).split()
    if argument.is_report or (argument.verb is Verb.ADMIT and number is None):
        return None
    fits = argument.is_deliberate or not words or not _ROLES.isdisjoint(words[:4])
    return Command(argument.verb, number, text=rest) if fits else None


def _with_people(argument: Argument) -> Command | None:
    """`REMOVE driver7` and `JOIN K7Q2M9 Ana`, but not `remove the ramp` or `join us`."""
    tokens = [token for token in argument.read(argument.text) if token.key]
    if argument.is_report or len(argument.text.split()) > _MOST_WORDS[argument.verb]:
        return None
    is_prose = bool(tokens) and tokens[0].sense in _PROSE_OPENINGS and argument.text.split()[0].isalpha()
    return (
        None
        if is_prose and not argument.keyword.startswith("/")
        else Command(argument.verb, text=argument.text)
    )


_KINDS: Final[dict[str, UnitKind | PlaceKind]] = {kind.value: kind for kind in (*UnitKind, *PlaceKind)}
_ROLES: Final = frozenset(Role)
_NAME_OPENINGS: Final = frozenset(
    {
        *UNIT_WORDS,
        *PLACE_WORDS,
        *NAMES,
        S.DANGER,
        S.REMARK,
        S.NUMBER,
        S.SHIP_PREFIX,
        S.MONTH,
        S.RETRACTION,
        S.SOMEWHERE,
    }
)
_PROSE_OPENINGS: Final = frozenset({S.FILLER, *_LINKS, S.WITH, S.WITHIN, S.CARGO, S.NOW, S.PEOPLE})
_MOST_WORDS: Final = {Verb.JOIN: 6, Verb.HANDOVER: 5, Verb.REMOVE: 3}
_FORMS: Final[dict[Verb, Callable[[Argument], Command | None]]] = {
    **dict.fromkeys((Verb.SITREP, Verb.QUERIES, Verb.GUIDE, Verb.UNREAD, Verb.LINK, Verb.PEOPLE), _alone),
    **dict.fromkeys((Verb.UNDO, Verb.NEW, Verb.SAME, Verb.ACKNOWLEDGE), _numbered),
    **dict.fromkeys((Verb.FOLLOW, Verb.MUTE), _choice(*Feed)),
    **dict.fromkeys((Verb.OPEN, Verb.DRILL), _named),
    **dict.fromkeys((Verb.INVITE, Verb.ADMIT, Verb.ASSIGN), _with_role),
    **dict.fromkeys(_MOST_WORDS, _with_people),
    Verb.CORRECT: _correct,
    Verb.RESOLVE: _resolve,
    Verb.STATUS: _status,
    Verb.CRITICAL: _critical,
    Verb.LANGUAGE: _choice(*Language),
    Verb.ADD: _add,
    Verb.RESTATE: _restate,
    Verb.CLOSE: _close,
}
