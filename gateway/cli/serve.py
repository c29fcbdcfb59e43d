"""`gateway serve`: runs the service until it is told to stop."""

import asyncio
import errno
import socket
from functools import partial
from pathlib import Path

from gateway.files.errors import BadInput
from gateway.files.plan import load_plan
from gateway.service.logs import configure_logging
from gateway.service.process import serve
from gateway.service.runtime import Service
from gateway.service.schedule import Backups
from gateway.service.settings import Settings, load_settings
from gateway.store.errors import StorageError


def run(config: Path, db: Path, host: str, port: int, backup_dir: Path | None, backup_minutes: int) -> None:
    plan, settings = load_plan(config), load_settings()
    backups = Backups(db, _folder(backup_dir), backup_minutes) if backup_dir else None
    configure_logging()
    with _listen(host, port) as listener:
        heading = f"{plan.incident.name}: serving {db} on {_url(listener)}"
        try:
            asyncio.run(
                serve(plan, db, settings, listener, backups, partial(_greet, heading, settings, backups))
            )
        except StorageError as error:
            raise BadInput(f"{db}: cannot be written: {error}.") from None


def _folder(path: Path) -> Path:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(f"{path}: cannot be used as a folder for backups: {error.strerror}.") from None
    return path


def _listen(host: str, port: int) -> socket.socket:
    """Opened before anything is sent, so that a port in use stops the start and not a running service."""
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except OSError as error:
        in_use = error.errno == errno.EADDRINUSE
        cause = "the port is already in use. Choose another with --port" if in_use else error.strerror
        raise BadInput(f"Cannot listen on {host}:{port}: {cause}.") from None
    # Connections inherit this. asyncio sets it only on sockets of its own, and without it answers lag 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _url(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _greet(heading: str, settings: Settings, backups: Backups | None, service: Service) -> None:
    names = ", ".join(channel.name for channel in service.channels)
    facts = {
        "Channels": names or "none (set the TWILIO_ variables or TELEGRAM_BOT_TOKEN)",
        "Webhook": settings.twilio_from and f"{settings.gateway_public_url}/twilio/sms",
        "API": "on: try `gateway chat --as PERSON`"
        if settings.gateway_api_token
        else "off (no GATEWAY_API_TOKEN)",
        "Backups": f"every {backups.minutes} min in {backups.folder}" if backups else "off (no --backup-dir)",
    }
    print(heading, *(f"  {name:<9}{fact}" for name, fact in facts.items() if fact), sep="\n", flush=True)
