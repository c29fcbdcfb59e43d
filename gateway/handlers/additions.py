"""ADD: a vessel of opportunity, or a place that nobody planned. Both last until the incident closes."""

import re

from pydantic import ValidationError

from gateway.briefing.terms import quoted
from gateway.handlers.exchange import Exchange, Refused
from gateway.handlers.opening import ensure_open
from gateway.parsers.reading import Answer, Command
from gateway.plan import Place, PlaceKind, Unit, UnitKind
from gateway.state.directory import REPORTERS
from gateway.state.events import PlaceAdded, UnitAdded
from gateway.state.roster import Roster
from gateway.state.text import join, say


def add(exchange: Exchange, command: Command) -> None:
    exchange.require(REPORTERS)
    roster = exchange.turn.state.roster
    if command.adds is None or not command.text.strip():
        raise Refused(say("Nothing added. Send, for example, ADD BOAT EVENING STAR or ADD SITE LS3 Pier 6."))
    added = _made(command.adds, " ".join(command.text.split()), roster)
    if known := roster.called(added.id) or (added.name and roster.called(added.name)):
        raise Refused(say("Nothing added: {name} is already known.", name=known))
    if not _can_be_read(added, roster):
        raise Refused(
            say("Nothing added: {name} could be misread. Choose another name.", name=quoted(added.id))
        )
    ensure_open(exchange)
    exchange.turn.record(UnitAdded(added) if isinstance(added, Unit) else PlaceAdded(added))
    name = join(added.id, added.name and f"({added.name})")
    example = f"{added.id} DEP 12" if isinstance(added, Unit) else f"ARR {added.id} 12"
    exchange.reply(join(say("Added {name}.", name=name), say("Example: {form}", form=example)))


def _made(kind: UnitKind | PlaceKind, words: str, roster: Roster) -> Unit | Place:
    """In `LS3 Pier 6` the first word is the id and the rest a name. `EVENING STAR` is all id."""
    first, _, rest = words.partition(" ")
    id, name = (first, rest) if re.fullmatch(r"[^\W\d_]+\d+", first) else (words, "")
    if isinstance(kind, UnitKind):
        read = roster.parser.read(id).content
        id = read.new_units[0].id if isinstance(read, Answer) and read.new_units else id  # `bus 12` is BUS12.
    try:
        fields = {"id": id.upper(), "kind": kind, "name": name[:60] or None}
        return Unit.model_validate(fields) if isinstance(kind, UnitKind) else Place.model_validate(fields)
    except ValidationError:
        raise Refused(
            say("Nothing added: a name starts with a letter and has at most 24 characters.")
        ) from None


def _can_be_read(added: Unit | Place, roster: Roster) -> bool:
    """A name must read as itself, and must not be a word that already means something."""
    before = roster.parser.read(added.id).content
    is_a_word = isinstance(before, Command) or (
        isinstance(before, Answer) and (before.kind or before.count is not None or before.agrees is not None)
    )
    after = roster.including(added).parser.read(added.id).content
    return not is_a_word and isinstance(after, Answer) and added.id in (after.unit, after.place)
