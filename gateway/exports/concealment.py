"""Join codes and login links let people in, so no document holds one."""

import re
from collections.abc import Iterable
from typing import Final

from gateway.state.events import Event, Invited

# A link to the board or to the Telegram bot, also one that has been cut short or pasted back.
_LINK: Final = re.compile(r"""https?://[^\s"?]*\?(?:code|start)=[\w-]*""", re.IGNORECASE)
_LOGIN_CODE: Final = re.compile(r"(?<=\?code=)[\w-]+")
_WORD: Final = re.compile(r"[A-Za-z0-9]{4}(?:-[A-Za-z0-9]{4}){2}|[A-Za-z0-9]+")


class Concealment:
    def __init__(self, journal: Iterable[Event], replies: Iterable[str]) -> None:
        codes = (event.invitation.code for event in journal if isinstance(event, Invited))
        # No real code has an O or a 0 in it.
        self.stand_ins = {code: f"CODE{number:04}" for number, code in enumerate(codes, 1)}
        logins = (code for reply in replies for code in _LOGIN_CODE.findall(reply))
        self._substitutes = dict.fromkeys(logins, "[code]") | self.stand_ins

    def has_join_code(self, text: str) -> bool:
        return any(word.upper() in self.stand_ins for word in _WORD.findall(text))

    def hidden(self, text: str) -> str:
        """A join code gives way to its stand-in, by which an INVITE can still be matched with its JOIN."""
        unlinked = _LINK.sub("[link]", text)
        return _WORD.sub(lambda word: self._substitutes.get(word[0].upper(), word[0]), unlinked)
