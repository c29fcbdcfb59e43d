"""`gateway serve` behind the real Kannel, set up as the manual says, with a fake SMS centre."""

import asyncio
import re
import sqlite3
from contextlib import closing
from pathlib import Path
from urllib.parse import quote_plus, unquote_to_bytes

import pytest

from .harness import API_TOKEN, OSC, UC
from .kannel_stand_in import MODEM_NUMBER, SECRET
from .manual import example
from .peers import ONLY_WHEN_ISOLATED, listening, running
from .waiting import until

pytestmark = ONLY_WHEN_ISOLATED

FAKE_CENTRE = "group = smsc\nsmsc = fake\nsmsc-id = modem\nport = 10000\n\n"
LONG = " ".join(f"cabin{number}" for number in range(25))
UNICODE = "\u706b\u707d \u4e0a\u0920"  # In UTF-16 these hold the bytes of a newline, a tab and a space.


@pytest.fixture
async def real_kannel(server, tmp_path):
    config = (
        example("offline.md", "ini")
        .replace("SECRET", SECRET)
        .replace("/var/spool/kannel", str(tmp_path / "spool"))
    )
    (tmp_path / "spool").mkdir()
    (tmp_path / "kannel.conf").write_text(
        re.sub(r"group = smsc\n.*?\n\n", FAKE_CENTRE, config, flags=re.DOTALL)
    )
    server.environment = {
        "GATEWAY_API_TOKEN": API_TOKEN,
        "KANNEL_URL": "http://127.0.0.1:13013",
        "KANNEL_SECRET": SECRET,
        "KANNEL_CALLBACK_URL": "http://127.0.0.1:8080",
        "KANNEL_SEGMENTS_PER_SECOND": "1000",
    }
    async with running(tmp_path / "bearerbox.log", "bearerbox", "-v", 1, "kannel.conf"):
        await listening(13001)
        async with running(tmp_path / "smsbox.log", "smsbox", "-v", 1, "kannel.conf"):
            await listening(13013)
            yield


class Phones:
    """Types into fakesmsc, and reads what it prints."""

    def __init__(self, process: asyncio.subprocess.Process, log: Path) -> None:
        self._process = process
        self._log = log

    async def send(self, kind: str, *fields: bytes) -> None:
        """One at a time, because fakesmsc overlooks a line that comes with another."""
        before = self._log.read_text().count("sent message")
        line = " ".join((OSC, MODEM_NUMBER, kind, *map(quote_plus, fields)))
        self._process.stdin.write(f"{line}\n".encode())
        await until(lambda: self._log.read_text().count("sent message") > before)

    def screen(self, number: str) -> bytes:
        got = re.findall(rf"Got message \d+: <\S+ {re.escape(number)} (\S+) (.*)>", self._log.read_text())
        return b"".join(
            data.encode() if kind == "text" else unquote_to_bytes(data.split()[-1].replace("+", " "))
            for kind, data in got
        )


def rows(folder: Path, query: str) -> list[tuple]:
    with closing(sqlite3.connect(folder / "gateway.db")) as connection:
        return connection.execute(query).fetchall()


async def test_texts_go_in_and_out(real_kannel, server, tmp_path):
    log = tmp_path / "fakesmsc.log"
    async with running(log, "fakesmsc", "-H", "127.0.0.1") as fakesmsc:
        phones = Phones(fakesmsc, log)
        await phones.send("data", b"TENDER3 DEP 112 POB")  # Kannel has to hold this until the gateway is up.
        await server.start("--port", "8080")
        await until(lambda: re.search(rb"TENDER3.*112", phones.screen(OSC)))
        assert (await server.picture())["off_ship"] == 112
        await until(
            lambda: rows(tmp_path, "SELECT state FROM outbox WHERE person = 'osc'") == [("delivered",)]
        )

        await phones.send("ucs2", f"CRIT {UNICODE}".encode("utf-16-be"))
        await until(lambda: "\u706b\u707d".encode("utf-16-be") in phones.screen(UC))

        text = f"CRIT {LONG}".encode()
        await phones.send("udh-data", bytes([5, 0, 3, 42, 2, 2]), text[134:])
        await phones.send("udh-data", bytes([5, 0, 3, 42, 2, 1]), text[:134])
        [(alert,)] = await until(
            lambda: rows(tmp_path, "SELECT text FROM outbox WHERE person = 'uc' AND text LIKE '%cabin%'")
        )
        await until(lambda: alert.encode() in phones.screen(UC))
        assert len(alert) > 160
        assert rows(tmp_path, "SELECT text FROM inbox")[1:] == [(f"CRIT {UNICODE}",), (f"CRIT {LONG}",)]

    await until(lambda: "EOF from fakesmsc" in (tmp_path / "bearerbox.log").read_text())
    await server.say("osc", "CRIT fire on pier 4")
    await until(lambda: "Kannel has no working modem" in server.log)
    assert SECRET not in server.log
