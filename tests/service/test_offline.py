"""An incident that loses the internet, and the real programs that then carry it."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from .harness import LS1, OSC, OSC_CHAT, SMC_CHAT, UC
from .waiting import until

SYSTEM_PATH = "/usr/sbin:/usr/lib/kannel/test"
# The peers listen on all addresses, so they get a network with only loopback. They end with the test.
ISOLATED = ("unshare", "--map-root-user", "--net", "--pid", "--fork", "--kill-child")
WITH_LOOPBACK = ("sh", "-c", 'ip link set lo up && exec "$@"', "sh")


async def test_reports_and_alerts_carry_on_when_twilio_and_telegram_are_cut(
    stopped, twilio, telegram, kannel, modem
):
    cox, chief = "N0CALL-3", "N0CALL-7"
    stopped.add_people(
        {"id": "cox", "roles": ["craft"], "aprs": cox},
        {"id": "chief", "roles": ["smc"], "telegram": 1050, "aprs": chief},
    )
    await stopped.start()
    await twilio.text(OSC, "SOB 2400")
    telegram.say(OSC_CHAT, "TENDER3 DEP 112 TO LS1")
    await twilio.receives(LS1, "TENDER3", "112")

    twilio.down = telegram.down = True
    await kannel.text(LS1, "112")
    await modem.say(cox, "TENDER4 DEP 100 TO LS1", 1)
    await modem.say(cox, "CRIT fire on pier 4, Ana Ruiz burnt", 2)

    await modem.receives(cox, "TENDER4", "100")
    await kannel.receives(LS1, "TENDER4", "100")
    await kannel.receives(UC, "Ana Ruiz")
    await modem.receives(chief, "ALERT")
    await kannel.receives(UC, "Telegram is DOWN")
    picture = await stopped.picture()
    assert (picture["off_ship"], picture["places"]["LS1"]["arrived"]) == (212, 112)
    assert not any("Ruiz" in body for _, body in modem.aired)

    twilio.down = telegram.down = False
    await telegram.receives(SMC_CHAT, "Ana Ruiz")
    await until(lambda: stopped.told("uc", "Telegram is working again"))


@pytest.mark.parametrize(
    ("peer", "programs"),
    [("direwolf", ["direwolf", "gen_packets", "atest"]), ("kannel", ["bearerbox", "smsbox", "fakesmsc"])],
)
def test_with_the_real_peer(peer, programs, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", SYSTEM_PATH, prepend=":")
    if missing := [each for each in (*programs, "unshare", "ip") if not shutil.which(each)]:
        pytest.skip(f"not installed: {', '.join(missing)} (see .ci/peers)")
    if subprocess.run([*ISOLATED, *WITH_LOOPBACK, "true"], capture_output=True).returncode:
        pytest.skip(f"this system allows no network namespace, without which {peer} would be exposed")

    scenario = Path(__file__).with_name(f"isolated_{peer}.py")
    options = (
        "-q",
        "--tb=short",
        "-p",
        "no:cacheprovider",
        "-p",
        "no:hypothesispytest",
        f"--basetemp={tmp_path / peer}",
    )
    command = [*ISOLATED, *WITH_LOOPBACK, sys.executable, "-m", "pytest", *options, scenario]
    run = subprocess.run(command, capture_output=True, text=True, timeout=180)

    assert run.returncode == 0, run.stdout + run.stderr
