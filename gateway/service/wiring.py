"""Which channels the settings switch on. A provider's library is imported only if it is used."""

from collections.abc import Iterator

from gateway.channels.base import Channel
from gateway.service.settings import Settings


def channels_for(settings: Settings) -> list[Channel]:
    return [*_twilio(settings), *_telegram(settings)]


def _twilio(settings: Settings) -> Iterator[Channel]:
    sid, token, number = settings.twilio_account_sid, settings.twilio_auth_token, settings.twilio_from
    if sid and token and number and settings.gateway_public_url:
        from gateway.channels.twilio.account import Account
        from gateway.channels.twilio.texts import Sms, WhatsApp
        from gateway.channels.twilio.voice import Voice

        account = Account(sid, token.get_secret_value(), settings.gateway_public_url, settings.twilio_api_url)
        whatsapp = WhatsApp(account, settings.twilio_whatsapp_from or number)
        yield Sms(account, number, settings.twilio_segments_per_second, whatsapp)
        yield whatsapp
        yield Voice(account, number)


def _telegram(settings: Settings) -> Iterator[Channel]:
    if settings.telegram_bot_token:
        from gateway.channels.telegram.bot import Telegram

        yield Telegram(settings.telegram_bot_token.get_secret_value(), settings.telegram_api_url)
