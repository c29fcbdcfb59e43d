import pytest

from gateway.files.errors import BadInput
from gateway.messages import Medium
from gateway.service.settings import load_settings


def test_the_environment_wins_over_the_file_and_blanks_count_as_unset(tmp_path, monkeypatch):
    (tmp_path / ".env").write_text(
        "GATEWAY_API_TOKEN=file\nTELEGRAM_BOT_TOKEN=1:file\nTWILIO_FROM=\nOTHER=1\n"
    )
    monkeypatch.setenv("GATEWAY_API_TOKEN", "environment")
    monkeypatch.setenv("TWILIO_AUTH_TOKEN", "  ")

    settings = load_settings()

    assert settings.gateway_api_token.get_secret_value() == "environment"
    assert settings.media == {Medium.TELEGRAM, Medium.BRIDGE}
    assert "1:file" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value", "blamed"),
    [
        ("TWILIO_AUTH_TOKEN", "hunter2", "TWILIO_ACCOUNT_SID, TWILIO_FROM, GATEWAY_PUBLIC_URL: not set"),
        ("TWILIO_FROM", "hunter2", "TWILIO_FROM: write the number"),
        ("TWILIO_SEGMENTS_PER_SECOND", "0", "TWILIO_SEGMENTS_PER_SECOND: the value should be greater"),
        ("GATEWAY_PUBLIC_URL", "hunter2.example", "GATEWAY_PUBLIC_URL: write it as"),
        ("GATEWAY_PUBLIC_URL", "https://hunter2.example/twilio/sms", "GATEWAY_PUBLIC_URL: leave out"),
        ("TELEGRAM_BOT_TOKEN", "hunter2 é", "TELEGRAM_BOT_TOKEN: a token has"),
        ("TELEGRAM_BOT_TOKEN", "hunter2", "TELEGRAM_BOT_TOKEN: give the whole token"),
        ("KANNEL_URL", "http://hunter2:13013", "KANNEL_SECRET, KANNEL_CALLBACK_URL: not set"),
        ("KANNEL_SECRET", "hunter2%hunter2%hunter2", "KANNEL_SECRET: use at least 16"),
        ("APRS_KISS", "hunter2:8001", "APRS_CALLSIGN: not set"),
        ("APRS_KISS", "hunter2:99999", "APRS_KISS: write it as host:port"),
        ("APRS_CALLSIGN", "hunter2", "APRS_CALLSIGN: a callsign has"),
        ("APRS_PATH", "WIDE1-1,hunter2", "APRS_PATH: a callsign has"),
    ],
)
def test_a_mistake_names_the_variable_and_never_its_value(monkeypatch, name, value, blamed):
    monkeypatch.setenv(name, value)

    with pytest.raises(BadInput, match=blamed) as refusal:
        load_settings()
    assert "hunter2" not in str(refusal.value)
