"""Join codes and login links let people in, so no document holds one."""

import re
from collections.abc import Iterable
from typing import Final

from gateway.exports.traffic import Traffic
from gateway.messages import Purpose
from gateway.state.events import Event, Invited

_LINK: Final = re.compile(r"https?://\S+", re.IGNORECASE)
_WORD: Final = re.compile(r"[A-Za-z0-9]+")


class Concealment:
    def __init__(self, journal: Iterable[Event], traffic: Traffic) -> None:
        """Any link in a reply may be a way in, unless it only quotes the message that it answers."""
        codes = (event.invitation.code for event in journal if isinstance(event, Invited))
        # No real code has an O or a 0 in it.
        self.stand_ins = {code: f"CODE{number:04}" for number, code in enumerate(codes, 1)}
        quoting = {(each.person, each.time) for each in traffic.received if _LINK.search(each.message.text)}
        replies = (each for each in traffic.sent if each.purpose is Purpose.REPLY)
        own = (each.text for each in replies if (each.person, each.time) not in quoting)
        self._links = {link for text in own for link in _LINK.findall(text)}

    def has_code(self, text: str) -> bool:
        return any(word.upper() in self.stand_ins for word in _WORD.findall(text))

    def hidden(self, text: str) -> str:
        """A code gives way to its stand-in, by which an INVITE can still be matched with its JOIN."""
        text = _LINK.sub(lambda link: "[link]" if self._is_ours(link[0]) else link[0], text)
        return _WORD.sub(lambda word: self.stand_ins.get(word[0].upper(), word[0]), text)

    def _is_ours(self, link: str) -> bool:
        """One that was pasted back may since have been cut short, or quoted."""
        bare = link.rstrip('".,')
        return any(bare.startswith(each) or each.startswith(bare) for each in self._links)
