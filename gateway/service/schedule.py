"""The timed work. Deadlines live in the journal, so the scheduler has only to keep the engine ticking."""

import asyncio
import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC
from pathlib import Path
from typing import Final

from apscheduler.schedulers.asyncio import AsyncIOScheduler

from gateway.files.errors import BadInput
from gateway.frozen import frozen
from gateway.service.runtime import Service
from gateway.store.backup import back_up_into
from gateway.store.errors import StorageError

logger = logging.getLogger(__name__)

TICK_SECONDS: Final = 1


@frozen
class Backups:
    database: Path
    folder: Path
    minutes: int


@contextmanager
def scheduled(service: Service, backups: Backups | None) -> Iterator[None]:
    # By default a job that is a second late is dropped, and a laptop can stall for longer than that.
    scheduler = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None, "coalesce": True})
    scheduler.add_job(_tick, "interval", [service], seconds=TICK_SECONDS)
    if backups:
        arguments = [service, backups]
        scheduler.add_job(
            _back_up, "interval", arguments, minutes=backups.minutes, next_run_time=service.now()
        )
    scheduler.start()
    try:
        yield
    finally:
        scheduler.shutdown()


async def _tick(service: Service) -> None:
    with suppress(StorageError):  # The writer has logged it, and the deadline still stands.
        await service.tick()


async def _back_up(service: Service, backups: Backups) -> None:
    try:
        await asyncio.to_thread(back_up_into, backups.database, backups.folder, service.now())
    except (BadInput, OSError) as error:
        logger.error("No backup was made: %s", error)
    else:
        service.metrics.backed_up.set_to_current_time()
