import os
import warnings

import pytest

from .harness import Gateway
from .processes import Server
from .telegram_stand_in import TelegramStandIn
from .twilio_stand_in import TwilioStandIn


@pytest.fixture(autouse=True)
def quiet_libraries():
    """Twilio's SDK uses what aiohttp 4 removes, hence our cap. We take `retry_after` in either form."""
    warnings.filterwarnings("ignore", category=DeprecationWarning, module=r"twilio\.|telegram\.")


@pytest.fixture(autouse=True)
def no_real_accounts(monkeypatch, tmp_path):
    """Neither the developer's environment nor their `.env` may reach a test."""
    monkeypatch.chdir(tmp_path)
    for name in list(os.environ):
        if name.startswith(("TWILIO_", "TELEGRAM_", "GATEWAY_")):
            monkeypatch.delenv(name)


@pytest.fixture(autouse=True)
def short_waits(monkeypatch):
    monkeypatch.setattr("gateway.store.database.LOCK_WAIT_SECONDS", 0.05)
    monkeypatch.setattr("gateway.service.courier.SHUTDOWN_GRACE_SECONDS", 0.2)


@pytest.fixture
async def twilio():
    async with TwilioStandIn() as stand_in:
        yield stand_in


@pytest.fixture
async def telegram():
    async with TelegramStandIn() as stand_in:
        yield stand_in


@pytest.fixture
async def stopped(tmp_path, twilio, telegram):
    """A gateway for the test to set up and start."""
    gateway = Gateway(tmp_path, twilio, telegram)
    yield gateway
    await gateway.stop()


@pytest.fixture
async def gateway(stopped):
    await stopped.start()
    return stopped


@pytest.fixture
async def server(tmp_path, twilio, telegram):
    server = Server(tmp_path, twilio, telegram)
    yield server
    await server.close()
