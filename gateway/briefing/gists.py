"""What any numbered report says, in a phrase."""

from gateway.briefing import entries, names, statements
from gateway.state.events import Numbered
from gateway.state.facts import Statement
from gateway.state.incident import Incident
from gateway.state.register import Sighting, TagBlock
from gateway.state.text import Text


def gist(entry: Numbered, incident: Incident) -> Text:
    """It holds no names, except inside quotation marks."""
    match entry:
        case Statement():
            return statements.gist(entry, incident)
        case Sighting() | TagBlock():
            return names.gist(entry)
        case _:
            return entries.gist(entry, incident)
