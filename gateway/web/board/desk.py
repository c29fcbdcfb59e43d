"""The radio desk. Every button on the board speaks through it too."""

import json
from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, HTTPException
from pydantic import BaseModel, ConfigDict, Field

from gateway.messages import MAX_TEXT_CHARACTERS, Address, Incoming, Medium
from gateway.web.api import Reply
from gateway.web.board.access import Actor, LoginCookie
from gateway.web.board.host import BoardHost, Host

router = APIRouter()


class Heard(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    text: Annotated[str, Field(min_length=1, max_length=MAX_TEXT_CHARACTERS)]
    said_by: Annotated[str, Field(max_length=100)] = ""


class Sent(Heard):
    id: Annotated[str, Field(min_length=1, max_length=100)]
    """The page keeps it, so that sending again after a lost answer counts once."""


@router.post("/preview")
async def preview(host: Host, member: Actor, heard: Heard) -> Reply:
    speaker = await _speaker(host, heard.said_by)
    return Reply(
        reply=await host.read(lambda engine: engine.preview(member.id, heard.text, speaker, host.now()))
    )


@router.post("/messages")
async def send(host: Host, member: Actor, sent: Sent) -> Reply:
    speaker, sender = await _speaker(host, sent.said_by), Address(Medium.API, member.id)
    id = f"board:{json.dumps([member.id, sent.id])}"
    return Reply(reply=await host.submit(Incoming(id, sender, sent.text, host.now(), said_by=speaker)))


@router.post("/logout", status_code=HTTPStatus.NO_CONTENT)
async def log_out(host: Host, _: Actor, cookie: LoginCookie) -> None:
    await host.keys.end(cookie)


async def _speaker(host: BoardHost, written: str) -> str | None:
    if not written:
        return None
    if known := await host.read(lambda engine: engine.state.roster.called(written)):
        return known
    reason = f'No unit or place is called "{written}". Clear "Heard from", and name it in the message.'
    raise HTTPException(HTTPStatus.UNPROCESSABLE_ENTITY, reason)
