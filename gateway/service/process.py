"""The whole of `gateway serve`: the service, its timers and its web server, until a signal stops them."""

import asyncio
import logging
import signal
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractContextManager, asynccontextmanager, nullcontext
from pathlib import Path
from typing import Final

import uvicorn
from fastapi import FastAPI

from gateway.plan import Plan
from gateway.service.board import Board
from gateway.service.runtime import Service, open_service
from gateway.service.schedule import Backups, scheduled
from gateway.service.settings import Settings
from gateway.service.wiring import channels_for
from gateway.web.app import create_app

logger = logging.getLogger(__name__)

REQUEST_GRACE_SECONDS: Final = 5


async def serve(
    plan: Plan,
    database: Path,
    settings: Settings,
    listener: socket.socket,
    url: str,
    backups: Backups | None,
    on_ready: Callable[[Service], None],
) -> None:
    async with open_service(plan, database, channels_for(settings), url=url) as service:
        server = WebServer(app_for(service, settings))
        # Once stopped, uvicorn raises the signal again under the handler that it found. The default one
        # would end the process before the service has closed.
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, server.handle_exit)
        with scheduled(service, backups):
            on_ready(service)
            await server.serve([listener])
        logger.info("Stopping")
    logger.info("Stopped")


def app_for(service: Service, settings: Settings) -> FastAPI:
    webhooks = [route for channel in service.channels for route in channel.webhooks(service)]
    return create_app(service, Board(service), webhooks, settings.gateway_api_token)


class WebServer(uvicorn.Server):
    def __init__(self, app: FastAPI) -> None:
        config = uvicorn.Config(
            app,
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=REQUEST_GRACE_SECONDS,
        )
        super().__init__(config)
        self.board: Board = app.state.board

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self.board.stop()
        await super().shutdown(sockets)


class _GuestServer(WebServer):
    def capture_signals(self) -> AbstractContextManager[None]:  # type: ignore[override]
        return nullcontext()


@asynccontextmanager
async def serving_board(service: Service, listener: socket.socket) -> AsyncIterator[Board]:
    """Serves in the background, with the API off, and leaves signals to the caller."""
    server = _GuestServer(create_app(service, Board(service), webhooks=(), token=None))
    task = asyncio.create_task(server.serve([listener]))
    try:
        yield server.board
    finally:
        server.should_exit = True
        await task
