"""Commands: a keyword, then exactly what that command takes.

Many keywords are everyday words, so a text that does not fit the command's form is left to be read otherwise.
"""

import re
from collections.abc import Callable
from typing import Final

from gateway.parsers.commands import counting, running
from gateway.parsers.commands.argument import Argument, Reader
from gateway.parsers.reading import Command, Verb
from gateway.parsers.vocabulary import table
from gateway.parsers.words.normalise import fold
from gateway.parsers.words.roster import Roster
from gateway.plan import Feed, Language

_OPENING: Final = re.compile(r"[^\w#?¿/]*+(?P<word>/?[^\W\d_]+)(?P<bot>@\w+)?(?:[ -](?P<second>[^\W\d_]+))?")
_TELEGRAM_KEYWORDS: Final = {"/start": Verb.JOIN, "/help": Verb.GUIDE}
_FORMS: Final[dict[Verb, Callable[[Argument], Command | None]]] = {
    **dict.fromkeys((Verb.SITREP, Verb.GUIDE, Verb.LINK), counting.alone),
    **dict.fromkeys((Verb.QUERIES, Verb.UNREAD, Verb.PEOPLE), counting.paged),
    **dict.fromkeys((Verb.UNDO, Verb.NEW, Verb.SAME), counting.numbered),
    Verb.ACKNOWLEDGE: counting.acknowledge,
    Verb.CORRECT: counting.correct,
    Verb.RESOLVE: counting.resolve,
    Verb.RESTATE: counting.restate,
    Verb.STATUS: counting.status,
    Verb.CRITICAL: counting.critical,
    **dict.fromkeys((Verb.FOLLOW, Verb.MUTE), running.one_of(*Feed)),
    **dict.fromkeys((Verb.OPEN, Verb.DRILL), running.named),
    **dict.fromkeys((Verb.INVITE, Verb.ADMIT, Verb.ASSIGN), running.with_role),
    **dict.fromkeys((Verb.JOIN, Verb.HANDOVER, Verb.REMOVE), running.with_people),
    Verb.LANGUAGE: running.one_of(*Language),
    Verb.BOARD: running.board,
    Verb.ADD: running.add,
    Verb.CLOSE: running.close,
}


def read_command(text: str, read: Reader, roster: Roster, *, is_report: bool) -> Command | None:
    """`read` gives the words of a text. `is_report` says that this one is a report if it is no command."""
    if set(fold(text).strip()) in ({"?"}, {"¿", "?"}):
        return Command(Verb.GUIDE)
    if (found := keyword_of(text)) is None:
        return None
    verb, end = found
    keyword, rest = text[:end].strip(), text[end:].lstrip(" \n:,.;!=").removeprefix("- ").strip()
    if fold(keyword).startswith("/start") and not rest:
        return Command(Verb.GUIDE)
    return _FORMS[verb](Argument(verb, keyword, rest, read, roster, is_report))


def keyword_of(text: str) -> tuple[Verb, int] | None:
    """The command that a text opens with, and where its keyword ends."""
    if (match := _OPENING.match(fold(text))) is None:
        return None
    word = match["word"].removeprefix("/")
    if verb := table("commands").get(f"{word} {match['second']}"):
        return Verb(verb), match.end()
    verb = _TELEGRAM_KEYWORDS.get(match["word"]) or table("commands").get(word)
    return (Verb(verb), max(match.end("word"), match.end("bot"))) if verb else None
