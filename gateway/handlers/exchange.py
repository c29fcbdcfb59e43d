"""One member's message, and the reply that it is owed."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Final

from gateway.briefing.drafts import Draft
from gateway.briefing.statements import last_release
from gateway.handlers.turn import Turn
from gateway.messages import Address, Purpose
from gateway.plan import Role
from gateway.state.directory import BRIEFED, holds
from gateway.state.incident import Incident
from gateway.state.records import Member, Source
from gateway.state.text import Text, listed, say

NOT_BY_RADIO: Final = say("Not by radio. Use SMS, or CRIT <text>.")


class Refused(Exception):  # noqa: N818 - it is an answer to the sender, not a fault
    """Ends the handling of a message. Its text is the reply."""

    def __init__(self, text: Text) -> None:
        self.text = text


@dataclass(slots=True)
class Exchange:
    turn: Turn
    sender: Member
    source: Source
    text: str
    in_group: bool = False
    about: str | None = None
    """What the message of ours that this replies to was about."""
    replies: list[Draft] = field(default_factory=list)
    buttons: tuple[str, ...] = ()
    reply_about: str | None = None

    @property
    def incident(self) -> Incident:
        return self.turn.incident

    def reply(self, text: Text | Draft) -> None:
        """Little can be asked by radio, so a reply that has no public form of its own holds no secret."""
        draft = Draft.of(text)
        needs_one = self.source.by_radio and draft.air is None
        self.replies.append(replace(draft, air=draft.wordings[-1]) if needs_one else draft)

    def send_reply(self, purpose: Purpose = Purpose.REPLY, routes: tuple[Address, ...] | None = None) -> None:
        if self.replies:
            sender = self.turn.directory.members.get(self.sender.id, self.sender)
            self.turn.send(
                sender, purpose, self.replies, routes=routes, buttons=self.buttons, about=self.reply_about
            )

    @contextmanager
    def relaying_refusals(self) -> Iterator[None]:
        try:
            yield
        except Refused as refusal:
            self.reply(refusal.text)

    def on_behalf_of(self, member: Member, source: Source, text: str) -> "Exchange":
        return Exchange(self.turn, member, source, text)

    def require(self, roles: Collection[Role]) -> None:
        if roles == BRIEFED and not holds(self.sender, roles):
            raise Refused(last_release(self.incident))
        if not holds(self.sender, roles):
            allowed = listed(*(role for role in Role if role in roles))
            raise Refused(
                say("Nothing done: that is for {roles}.", roles=allowed)
                if len(roles) < len(Role) / 2
                else say(
                    "Nothing done: that is not for your role ({roles}).", roles=listed(*self.sender.roles)
                )
            )

    def require_open_incident(self) -> None:
        if not self.incident.is_open:
            raise Refused(say("No incident is open. The first report opens one."))

    def require_private_chat(self) -> None:
        if self.in_group:
            raise Refused(say("Nothing done: send that to me privately, not in a group."))
