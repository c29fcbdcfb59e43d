"""Texts that have counted nobody yet: unread ones, and parts of long ones that wait for the rest."""

from gateway.state import events
from gateway.state.records import Unread


class Tray:
    def __init__(self) -> None:
        self.unread: dict[int, Unread] = {}
        self.last_unread_number = 0
        self.pieces: dict[str, dict[int, events.PieceHeld]] = {}
        """By sender, then by part."""

    def apply(self, event: events.TrayEvent) -> None:
        match event:
            case events.UnreadKept(unread):
                self.unread[unread.number] = unread
                self.last_unread_number = unread.number
            case events.UnreadRestated(number):
                del self.unread[number]
            case events.PieceHeld(piece, source):
                self.pieces.setdefault(source.person, {})[piece.index] = event
            case events.PiecesCleared(person):
                del self.pieces[person]
