"""Secrets and addresses, from the environment or from a `.env` file in the working folder.

`load_settings()` raises `BadInput` naming each variable that is wrong. A blank value counts as unset, and the
environment wins over the file. `Settings.media` holds the media whose channels are on.
"""

import re
from typing import Annotated, Any, Final, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, SecretStr, ValidationError, model_validator
from pydantic_core import ErrorDetails
from pydantic_settings import BaseSettings, SettingsConfigDict

from gateway.files.errors import BadInput
from gateway.messages import Medium

_TWILIO: Final = ("twilio_account_sid", "twilio_auth_token", "twilio_from")


def _base_url(value: str) -> str:
    parts = urlsplit(value)
    well_formed = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    if not well_formed or parts.query or parts.fragment:
        raise ValueError("write it as https://host or http://host:port, with no ? or #")
    return value.rstrip("/")


def _phone_number(value: str) -> str:
    number = re.sub(r"^whatsapp:|[ ().-]", "", value)
    if not re.fullmatch(r"\+[1-9][0-9]{6,14}|[0-9]{5,6}", number):
        raise ValueError("write the number with its country code, as in +17875550199")
    return number


def _token(value: SecretStr) -> SecretStr:
    if not re.fullmatch(r"[!-~]+", value.get_secret_value()):
        raise ValueError("a token has only ASCII letters, digits and punctuation, with no spaces")
    return value


def _bot_token(value: SecretStr) -> SecretStr:
    if ":" not in value.get_secret_value():
        raise ValueError("give the whole token from BotFather: the bot's number, a colon, and the secret")
    return value


def _without_route(value: str) -> str:
    if value.endswith("/twilio/sms"):
        raise ValueError("leave out /twilio/sms, which the gateway adds")
    return value


BaseUrl = Annotated[str, AfterValidator(_base_url)]
PhoneNumber = Annotated[str, AfterValidator(_phone_number)]
Token = Annotated[SecretStr, AfterValidator(_token)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_file=".env", env_file_encoding="utf-8-sig", env_ignore_empty=True, extra="ignore", frozen=True
    )

    gateway_api_token: Token | None = None
    gateway_public_url: Annotated[BaseUrl, AfterValidator(_without_route)] | None = None

    twilio_account_sid: str | None = None
    twilio_auth_token: Token | None = None
    twilio_from: PhoneNumber | None = None
    twilio_whatsapp_from: PhoneNumber | None = None
    twilio_segments_per_second: Annotated[float, Field(gt=0, allow_inf_nan=False)] = 1
    twilio_api_url: BaseUrl | None = None

    telegram_bot_token: Annotated[Token, AfterValidator(_bot_token)] | None = None
    telegram_api_url: BaseUrl | None = None

    @property
    def media(self) -> frozenset[Medium]:
        twilio = (Medium.SMS, Medium.WHATSAPP, Medium.VOICE) if self.twilio_from else ()
        telegram = (Medium.TELEGRAM,) if self.telegram_bot_token else ()
        return frozenset((*twilio, *telegram))

    @model_validator(mode="before")
    @classmethod
    def _without_blanks(cls, values: dict[str, Any]) -> dict[str, Any]:
        stripped = {
            name: value.strip() if isinstance(value, str) else value for name, value in values.items()
        }
        return {name: value for name, value in stripped.items() if value != ""}

    @model_validator(mode="after")
    def _twilio_is_whole(self) -> Self:
        given = [name.upper() for name in _TWILIO if getattr(self, name)]
        missing = [name.upper() for name in (*_TWILIO, "gateway_public_url") if not getattr(self, name)]
        if given and missing:
            raise ValueError(f"{', '.join(missing)}: not set, but Twilio needs that as well as {given[0]}")
        return self


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        raise BadInput("\n".join(map(_explained, error.errors()))) from None
    except (OSError, UnicodeError):
        raise BadInput(".env: cannot be read as UTF-8 text.") from None


def _explained(detail: ErrorDetails) -> str:
    """Names the variable and never its value."""
    cause = detail["msg"].removeprefix("Value error, ").replace("Input", "the value")
    return "".join(f"{str(name).upper()}: " for name in detail["loc"][:1]) + f"{cause}."
