"""The real `gateway` command, in processes of its own."""

import asyncio
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

import httpx

from .harness import API_TOKEN, HARBOUR, Client
from .telegram_stand_in import TelegramStandIn
from .twilio_stand_in import TwilioStandIn
from .waiting import GIVE_UP_SECONDS, until


class Finished(NamedTuple):
    status: int
    output: str
    errors: str


class Server(Client):
    process: asyncio.subprocess.Process
    url: str

    def __init__(self, folder: Path, twilio: TwilioStandIn, telegram: TelegramStandIn) -> None:
        self.folder = folder
        self.plan = HARBOUR
        self.environment = twilio.environment | telegram.environment | {"GATEWAY_API_TOKEN": API_TOKEN}
        self.http = twilio.gateway = httpx.AsyncClient(timeout=GIVE_UP_SECONDS, trust_env=False)
        self._log = folder / "serve.log"
        self._started: list[asyncio.subprocess.Process] = []

    @property
    def log(self) -> str:
        return self._log.read_text()

    async def start(self, *options: str) -> None:
        with self._log.open("w") as log:
            arguments = ("serve", "--config", str(self.plan), "--port", "0", *options)
            self.process = await self.spawn(*arguments, stdout=log, stderr=log)
        await until(lambda: "Backups" in self.log or self.process.returncode is not None)
        assert self.process.returncode is None, self.log
        self.http.base_url = self.url = re.search(r"http://127\.0\.0\.1:\d+", self.log)[0]

    async def kill(self) -> None:
        self.process.kill()
        await self.process.wait()

    async def terminate(self) -> int:
        self.process.terminate()
        return await asyncio.wait_for(self.process.wait(), GIVE_UP_SECONDS)

    async def spawn(self, *arguments: str, **streams) -> asyncio.subprocess.Process:
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), asyncio.subprocess.PIPE) | streams
        process = await asyncio.create_subprocess_exec(
            sys.executable,
            "-m",
            "gateway",
            *arguments,
            cwd=self.folder,
            env=os.environ | self.environment,
            **streams,
        )
        self._started.append(process)
        return process

    async def command(self, *arguments: str, typed: str = "") -> Finished:
        process = await self.spawn(*arguments)
        output, errors = await asyncio.wait_for(process.communicate(typed.encode()), GIVE_UP_SECONDS)
        return Finished(process.returncode, output.decode(), errors.decode())

    async def close(self) -> None:
        await self.http.aclose()
        for process in self._started:
            if process.returncode is None:
                process.kill()
            await process.communicate()
