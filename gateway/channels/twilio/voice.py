"""Calls that read an alert aloud. Voicemail can answer a call, so only key 1 counts as a person."""

from collections.abc import Sequence
from functools import partial
from typing import Final, NamedTuple

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from twilio.twiml.voice_response import VoiceResponse

from gateway.channels.base import Channel, Host, Pace, Parcel
from gateway.channels.splitting import split
from gateway.channels.twilio.account import Account, twiml_response
from gateway.messages import Address, Incoming, Medium, Outgoing

KEY_PATH: Final = "/twilio/voice"
# TwiML may have 4,000 characters, and XML spends up to five on one of the text's.
MAX_SPOKEN_CHARACTERS: Final = 600


class Speech(NamedTuple):
    locale: str
    prompt: str
    wrong_key: str


_SPEECH: Final = {
    "en": Speech("en-US", "Press 1 to acknowledge.", "Not acknowledged."),
    "es": Speech("es-ES", "Pulse 1 para confirmar.", "No se ha confirmado."),
    "fr": Speech("fr-FR", "Appuyez sur 1 pour confirmer.", "Non confirmé."),
}


class Voice(Channel):
    name = "Voice"
    medium = Medium.VOICE
    pace = Pace(seconds=1)

    def __init__(self, account: Account, number: str) -> None:
        self._account = account
        self._number = number

    async def send(self, parcel: Parcel) -> None:
        script = str(self._script(parcel.message))
        async with self._account.api() as api:
            await api.calls.create_async(to=parcel.to.handle, from_=self._number, twiml=script)

    def pace_to(self, address: Address) -> Pace:
        return Pace(seconds=60)  # A second call would find the line busy with the first.

    def fits(self, merged: Outgoing) -> bool:
        return False  # One key answers one alert.

    def webhooks(self, host: Host) -> Sequence[Route]:
        return (Route(KEY_PATH, partial(self._key_pressed, host), methods=["POST"]),)

    async def close(self) -> None:
        await self._account.close()

    def _script(self, message: Outgoing) -> VoiceResponse:
        speech, script = _speech(message.language), VoiceResponse()
        words = next(split(message.full_text, MAX_SPOKEN_CHARACTERS))
        if not message.buttons:
            script.say(words, language=speech.locale, loop=2)
            return script
        action = self._account.callback_url(KEY_PATH, answer=message.buttons[0], language=message.language)
        gather = script.gather(num_digits=1, action=action, timeout=10)
        gather.say(f"{words} {speech.prompt}", language=speech.locale, loop=3)
        return script

    async def _key_pressed(self, host: Host, request: Request) -> Response:
        form = await self._account.signed_form(request, "CallSid", "To")
        speech, script = _speech(request.query_params.get("language", "")), VoiceResponse()
        reply = speech.wrong_key
        if form.get("Digits") == "1":
            listener, answer = Address(Medium.VOICE, form["To"]), request.query_params.get("answer", "")
            reply = await host.submit(Incoming(f"twilio:{form['CallSid']}", listener, answer, host.now()))
        script.say(reply, language=speech.locale)
        return twiml_response(script)


def _speech(language: str) -> Speech:
    return _SPEECH.get(language, _SPEECH["en"])
