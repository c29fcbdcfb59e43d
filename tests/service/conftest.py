import functools
import os
import ssl
import warnings

import pytest

from .harness import Gateway
from .kannel_stand_in import KannelStandIn
from .modem_stand_in import ModemStandIn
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
        if name.startswith(("TWILIO_", "TELEGRAM_", "KANNEL_", "APRS_", "GATEWAY_")):
            monkeypatch.delenv(name)


@pytest.fixture(autouse=True, scope="package")
def certificates_read_once():
    """Each HTTP client would read them all again, though no test uses TLS."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ssl, "create_default_context", functools.cache(ssl.create_default_context))
        yield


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
async def kannel(stopped):
    """Switches Kannel on for the gateway's next start."""
    async with KannelStandIn(stopped) as stand_in:
        stopped.environment |= stand_in.environment
        yield stand_in
        await stopped.stop()


@pytest.fixture
async def modem(stopped):
    """Switches APRS on for the gateway's next start."""
    async with ModemStandIn() as stand_in:
        stopped.environment |= stand_in.environment
        yield stand_in
        await stopped.stop()


@pytest.fixture
async def gateway(stopped):
    await stopped.start()
    return stopped


@pytest.fixture
async def server(tmp_path, twilio, telegram):
    server = Server(tmp_path, twilio, telegram)
    yield server
    await server.close()
