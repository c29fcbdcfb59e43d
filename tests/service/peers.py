"""Runs programs that listen on all addresses, and only where that means loopback alone."""

import asyncio
import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import pytest

from .waiting import until

ONLY_WHEN_ISOLATED = pytest.mark.skipif(
    [name for _, name in socket.if_nameindex()] != ["lo"], reason="run by test_offline.py, in a namespace"
)


@asynccontextmanager
async def running(log: Path, *command: object, **options) -> AsyncIterator[asyncio.subprocess.Process]:
    with log.open("wb") as output:
        process = await asyncio.create_subprocess_exec(
            *map(str, command), stdin=asyncio.subprocess.PIPE, stdout=output, stderr=output, **options
        )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            process.kill()
        await process.wait()
        _show_end_of(log)


async def listening(port: int) -> None:
    """Asks the kernel, since a peer would take a trial connection for a client."""
    await until(lambda: f":{port:04X} 00000000:0000 0A" in Path("/proc/net/tcp").read_text())


def _show_end_of(log: Path) -> None:
    print(log.read_text(errors="replace")[-3000:])
