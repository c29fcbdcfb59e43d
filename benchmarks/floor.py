"""The least that any gateway on our web stack must do: one insert, group-committed, before it answers.

python -m benchmarks.floor DATABASE PORT
"""

import asyncio
import sys

import aiosqlite
import uvicorn
from fastapi import FastAPI, Request, Response
from starlette.routing import Route
from uvicorn.loops.auto import auto_loop_factory

from gateway.cli.listening import listen

waiting: asyncio.Queue[tuple[bytes, asyncio.Event]] = asyncio.Queue()


async def store(request: Request) -> Response:
    stored = asyncio.Event()
    waiting.put_nowait((await request.body(), stored))
    await stored.wait()
    return Response("<Response />", media_type="text/xml")


async def commit_in_batches(path: str) -> None:
    async with aiosqlite.connect(path) as connection:
        await connection.executescript(
            "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;"
            "CREATE TABLE inbox (body BLOB)"
        )
        while True:
            batch = [await waiting.get()]
            batch += [waiting.get_nowait() for _ in range(waiting.qsize())]
            await connection.executemany("INSERT INTO inbox VALUES (?)", [(body,) for body, _ in batch])
            await connection.commit()
            for _, stored in batch:
                stored.set()


async def serve(path: str, port: int) -> None:
    app = FastAPI(routes=[Route("/twilio/sms", store, methods=["POST"])])
    server = uvicorn.Server(uvicorn.Config(app, lifespan="off", log_config=None, access_log=False))
    async with asyncio.TaskGroup() as tasks:
        writer = tasks.create_task(commit_in_batches(path))
        await server.serve([listen("127.0.0.1", port)])
        writer.cancel()


if __name__ == "__main__":
    with asyncio.Runner(loop_factory=auto_loop_factory()) as runner:
        runner.run(serve(sys.argv[1], int(sys.argv[2])))
