"""A report goes into direwolf as sound, and the answers are decoded from the sound that it makes."""

import functools
import os
import re
import subprocess
import wave
from pathlib import Path

from .peers import ONLY_WHEN_ISOLATED, listening, running
from .waiting import until

pytestmark = ONLY_WHEN_ISOLATED

RATE = 44100
# direwolf transmits only once it has heard the frequency go quiet.
SILENCE = bytes(2 * RATE)
CONFIG = f"ADEVICE stdin transmitter\nARATE {RATE}\nMYCALL N0CALL-10\nMODEM 1200\nAGWPORT 0\nKISSPORT 8001\n"


def sound_of(packet: str, folder: Path) -> bytes:
    path = folder / "received.wav"
    subprocess.run(["gen_packets", "-o", path, "-"], input=packet.encode(), capture_output=True, check=True)
    with wave.open(str(path)) as recording:
        return recording.readframes(recording.getnframes()) + SILENCE


def decoded(samples: Path) -> str:
    return _decoded(samples, samples.stat().st_size)


@functools.cache
def _decoded(samples: Path, size: int) -> str:
    path = samples.with_suffix(".wav")
    with wave.open(str(path), "wb") as recording:
        recording.setparams((1, 2, RATE, 0, "NONE", ""))
        recording.writeframes(samples.read_bytes()[:size] + SILENCE)
    return subprocess.run(["atest", path], capture_output=True, text=True, errors="replace").stdout


async def test_a_report_by_sound_is_counted_acknowledged_and_read_back(stopped, tmp_path):
    samples = tmp_path / "transmitted.raw"
    sound_card = f'pcm.transmitter {{ type file; slave.pcm null; file "{samples}"; format raw }}'
    (tmp_path / ".asoundrc").write_text(sound_card)
    (tmp_path / "direwolf.conf").write_text(CONFIG)
    stopped.add_people({"id": "cox", "roles": ["craft"], "aprs": "N0CALL-3"})
    stopped.environment |= {
        "APRS_KISS": "127.0.0.1:8001",
        "APRS_CALLSIGN": "N0CALL-10",
        "APRS_PATH": "WIDE1-1",
    }
    log, home = tmp_path / "direwolf.log", os.environ | {"HOME": str(tmp_path)}

    async with running(
        log, "stdbuf", "-oL", "direwolf", "-t", 0, "-c", "direwolf.conf", env=home
    ) as direwolf:
        await listening(8001)
        await stopped.start()
        await until(lambda: b"Attached to KISS" in log.read_bytes())
        direwolf.stdin.write(sound_of("N0CALL-3>APRS::N0CALL-10:TENDER3 DEP 112 POB{7", tmp_path))

        to_cox = "N0CALL-10>APZMRO,WIDE1-1::N0CALL-3 :"
        await until(lambda: f"{to_cox}ack7" in decoded(samples))
        read_back = await until(lambda: re.search(rf"{to_cox}.*TENDER3.*112.*{{(\w+)", decoded(samples)))
        assert (await stopped.picture())["off_ship"] == 112

        direwolf.stdin.write(sound_of(f"N0CALL-3>APRS::N0CALL-10:ack{read_back[1]}", tmp_path))
        await until(lambda: stopped.rows("SELECT state FROM outbox WHERE person = 'cox'") == [("sent",)])
