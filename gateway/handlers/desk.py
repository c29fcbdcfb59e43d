"""The radio desk and the board: typing for someone who spoke, and the link that logs a person in."""

from dataclasses import replace

from gateway.briefing.questions import first_doubt, in_code, question
from gateway.briefing.terms import quoted
from gateway.handlers.completion import complete
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.turn import Turn
from gateway.parsers.reading import Answer, Command, Note, Verb
from gateway.state.directory import BRIEFED, COORDINATORS
from gateway.state.records import Member
from gateway.state.roster import Roster
from gateway.state.text import Text, join, lines, say


def speaking_for(roster: Roster, typist: Member, said_by: str | None) -> Member:
    """The typist, with their own roles, standing where the speaker stands."""
    if not said_by:
        return typist
    speaker = roster.called(said_by)
    if speaker is None:
        raise Refused(say("{name} is no place or unit that I know.", name=quoted(said_by, 30)))
    is_a_unit = speaker in roster.units
    return replace(typist, unit=speaker if is_a_unit else None, post=None if is_a_unit else speaker)


def preview(turn: Turn, typist: Member, text: str, said_by: str | None) -> Text:
    """How a text would be read. It records nothing."""
    roster = turn.state.roster
    try:
        speaker = speaking_for(roster, typist, said_by)
    except Refused as refusal:
        return refusal.text
    reading = roster.parser.read(text)
    besides = lines(
        *(say("Command: {word}", word=(each.seen or each.topic).upper()) for each in reading.remarks),
        say("Raises an alert.") if reading.danger else None,
    )
    match reading.content:
        case Command(verb, number, count, subject):
            mark = "Q" if verb is Verb.RESOLVE else "#"
            words = join(verb.upper(), None if number is None else f"{mark}{number}", count, subject)
            return lines(say("Command: {word}", word=words), besides)
        case Answer() as answer:
            return lines(
                say("An answer: {word}", word=join(answer.kind, answer.unit, answer.place, answer.count)),
                besides,
            )
        case Note():
            return lines(besides, say("Counts nobody."))
        case reports:
            completed = tuple(complete(turn, report, speaker) for report in reports)
            doubted = first_doubt(completed)
            return lines(*([question(*doubted)] if doubted else map(in_code, completed)), besides)


def send_link(exchange: Exchange, command: Command) -> None:
    """BOARD, or BOARD WALL."""
    is_for_the_wall = command.subject == "wall"
    exchange.require(COORDINATORS if is_for_the_wall else BRIEFED)
    exchange.require_private_chat()
    if exchange.turn.board_link is None:
        raise Refused(say("No board is being served."))
    link = exchange.turn.board_link(exchange.sender.id, is_for_the_wall)
    exchange.reply(say("This link works once: {link}", link=link))
