"""Backups on a schedule, each followed by an audit."""

import asyncio
import logging
import sys
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

from sqlalchemy import Engine

from bot.channels.channel import Switchboard
from bot.config import Config
from eoc.core import notices
from locales.phrase import Phrase
from storage.archive.writing import write_archive

log = logging.getLogger(__name__)

SCHEDULED = "neoc"
_STAMP = "%Y%m%dT%H%M%SZ"
# The first backup waits, because the bot is busiest at startup, with the backlog of an outage.
_SETTLE = timedelta(minutes=2)


def make(engine: Engine, settings: Config, prefix: str = SCHEDULED) -> Path:
    """Deletes only old scheduled backups, and only after the new backup is written."""
    folder = settings.backup.folder
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    path = folder / f"{prefix}-{datetime.now(UTC):{_STAMP}}.zip"
    write_archive(engine, settings.attachments, path)
    if prefix == SCHEDULED and settings.backup.keep:
        # Keep the new backup even if a wrong clock makes it look the oldest.
        earlier = [other for other in _scheduled(folder) if other != path]
        for old in [*earlier[::-1][settings.backup.keep - 1 :], *folder.glob(f"{SCHEDULED}-*.partial")]:
            # Windows cannot delete a file that is being copied or scanned. The next backup retries.
            with suppress(PermissionError):
                old.unlink(missing_ok=True)
    return path


async def on_schedule(settings: Config, config_file: Path, switchboard: Switchboard) -> None:
    """Each backup runs in a separate process, so that it does not slow down messages."""
    await asyncio.sleep(_until_next(settings).total_seconds())
    while True:
        for command, fault in (("backup", "fault.backup"), ("verify", "fault.audit")):
            if cause := await _failure_of(command, config_file):
                log.error("The scheduled %s failed: %s", command, cause)
                await switchboard.write(partial(notices.alert_operator, says=Phrase(fault)))
        await asyncio.sleep(settings.backup.every.total_seconds())


def _until_next(settings: Config) -> timedelta:
    """Counts from the last backup. Otherwise a machine that restarts often would never make one."""
    every, now = settings.backup.every, datetime.now(UTC)
    made = [datetime.fromtimestamp(path.stat().st_mtime, UTC) for path in _scheduled(settings.backup.folder)]
    return min(every, max([_SETTLE, *(at + every - now for at in made)]))


def _scheduled(folder: Path) -> list[Path]:
    return sorted(folder.glob(f"{SCHEDULED}-{'[0-9]' * 8}T{'[0-9]' * 6}Z.zip"))


async def _failure_of(command: str, config_file: Path) -> str:
    process = await asyncio.create_subprocess_exec(
        # -P stops Python from importing a folder named `bot` or `storage` that is beside the config.
        *(sys.executable, "-P", "-m", "bot.cli", command, "--config", config_file),
        stdout=asyncio.subprocess.DEVNULL,
        stderr=asyncio.subprocess.PIPE,
    )
    try:
        _, said = await process.communicate()
    finally:
        if process.returncode is None:
            process.kill()
    last_line = said.decode(errors="replace").strip().rpartition("\n")[2]
    return (last_line or f"exit status {process.returncode}") if process.returncode else ""
