"""The commands that correct the count or ask about it. Each form gives None for a text that misfits."""

from collections.abc import Sequence
from typing import Final

from gateway.parsers.clauses.tally import LARGEST_COUNT
from gateway.parsers.commands.argument import Argument, subject_of
from gateway.parsers.reading import Command
from gateway.parsers.senses import EVERYONE, NAMES, NUMBERS, PREPOSITIONS, PUNCTUATION, VERBS, S
from gateway.parsers.tokens import Token, first
from gateway.parsers.vocabulary import arguments, key_of

_AROUND_A_COUNT: Final = (
    EVERYONE | PREPOSITIONS | {S.PASSENGERS, S.AUXILIARY, S.HEAD_COUNT, S.CORRECTION, S.TOTAL}
)
_MAKES_A_REASON: Final = frozenset({S.AUXILIARY, S.OF_THEM, S.OR, S.MORE, S.PLUS, S.EXCEPT, *NUMBERS})


def alone(argument: Argument) -> Command | None:
    return None if argument.words else Command(argument.verb)


def paged(argument: Argument) -> Command | None:
    """`QUERIES Q13`, `UNREAD U7`, `PEOPLE PAGE 2`. A plain number would make `PEOPLE 2` a count."""
    word, _, page = argument.text.partition(" ")
    if key_of(word) in arguments("page") and page.isdecimal() and len(page) < 4:
        return Command(argument.verb, int(page))
    number, rest = argument.reference(marked=True)
    return None if rest.words else Command(argument.verb, number)


def numbered(argument: Argument) -> Command | None:
    """`UNDO`, `UNDO #14`, `NEW TRIP`."""
    number, rest = argument.reference()
    return None if rest.words or "?" in rest.text else Command(argument.verb, number)


def acknowledge(argument: Argument) -> Command | None:
    """After its number, anything that is not a report may follow: `ACK 7 on my way`."""
    number, rest = argument.reference()
    if number is None or (argument.is_report and first(rest.tokens, {*NUMBERS, *VERBS})):
        return numbered(argument)
    return Command(argument.verb, number, text=rest.text if rest.text[:1].isdecimal() else "")


def correct(argument: Argument) -> Command | None:
    """`CORR 121`, `CORR #14 121`, `CORR 121 not 112`. In `CORR 112 TO 121` either may be meant."""
    number, rest = argument.reference(marked=True)
    match [word for word in rest.words if word.sense not in _AROUND_A_COUNT]:
        case [count] | [count, Token(key="not"), Token(sense=S.NUMBER)] if _is_a_count(count):
            return None if "?" in rest.text else Command(argument.verb, number, count.value)
    return None


def _is_a_count(token: Token) -> bool:
    return token.sense is S.NUMBER and token.value <= LARGEST_COUNT


def resolve(argument: Argument) -> Command | None:
    """`RESOLVE Q1 110 LS1 two were boat crew`. A plain number is the query's if a count follows."""
    number, rest = argument.reference(marked=True)
    if number is None:
        number, rest = argument.reference()
        if number is None or not rest.text[:1].isdecimal():
            return None
    tokens = rest.tokens
    if not _opens_with_the_count(tokens, rest.text):
        return Command(argument.verb, number, subject=subject_of(tokens), text=rest.text)
    reason = rest.after(tokens[0].end).text
    return Command(argument.verb, number, tokens[0].value, subject_of(tokens), text=reason)


def _opens_with_the_count(tokens: Sequence[Token], text: str) -> bool:
    """In `two were crew` the number belongs to the reason. In `110 2 were crew` only the second does."""
    if not tokens or not _is_a_count(tokens[0]):
        return False
    following = tokens[1].sense if len(tokens) > 1 else S.STOP
    if not text[tokens[0].start].isdecimal():
        return following in PUNCTUATION | NAMES | {S.PEOPLE}
    return following is S.NUMBER or following not in _MAKES_A_REASON


def restate(argument: Argument) -> Command | None:
    number, rest = argument.reference()
    return None if number is None else Command(argument.verb, number, text=rest.text)


def status(argument: Argument) -> Command | None:
    """`STATUS`, `status of bus 7?`; or with a name that the plan lacks, which the reply can then say."""
    words = [word for word in argument.words if word.sense not in PREPOSITIONS]
    subject = subject_of(words)
    if len(words) <= 1 and (subject or not words):
        return Command(argument.verb, subject=subject)
    is_a_name = (
        len(words) <= 2 and not subject and not argument.is_report and not first(words, {*VERBS, S.AUXILIARY})
    )
    return Command(argument.verb, text=argument.text.rstrip("?")) if is_a_name else None


def critical(argument: Argument) -> Command | None:
    """`CRIT` always is. `Critical patient on AMB1, dep with 1` is a report."""
    is_spelt_out = key_of(argument.keyword).split()[0] != "crit"
    return None if is_spelt_out and argument.is_report else Command(argument.verb, text=argument.text)
