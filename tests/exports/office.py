"""A real service on a real database, with a clock that the test moves; and a way to read what it files."""

import io
from datetime import UTC, datetime, timedelta
from itertools import count

from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from gateway.engine import Engine
from gateway.messages import Address, Incoming, Medium
from gateway.service.intake import Intake
from gateway.service.metrics import Metrics
from gateway.service.paperwork import export
from gateway.service.writer import Writer
from gateway.store.database import open_database
from tests.harness import PLAN

START = datetime(2027, 3, 14, 18, tzinfo=UTC)
LOGIN_LINK = "https://board.example/login#Zq8secretTokenZq8"


class Office:
    """Starts at 1400 local time."""

    def __init__(self, db, plan=PLAN):
        self.db, self.plan, self.now, self._ids = db, plan, START, count(1)
        self.engine = Engine(board_link=lambda person, wall: LOGIN_LINK)

    async def __aenter__(self):
        self._opened = open_database(self.db)
        metrics = Metrics()
        self.writer = Writer(await self._opened.__aenter__(), self.engine, metrics)
        self.intake = Intake(self.engine, self.writer, metrics)
        await self.writer.decide(lambda engine: engine.adopt(self.plan, self.now))
        return self

    async def __aexit__(self, *error):
        await self._opened.__aexit__(*error)

    async def wait(self, minutes):
        end = self.now + timedelta(minutes=minutes)
        while (due := self.engine.next_deadline()) and due < end:
            self.now = max(self.now, due)
            await self.writer.decide(lambda engine: engine.tick(self.now))
        self.now = end

    async def say(self, sender, text, after=1, id=None, **details):
        """Returns the reply."""
        await self.wait(after)
        address = sender if isinstance(sender, Address) else self.engine.address_of(sender)
        message = Incoming(id or f"m{next(self._ids)}", address, text, self.now, **details)
        return await self.intake.submit(message)

    async def play(self, script):
        """Each line is a sender and a text, a minute after the last."""
        for line in script.strip().splitlines():
            await self.say(*line.strip().split(" ", 1))

    async def type(self, person, text, said_by):
        return await self.say(Address(Medium.API, person), text, said_by=said_by)

    async def load(self, people):
        await self.writer.decide(lambda engine: engine.load_manifest(people, self.now))

    def export(self, kind, **options):
        return export(kind, self.db, **{"now": self.now} | options)

    def read(self, kind, **options):
        return words_in(self.export(kind, **options))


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
