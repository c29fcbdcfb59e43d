"""The Bot API and the chats behind it. Like the real one, it keeps an update until that is confirmed."""

import asyncio
import itertools
import json
import time
from contextlib import suppress

from aiohttp import web

from .stand_in import Sent, StandIn

BOT_TOKEN = "4242:telegram-secret-made-up-for-tests"
BOT = {"id": 4242, "is_bot": True, "first_name": "Gateway", "username": "RescueBot"}


class TelegramStandIn(StandIn):
    def __init__(self) -> None:
        super().__init__()
        self.unconfirmed: list[dict] = []
        self.update_ids = itertools.count(5000)
        self.offered = 0
        self.answered_presses: list[str] = []
        self.errors: dict[str, list[web.Response]] = {}
        self.blocked_by: set[str] = set()
        self.supergroups: dict[str, int] = {}
        self._message_ids = itertools.count(1)
        self._arrived = asyncio.Event()
        self.application.router.add_post("/bot{token}/{method}", self._call)

    @property
    def environment(self) -> dict[str, str]:
        return {"TELEGRAM_BOT_TOKEN": BOT_TOKEN, "TELEGRAM_API_URL": self.url}

    def say(self, user: str, text: str | None, chat: str | None = None, **fields: object) -> dict:
        message = self._message(chat or user, _user(user), text) | fields
        self.push(message=message)
        return message

    def edit(self, message: dict, text: str) -> None:
        self.push(edited_message=message | {"text": text, "edit_date": int(time.time())})

    def reply(self, user: str, to: Sent, text: str) -> None:
        self.say(user, text, to.to, reply_to_message=self._as_message(to))

    def press(self, user: str, on: Sent, label: str) -> None:
        rows = json.loads(on.fields["reply_markup"])["inline_keyboard"]
        [data] = [button["callback_data"] for row in rows for button in row if button["text"] == label]
        press = {"id": f"press{next(self._message_ids)}", "from": _user(user), "chat_instance": "1"}
        self.push(callback_query=press | {"message": self._as_message(on), "data": data})

    def push(self, **content: object) -> None:
        self.unconfirmed.append({"update_id": next(self.update_ids)} | content)
        self._arrived.set()

    def _message(self, chat: str, sender: dict, text: str | None) -> dict:
        kind = "group" if chat.startswith("-") else "private"
        message = {"message_id": next(self._message_ids), "date": int(time.time()), "from": sender}
        return message | {"chat": {"id": int(chat), "type": kind}} | ({"text": text} if text else {})

    def _as_message(self, sent: Sent) -> dict:
        return self._message(sent.to, BOT, sent.text) | {"message_id": int(sent.id)}

    async def _call(self, request: web.Request) -> web.Response:
        if request.match_info["token"] != BOT_TOKEN:
            return refusal(401, "Unauthorized")
        form = dict(await request.post())
        match request.match_info["method"]:
            case "getMe":
                return _result(BOT | {"can_read_all_group_messages": True})
            case "getUpdates":
                return _result(await self._updates(form))
            case "sendMessage":
                return await self._send(form)
            case "answerCallbackQuery":
                self.answered_presses.append(form["callback_query_id"])
                return _result(True)
        return refusal(404, "Not Found")

    async def _updates(self, form: dict[str, str]) -> list[dict]:
        assert "message" in json.loads(form["allowed_updates"])
        offset = int(form.get("offset", 0))
        self.unconfirmed = [update for update in self.unconfirmed if update["update_id"] >= offset]
        if not self.unconfirmed:
            self._arrived.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(min(int(form["timeout"]), 0.1)):
                    await self._arrived.wait()
        self.offered += len(self.unconfirmed[:100])
        return self.unconfirmed[:100]

    async def _send(self, form: dict[str, str]) -> web.Response:
        chat, text = form["chat_id"], form["text"]
        assert "parse_mode" not in form
        await self._attempt(chat)
        if self.errors.get(chat):
            return self.errors[chat].pop(0)
        if chat in self.blocked_by:
            return refusal(403, "Forbidden: bot was blocked by the user")
        if chat in self.supergroups:
            return refusal(400, "Bad Request: group was upgraded", migrate_to_chat_id=self.supergroups[chat])
        if len(text.encode("utf-16-le")) > 2 * 4096:
            return refusal(400, "Bad Request: message is too long")
        message = self._message(chat, BOT, text)
        self.sent.append(Sent(str(message["message_id"]), chat, text, form))
        return _result(message)


def refusal(status: int, description: str, **parameters: object) -> web.Response:
    body = {"ok": False, "error_code": status, "description": description, "parameters": parameters}
    return web.json_response(body, status=status)


def _result(result: object) -> web.Response:
    return web.json_response({"ok": True, "result": result})


def _user(user: str) -> dict:
    return {"id": int(user), "is_bot": False, "first_name": "Marisol"}
