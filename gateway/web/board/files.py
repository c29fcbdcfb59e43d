"""Manifests in, and paperwork out."""

import asyncio
from http import HTTPStatus
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Final
from urllib.parse import quote

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.responses import HTMLResponse

from gateway.files.errors import BadInput
from gateway.files.manifest import MANIFEST, Manifest, read_manifest
from gateway.state.directory import HEAR_DEATHS, holds
from gateway.web.board.access import Actor, LoggedIn
from gateway.web.board.drawing import draw
from gateway.web.board.host import Host, Order
from gateway.web.limits import body_within

MANIFEST_ROUTE: Final = "/manifest"


router = APIRouter()


@router.post(MANIFEST_ROUTE)
async def manifest(
    request: Request, host: Host, member: Actor, load: bool = False, whole: bool = False
) -> Response:
    """The body is the file. Without `load`, this only shows how it would be read."""
    if not holds(member, HEAR_DEATHS):
        raise HTTPException(HTTPStatus.FORBIDDEN, "That is for uc, smc and accountability.")
    content = await body_within(request, MANIFEST.most_bytes)
    if content is None:
        reason = f"The file is over {MANIFEST.most_megabytes} MB."
        raise HTTPException(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)
    found = await asyncio.to_thread(_read, content)
    answer = await host.load_manifest(found.people, whole) if load else None
    if answer and answer.refusal:
        raise BadInput(f"Nothing was loaded: {answer.refusal}.")
    return HTMLResponse(draw("manifest.html", manifest=found, answer=answer))


@router.get("/paperwork")
async def paperwork(host: Host, viewer: LoggedIn, order: Annotated[Order, Query()]) -> Response:
    paper = await host.export(order, names=viewer.reads_messages)
    headers = {
        "Content-Disposition": f'attachment; filename="{paper.filename}"',
        "X-Warning": quote(" ".join(paper.warnings)),
    }
    return Response(paper.content, headers=headers, media_type=paper.media_type)


def _read(content: bytes) -> Manifest:
    with TemporaryDirectory() as folder:
        path = Path(folder, "manifest")
        path.write_bytes(content)
        try:
            return read_manifest(path)
        except BadInput as error:
            raise BadInput(str(error).replace(str(path), "The file")) from None
