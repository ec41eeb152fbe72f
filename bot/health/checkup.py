"""Every check, in order. If one check fails, the others still run."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Iterator
from datetime import UTC, datetime
from pathlib import Path

from bot.channels.telegram import checking
from bot.config import Config
from bot.health import centre, machine, services
from bot.health.findings import Clocks, Finding, broken, skipped
from eoc.core.addresses import channel_of
from eoc.core.desk import Desk
from eoc.core.directory import LinkedGroup
from formats.channels import TELEGRAM
from locales.wording import Wording


class Checkup:
    def __init__(self, config: Config, config_file: Path) -> None:
        self._config, self._config_file = config, config_file
        self._clocks = Clocks()
        self._groups: list[LinkedGroup] = []
        self._unreachable: set[str] = set()
        self._last_entry_at: datetime | None = None

    def of_the_centre(self, desk: Desk) -> Iterator[Finding]:
        """Also saves what later checks need, so that no transaction stays open during a slow call."""
        yield from centre.database(desk)
        self._last_entry_at = centre.last_entry_at(desk)
        self._groups = [g for g in desk.directory.groups.values() if channel_of(g.address) == TELEGRAM]
        self._unreachable = desk.directory.unreachable
        yield from _guarded("roles", lambda: centre.key_roles(desk))
        yield from _guarded("chases", lambda: centre.chases(desk))

    def of_the_rest(self) -> Iterator[Finding]:
        yield from _guarded("disk", lambda: machine.disk(self._config))
        yield from _guarded("files", lambda: machine.permissions(self._config, self._config_file))
        yield from _guarded("backup", lambda: machine.backup(self._config))
        yield from _guarded("proxy", lambda: machine.ways_out(self._config))
        yield from asyncio.run(self._of_services())
        yield from _guarded("clock", lambda: machine.clock(self._clocks, self._last_entry_at))

    async def _of_services(self) -> list[Finding]:
        """Runs the checks in parallel, because with no network each one waits for its timeout."""
        config, clocks = self._config, self._clocks
        english = Wording(("en",), UTC, datetime.now(UTC))
        found = await asyncio.gather(
            _awaited("Telegram", checking.check(config.telegram, self._groups, self._unreachable, clocks)),
            _awaited("SMS", services.sms(config, clocks)),
            *(
                _awaited("feed", services.feed(address, config.warnings, clocks, english))
                for address in config.warnings.feeds
            ),
        )
        no_feeds = [] if config.warnings.feeds else [skipped("feeds", "warnings.feeds is empty")]
        return [*(finding for findings in found for finding in findings), *no_feeds]


def _guarded(subject: str, check: Callable[[], Iterable[Finding]]) -> Iterator[Finding]:
    try:
        yield from check()
    except Exception as error:
        yield broken(subject, error)


async def _awaited(subject: str, check: Awaitable[list[Finding]]) -> list[Finding]:
    try:
        return await check
    except Exception as error:
        return [broken(subject, error)]
