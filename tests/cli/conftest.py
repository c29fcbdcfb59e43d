import io
import os
import sys
from types import SimpleNamespace

import pytest

from gateway.cli import main


@pytest.fixture
def gateway(monkeypatch, capsys, tmp_path):
    """Runs the command in an empty folder, with none of its variables set."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    for name in list(os.environ):
        if name.startswith(("TWILIO_", "TELEGRAM_", "GATEWAY_")):
            monkeypatch.delenv(name)

    def run(*arguments, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["gateway", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as exit:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=exit.value.code, out=out, err=err)

    return run
