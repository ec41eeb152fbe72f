"""Checks of this machine: its disk, its clock, its proxies, who may read its files, and its backups."""

import os
import shlex
import shutil
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path

import httpx

from bot import http_client
from bot.config import Config
from bot.health.findings import Clocks, Finding, fault, ok, roughly, skipped, warning
from bot.proxies import BadSetting, proxy_for

_MEGABYTE = 1_000_000
_TOO_LITTLE_ROOM = 100 * _MEGABYTE
_LITTLE_ROOM = 1000 * _MEGABYTE
_CLOCK_TOLERANCE = timedelta(minutes=1)
_SET_THE_CLOCK = "Set the date, time and time zone, and turn on automatic time"
_BACKUPS = "neoc-*.zip"


def disk(config: Config) -> Iterator[Finding]:
    wanted = [
        *([config.database_file.parent] if config.database_file else []),
        config.attachments,
        *([config.backup.folder] if config.backup.keep else []),
    ]
    # A folder that does not exist yet will be made in its nearest existing parent.
    folders = [next(each for each in (folder, *folder.parents) if each.exists()) for folder in wanted]
    for folder in dict.fromkeys(folders):
        if not (folder.is_dir() and os.access(folder, os.W_OK | os.X_OK)):
            cure = "Make it a folder of the user who runs the bot, or name another in the config"
            yield fault("disk", f"Nothing can be written in {folder}", cure)
    for folder in {folder.stat().st_dev: folder for folder in reversed(folders)}.values():
        free = shutil.disk_usage(folder).free
        says = f"{free // _MEGABYTE:,} MB free at {folder}"
        if free >= _LITTLE_ROOM:
            yield ok("disk", says)
        else:
            verdict = fault if free < _TOO_LITTLE_ROOM else warning
            yield verdict("disk", f"Only {says}", "Make room, as by moving old backups to another disk")


def clock(clocks: Clocks, last_entry_at: datetime | None) -> Iterator[Finding]:
    """One matching service is enough: it is unlikely that two clocks are wrong by the same amount."""
    nearest = min(clocks.ahead_of.items(), key=lambda pair: abs(pair[1]), default=None)
    if nearest and abs(nearest[1]) > _CLOCK_TOLERANCE:
        service, ahead = nearest
        way = "ahead of" if ahead > timedelta() else "behind"
        yield fault("clock", f"It is {roughly(ahead)} {way} that of {service}", _SET_THE_CLOCK)
    elif last_entry_at and (lead := last_entry_at - datetime.now(UTC)) > _CLOCK_TOLERANCE:
        cause = f"The newest journal entry is dated {roughly(lead)} from now"
        if nearest:
            yield warning("clock", cause, "The clock is right now but was fast, so look over open deadlines")
        else:
            yield fault("clock", cause, _SET_THE_CLOCK)
    elif nearest:
        yield ok("clock", f"Within a minute of that of {nearest[0]}")
    else:
        yield warning("clock", "No service gave the time to compare it with", "Compare it with a phone's")


def ways_out(config: Config) -> Iterator[Finding]:
    """Checks the proxy and certificate settings in use. Makes no call, which would count as a heartbeat."""
    telegram = config.telegram.token.get_secret_value() and config.telegram.api_url
    addresses = (telegram, *config.warnings.feeds, config.health.heartbeat_url.get_secret_value())
    found: list[Finding] = []
    for url in map(httpx.URL, filter(None, addresses)):
        try:
            if proxy := proxy_for(url):
                found.append(
                    ok("proxy", f"Calls by {url.scheme} go through {proxy.scheme}://{proxy.netloc.decode()}")
                )
            if url.scheme == "https":
                http_client.trusted_certificates()
        except BadSetting as error:
            found.append(Finding("FAULT", "environment", f"{error}."))
    yield from dict.fromkeys(found)


def permissions(config: Config, config_file: Path) -> Iterator[Finding]:
    if os.name != "posix":
        yield skipped("files", "Who may read them cannot be told on this system")
        return
    database = config.database_file
    private = [
        config_file,
        *(Path(f"{database}{suffix}") for suffix in ("", "-wal", "-shm") if database),
        *([Path(config.web.private_key)] if config.web.private_key else []),
        config.attachments,
        *sorted(config.backup.folder.glob("*.zip")),
    ]
    if exposed := [str(path) for path in private if path.exists() and path.stat().st_mode & 0o077]:
        cause = "Other users of this machine have access to secrets or records"
        yield fault("files", cause, f"Run `chmod go-rwx {shlex.join(exposed)}`")
    else:
        yield ok("files", "Only their owner may read the secrets and records")


def backup(config: Config) -> Iterator[Finding]:
    folder, every = config.backup.folder, config.backup.every
    if not config.backup.keep:
        yield skipped("backup", "backup.keep is 0")
    elif not (written := [path.stat().st_mtime for path in folder.glob(_BACKUPS)]):
        yield warning("backup", f"There is none in {folder}", "Start the bot, which makes them as it runs")
    elif (age := datetime.now(UTC) - datetime.fromtimestamp(max(written), UTC)) > 2 * every:
        cause = f"The newest is {roughly(age)} old, and one is due every {roughly(every)}"
        yield fault("backup", cause, "Start the bot; if it is running, its log says why backups fail")
    else:
        yield ok("backup", f"The newest is {roughly(age)} old")
