"""The engine: a message or the time goes in, and events and messages to send come out.

It does no I/O and has no clock. The service, the replay, the demo and the tests all drive this one.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from typing import Any, Self

from gateway.briefing.languages import render
from gateway.handlers import clock, desk, dispatch, reachability
from gateway.handlers.joining import random_code
from gateway.handlers.names import importing
from gateway.handlers.review import review
from gateway.handlers.turn import Outcome, Turn
from gateway.messages import MAX_TEXT_CHARACTERS, Address, Incoming, Medium, NetworkNews
from gateway.names.listed import Listed
from gateway.plan import Plan
from gateway.state.events import Event, IncidentOpened, PlanAdopted
from gateway.state.picture import picture_of
from gateway.state.state import State

__all__ = ["Engine", "Outcome"]


class Engine:
    def __init__(
        self,
        journal: Iterable[Event] = (),
        *,
        media: Collection[Medium] = frozenset(Medium) - {Medium.API},
        new_code: Callable[[], str] = random_code,
        board_link: Callable[[str, bool], str] | None = None,
    ) -> None:
        """`media` are those that some channel carries. `board_link` logs a person, or a wall screen, in."""
        self._journal = list(journal)
        self._media = media
        self._new_code = new_code
        self._board_link = board_link
        self._state = self._rebuilt()

    @classmethod
    def past(cls, journal: Iterable[Event], number: int) -> Self:
        """The engine as it stood at the end of an incident. The first is number 1."""
        events = list(journal)
        starts = [index for index, event in enumerate(events) if isinstance(event, IncidentOpened)]
        if not 1 <= number <= len(starts):
            raise LookupError(f"there is no incident {number}; this database holds {len(starts)}")
        return cls(events[: starts[number]] if number < len(starts) else events)

    def adopt(self, plan: Plan, now: datetime) -> Outcome:
        def take_plan(turn: Turn) -> None:
            if plan != turn.state.plan:
                turn.record(PlanAdopted(plan))
                review(turn)

        return self._take_turn(now, take_plan)

    def receive(self, incoming: Incoming) -> Outcome:
        """The caller sees to it that each `Incoming.id` comes only once."""
        incoming = _storable(incoming)
        outcome = self._take_turn(incoming.received_at, lambda turn: dispatch.receive(turn, incoming))
        if outcome.fault is None:
            return outcome
        apology = self._take_turn(incoming.received_at, lambda turn: dispatch.apologise(turn, incoming))
        return replace(apology, fault=outcome.fault)

    def preview(self, person: str, text: str, said_by: str | None, now: datetime) -> str:
        """How a text from this person would be read."""
        member = self._state.directory.members[person]
        words = desk.preview(self._turn(now), member, text[:MAX_TEXT_CHARACTERS], said_by)
        return render(words, member.language or self._state.plan.incident.language)

    def tick(self, now: datetime) -> Outcome:
        return self._take_turn(now, clock.tick)

    def notify(self, news: NetworkNews, now: datetime) -> Outcome:
        return self._take_turn(now, lambda turn: reachability.take_news(turn, news))

    def load_manifest(self, people: Sequence[Listed], now: datetime, whole: bool = False) -> Outcome:
        """Ships send two lists, so unless it is `whole` one of only crew, or of no crew, keeps the others."""
        return self._take_turn(now, lambda turn: importing.load_manifest(turn, people, whole))

    def load_arrivals(self, people: Sequence[Listed], place: str, now: datetime) -> Outcome:
        return self._take_turn(now, lambda turn: importing.load_arrivals(turn, people, place))

    @property
    def state(self) -> State:
        """To be read, never changed, and not kept: `rewind` makes a new one."""
        return self._state

    def next_deadline(self) -> datetime | None:
        """When `tick` next has work to do."""
        return clock.next_deadline(self._state)

    def picture(self, now: datetime) -> dict[str, Any]:
        return picture_of(self._state.incident, now)

    def identify(self, address: Address) -> str | None:
        member = self._state.directory.identify(address)
        return member.id if member else None

    def address_of(self, written: str) -> Address:
        """The address meant by a person's id, or by an address however it is written."""
        directory = self._state.directory
        member = directory.named(written)
        return member.addresses[0] if member and member.addresses else directory.address_from(written)

    @property
    def position(self) -> int:
        return len(self._journal)

    def rewind(self, position: int) -> None:
        """Forget the events after a position, because they could not be stored."""
        del self._journal[position:]
        self._state = self._rebuilt()

    def _turn(self, now: datetime) -> Turn:
        return Turn(self._state, now, self._media, self._new_code, self._board_link)

    def _take_turn(self, now: datetime, work: Callable[[Turn], None]) -> Outcome:
        turn = self._turn(now)
        try:
            work(turn)
        except Exception as fault:  # noqa: BLE001 - no message may stop the service, or be half applied
            self._state = self._rebuilt()
            return Outcome(fault=fault)
        self._journal += turn.outcome.events
        return turn.outcome

    def _rebuilt(self) -> State:
        state = State()
        for event in self._journal:
            state.apply(event)
        return state


def _storable(incoming: Incoming) -> Incoming:
    """JSON has no room for half a surrogate pair, and a broken emoji is no reason to lose a report."""

    def whole(text: str) -> str:
        return text.encode(errors="replace").decode()

    if all(map(str.isascii, (incoming.id, incoming.sender.handle, incoming.text))):
        return incoming
    sender = replace(incoming.sender, handle=whole(incoming.sender.handle))
    return replace(incoming, id=whole(incoming.id), sender=sender, text=whole(incoming.text))
