"""Who is looking, and so what may be shown and offered."""

from collections.abc import Collection
from typing import Final

from gateway.briefing.languages import render
from gateway.frozen import frozen
from gateway.plan import Language, Role
from gateway.state.directory import BRIEFED, COMMAND, COORDINATORS, HEAR_DEATHS, REPORTERS, Directory, holds
from gateway.state.records import Member
from gateway.state.text import Text, without_quotations
from gateway.store.logins import Login

WITHHELD: Final = "[private]"


@frozen
class Viewer:
    member: Member | None
    """None for the wall, which anyone in the room can see."""

    @property
    def reports(self) -> bool:
        return self._holds(REPORTERS)

    @property
    def coordinates(self) -> bool:
        return self._holds(COORDINATORS)

    @property
    def commands(self) -> bool:
        return self._holds(COMMAND)

    @property
    def reads_messages(self) -> bool:
        """People's own words can hold any name, also of the dead."""
        return self._holds(HEAR_DEATHS)

    def is_among(self, people: Collection[str]) -> bool:
        return self.member is not None and self.member.id in people

    def words(self, text: Text, already_told: Collection[str] = ()) -> str:
        may_read = self.reads_messages or self.is_among(already_told)
        return render(text if may_read else without_quotations(text, WITHHELD), Language.EN)

    def _holds(self, roles: Collection[Role]) -> bool:
        return self.member is not None and holds(self.member, roles)


def viewer_for(login: Login, directory: Directory) -> Viewer | None:
    """A change of role ends a login, but not a wall's: that must not go dark at each handover."""
    member = directory.members.get(login.person)
    if member is None or not holds(member, BRIEFED):
        return None
    if login.is_wall:
        return Viewer(None)
    return Viewer(member) if login.roles == frozenset(member.roles) else None
