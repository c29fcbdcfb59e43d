"""A real service with a clock that the test moves, and ways to read what it files."""

import io
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import count

from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from gateway.messages import Address, Incoming, Medium
from gateway.service.imports import PeopleList
from gateway.service.paperwork import export
from gateway.service.runtime import open_service
from tests.harness import PLAN

START = datetime(2027, 3, 14, 18, tzinfo=UTC)


class Office:
    """Starts at 1400 local time."""

    def __init__(self, db, plan=PLAN):
        self.db, self.now, self._ids = db, START, count(1)
        self._opened = open_service(plan, db, [], clock=lambda: self.now)

    async def __aenter__(self):
        self.service = await self._opened.__aenter__()
        self.engine = await self.service.writer.read(lambda engine: engine)
        return self

    async def __aexit__(self, *error):
        await self._opened.__aexit__(*error)

    async def wait(self, minutes):
        end = self.now + timedelta(minutes=minutes)
        while (due := self.engine.next_deadline()) and due < end:
            self.now = max(self.now, due)
            await self.service.tick()
        self.now = end

    def message(self, sender, text, id=None, **details):
        address = sender if isinstance(sender, Address) else self.engine.address_of(sender)
        return Incoming(id or f"m{next(self._ids)}", address, text, self.now, **details)

    async def say(self, sender, text, after=1, **details):
        """Returns the reply."""
        await self.wait(after)
        return await self.service.submit(self.message(sender, text, **details))

    async def play(self, script):
        """Each line is a sender and a text, a minute after the last."""
        for line in script.strip().splitlines():
            await self.say(*line.strip().split(" ", 1))

    async def type(self, person, text, said_by):
        return await self.say(Address(Medium.API, person), text, said_by=said_by)

    async def load(self, people):
        await self.service.load_list(PeopleList(people))

    def export(self, kind, **options):
        return export(kind, self.db, **{"now": self.now} | options)

    def read(self, kind, **options):
        return words_in(self.export(kind, **options))


@cache
def pages_of(paper):
    return [
        " ".join(page.extract_text().replace("\u200b", "").split())
        for page in PdfReader(io.BytesIO(paper.content)).pages
    ]


def sheets_of(paper):
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(paper.content))
    return {name: workbook.get_sheet_by_name(name).to_python() for name in workbook.sheet_names}


def words_in(paper):
    """On one line."""
    if paper.filename.endswith(".pdf"):
        return " ".join(pages_of(paper))
    if paper.filename.endswith(".xlsx"):
        return str(sheets_of(paper))
    return " ".join(paper.content.decode().split())
