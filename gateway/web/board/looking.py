"""The routes that change nothing, which are all that the wall has."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import suppress
from functools import partial
from http import HTTPStatus
from typing import Final

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from fastapi.sse import EventSourceResponse, ServerSentEvent

from gateway.engine import Engine
from gateway.web.board.access import IsWall, LoggedIn, LoginCookie, MaybeViewer, csrf_token, viewer_if_any
from gateway.web.board.drawing import draw
from gateway.web.board.evidence import find_evidence
from gateway.web.board.host import BoardHost, Host
from gateway.web.board.overview import draw_overview
from gateway.web.board.viewer import Viewer

HEARTBEAT_SECONDS: Final = 4
"""The page takes silence for a lost server, since a pulled cable closes no connection."""
PAUSE_SECONDS_FOR_EACH_PAGE: Final = 0.25
"""Each page waits its turn, so that all of them together take a bounded share of the engine's time."""

router = APIRouter()


@router.get("/")
async def page(host: Host, viewer: MaybeViewer, cookie: LoginCookie = "") -> Response:
    if viewer is None:
        return RedirectResponse("login", HTTPStatus.SEE_OTHER)
    overview = await host.read(partial(_overview, host, viewer))
    paperwork = host.paperwork(names=viewer.reads_messages) if viewer.member else {}
    return HTMLResponse(
        draw("page.html", viewer=viewer, overview=overview, csrf=csrf_token(cookie), paperwork=paperwork)
    )


@router.get("/events", response_class=EventSourceResponse)
async def events(
    host: Host, wall: IsWall, _: LoggedIn, cookie: LoginCookie
) -> AsyncIterator[ServerSentEvent]:
    shown = None
    with host.watching() as woken:
        while not host.is_stopping and (viewer := await viewer_if_any(host, wall, cookie)):
            version = await host.read(partial(_version, host))
            if version == shown:
                yield ServerSentEvent(event="heartbeat", raw_data="1")
            else:
                yield ServerSentEvent(raw_data=await host.read(partial(_overview, host, viewer)))
            shown = version
            with suppress(TimeoutError):
                async with asyncio.timeout(HEARTBEAT_SECONDS):
                    await asyncio.sleep(PAUSE_SECONDS_FOR_EACH_PAGE * host.live_pages)
                    await woken.wait()
            woken.clear()


@router.get("/reports")
async def reports(host: Host, viewer: LoggedIn, figure: str, before: int | None = None) -> Response:
    evidence = await host.read(lambda engine: find_evidence(engine.state, host.now(), figure, before))
    if evidence is None:
        raise HTTPException(HTTPStatus.NOT_FOUND, "That figure is no longer on the board.")
    messages = await host.messages(evidence.message_ids) if viewer.reads_messages else []
    return HTMLResponse(draw("reports.html", viewer=viewer, evidence=evidence, messages=messages))


def _version(host: BoardHost, engine: Engine) -> object:
    """Most commits are the outbox's, and change nothing that the board shows."""
    return engine.position, host.now().replace(second=0, microsecond=0), host.channels_up()


def _overview(host: BoardHost, viewer: Viewer, engine: Engine) -> str:
    return draw_overview(engine.state, viewer, host.now(), host.channels_up())
