"""Reads Telegram's updates: messages, edits and button presses."""

import re
from dataclasses import replace
from typing import Final

from telegram import CallbackQuery, Chat, Message, MessageOriginUser, Update, User

from gateway.channels.base import Host
from gateway.messages import Address, Incoming, Medium

_COMMAND: Final = re.compile(r"/(?P<word>\w+)(?:@(?P<bot>\w+))?(?P<rest>.*)", re.DOTALL)


def message_id(bot_id: int | str, chat_id: int, number: int) -> str:
    """Telegram numbers messages afresh for each bot and each chat."""
    return f"telegram:{bot_id}:{chat_id}:{number}"


class Reader:
    def __init__(self, bot: User, host: Host) -> None:
        self._bot = bot
        self._host = host

    async def read(self, update: Update) -> Incoming | None:
        """None for what no person said to us."""
        user = update.effective_user
        if user is None or user.is_bot:
            return None
        if update.callback_query:
            return await self._press(update.callback_query)
        if update.message:
            return await self._message(update.message, user)
        if update.edited_message:
            edit = await self._message(update.edited_message, user)
            # A shared location reports each move as an edit, with no text.
            if edit and edit.text:
                return replace(edit, id=f"{edit.id}:{update.update_id}", edits=edit.id)
        return None

    async def _message(self, message: Message, user: User) -> Incoming | None:
        text, group = self._words(message), _group(message.chat)
        # A voice note in a private chat goes through, so that its sender is told that nothing was counted.
        if not text and (group or not (message.effective_attachment or message.text)):
            return None
        quoted = message.reply_to_message
        return Incoming(
            id=message_id(self._bot.id, message.chat.id, message.message_id),
            sender=_address(user.id),
            text=text,
            received_at=self._host.now(),
            sent_at=message.date,
            group=group,
            about=await self._about(message.chat, quoted.message_id) if quoted else None,
        )

    async def _press(self, press: CallbackQuery) -> Incoming | None:
        if not (press.data and press.message):
            return None
        return Incoming(
            id=f"telegram:{self._bot.id}:press:{press.id}",
            sender=_address(press.from_user.id),
            text=press.data,
            received_at=self._host.now(),
            group=_group(press.message.chat),
            about=await self._about(press.message.chat, press.message.message_id),
        )

    async def _about(self, chat: Chat, number: int) -> str | None:
        return await self._host.about(message_id(self._bot.id, chat.id, number))

    def _words(self, message: Message) -> str:
        """The text as it would be typed in an SMS. Our own, forwarded back to us, says nothing."""
        origin = message.forward_origin
        if isinstance(origin, MessageOriginUser) and origin.sender_user.id == self._bot.id:
            return ""
        text = message.text or message.caption or ""
        text = re.sub(rf"@{self._bot.username}\b", "", text, flags=re.IGNORECASE).strip()
        command = _COMMAND.fullmatch(text)
        return _spelled_out(command) if command else text


def _spelled_out(command: re.Match[str]) -> str:
    if command["bot"]:  # Our own name has been taken out, so this is for another bot.
        return ""
    match command["word"].lower(), command["rest"].strip():
        case "start", code if code:  # What a t.me/BOT?start=CODE link sends.
            return f"JOIN {code}"
        case "start" | "help", "":  # Telegram offers both, whereas a lone HELP is a call for help.
            return "?"
        case _:
            return command["word"] + command["rest"]


def _address(telegram_id: int) -> Address:
    return Address(Medium.TELEGRAM, str(telegram_id))


def _group(chat: Chat) -> Address | None:
    return None if chat.type == Chat.PRIVATE else _address(chat.id)
