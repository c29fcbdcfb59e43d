"""Puts the board into the web application. Its links are all relative, so a proxy may add a prefix."""

from typing import Final

from fastapi import APIRouter, FastAPI
from fastapi.responses import RedirectResponse
from fastapi.staticfiles import StaticFiles

from gateway.web.board import desk, files, login, looking
from gateway.web.board.host import BoardHost

UPLOAD_PATH: Final = f"/board{files.MANIFEST_ROUTE}"

_ROUTERS: Final[dict[str, tuple[APIRouter, ...]]] = {
    "/board": (login.router, looking.router, desk.router, files.router),
    "/wall": (login.router, looking.router),
}


def add_board(app: FastAPI, host: BoardHost) -> None:
    app.state.board = host
    for prefix, routers in _ROUTERS.items():
        for router in routers:
            app.include_router(router, prefix=prefix, include_in_schema=False)
    app.mount("/static", StaticFiles(packages=[("gateway.web.board", "static")]))
    app.add_api_route("/", _to_the_board, include_in_schema=False)


async def _to_the_board() -> RedirectResponse:
    return RedirectResponse("board/")
