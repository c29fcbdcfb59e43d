"""The three servers, each in processes of its own on loopback, with its database in a given folder."""

import asyncio
import os
import socket
import sqlite3
import subprocess
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Final

from benchmarks.evacuation import write_plan
from tests.service.twilio_stand_in import TwilioStandIn

ROOT: Final = Path(__file__).parent.parent
PEER: Final = ROOT / "benchmarks" / "peer"
PEER_ENVIRONMENT: Final = ROOT / ".venv" / "rapidsms"
DATABASE: Final = "bench.db"
HOST: Final = "127.0.0.1"
START_SECONDS: Final = 60
_LOG: Final = "output.log"


@dataclass(frozen=True, slots=True)
class Server:
    url: str
    pid: int


@asynccontextmanager
async def gateway(folder: Path, twilio: TwilioStandIn, segments_per_second: int = 1) -> AsyncIterator[Server]:
    """By default it sends at the pace of a US long code."""
    port = _free_port()
    command = ["serve", "--config", write_plan(folder), "--db", DATABASE, "--port", port]
    variables = twilio.environment | {"TWILIO_SEGMENTS_PER_SECOND": str(segments_per_second)}
    async with _serving([sys.executable, "-m", "gateway", *command], port, folder, variables) as server:
        yield server


@asynccontextmanager
async def floor(folder: Path) -> AsyncIterator[Server]:
    port = _free_port()
    async with _serving(
        [sys.executable, "-m", "benchmarks.floor", DATABASE, port], port, folder, {}
    ) as server:
        yield server


@asynccontextmanager
async def rapidsms(folder: Path) -> AsyncIterator[Server]:
    python, port = _peer_python(), _free_port()
    variables = {"PYTHONPATH": str(PEER), "DJANGO_SETTINGS_MODULE": "settings", "DATABASE": DATABASE}
    await run([python, "-m", "django", "migrate", "--run-syncdb"], folder, variables)
    command = [python, "-m", "gunicorn", "--config", PEER / "gunicorn.conf.py", "--bind", f"{HOST}:{port}"]
    async with _serving(command, port, folder, variables) as server:
        yield server


async def run(command: list[object], folder: Path, variables: dict[str, str] | None = None) -> None:
    process = await _spawn(command, folder, variables or {})
    if await process.wait():
        raise RuntimeError(f"{command} failed:\n{(folder / _LOG).read_text()}")


def select(database: Path, query: str) -> list[tuple]:
    with closing(sqlite3.connect(database)) as connection:
        return connection.execute(query).fetchall()


def _peer_python() -> Path:
    """RapidSMS and Django stay out of our environment."""
    python, requirements = PEER_ENVIRONMENT / "bin" / "python", PEER / "requirements.txt"
    installed = PEER_ENVIRONMENT / requirements.name
    if not installed.exists() or installed.read_text() != requirements.read_text():
        subprocess.run([sys.executable, "-m", "venv", "--clear", PEER_ENVIRONMENT], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", "--requirement", requirements], check=True)
        installed.write_text(requirements.read_text())
    return python


def _free_port() -> int:
    with socket.create_server((HOST, 0)) as listener:
        return listener.getsockname()[1]


async def _spawn(
    command: list[object], folder: Path, variables: dict[str, str]
) -> asyncio.subprocess.Process:
    """The caller's own variables are left out, so that no real account can be switched on."""
    environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "PYTHONPATH": str(ROOT)} | variables
    with (folder / _LOG).open("a") as log:
        return await asyncio.create_subprocess_exec(
            *map(str, command), cwd=folder, env=environment, stdout=log, stderr=log
        )


@asynccontextmanager
async def _serving(
    command: list[object], port: int, folder: Path, variables: dict[str, str]
) -> AsyncIterator[Server]:
    process = await _spawn(command, folder, variables)
    try:
        async with asyncio.timeout(START_SECONDS):
            while not _is_listening(port):
                if process.returncode is not None:
                    raise RuntimeError(f"{command} ended before it listened:\n{(folder / _LOG).read_text()}")
                await asyncio.sleep(0.01)
        yield Server(f"http://{HOST}:{port}", process.pid)
    finally:
        if process.returncode is None:
            process.terminate()
        await process.wait()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
