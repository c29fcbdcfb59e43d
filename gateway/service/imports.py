"""Loads a list of people into the engine, whether it came from the command line or from the board."""

from datetime import datetime
from functools import partial

from pydantic import TypeAdapter

from gateway.engine import Engine
from gateway.frozen import frozen
from gateway.names.listed import Listed
from gateway.service.writer import Writer
from gateway.store.database import Tables
from gateway.store.imports import Answer, Imports


@frozen
class PeopleList:
    people: list[Listed]
    arrived_at: str | None = None
    """The place whose own list of arrivals this is. With none it is the manifest."""
    whole: bool = False
    """See `Engine.load_manifest`."""

    def as_json(self) -> str:
        return TypeAdapter(PeopleList).dump_json(self).decode()


class Importer:
    def __init__(self, engine: Engine, writer: Writer, handed_over: Imports) -> None:
        self._engine = engine
        self._writer = writer
        self._handed_over = handed_over

    async def load(self, people: PeopleList, now: datetime) -> Answer:
        return await self._writer.run(partial(self._load, people, now))

    async def load_handed_over(self, now: datetime) -> None:
        for id, request in await self._handed_over.waiting():
            await self._writer.run(
                partial(self._answer, id, TypeAdapter(PeopleList).validate_json(request), now)
            )

    async def _answer(self, id: int, people: PeopleList, now: datetime, tables: Tables) -> None:
        if await tables.imports.claim(id):
            await tables.imports.answer(id, await self._load(people, now, tables))

    async def _load(self, people: PeopleList, now: datetime, tables: Tables) -> Answer:
        if people.arrived_at:
            outcome = self._engine.load_arrivals(people.people, people.arrived_at, now)
        else:
            outcome = self._engine.load_manifest(people.people, now, people.whole)
        self._writer.record(tables, outcome)
        return Answer(
            outcome.account, "the gateway failed on this list" if outcome.fault else outcome.refusal
        )
