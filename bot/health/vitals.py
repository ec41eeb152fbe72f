"""What a running process knows of its own health."""

import asyncio
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol, runtime_checkable

from sqlalchemy.exc import SQLAlchemyError

from bot.channels.channel import Switchboard
from eoc.core import channel_status
from formats.channels import SMS, TELEGRAM

STUCK_AFTER = 10.0
"""Seconds for which one piece of work may wait for the database."""
ANSWER_WITHIN = 5.0
RECOVERED_AFTER = 5.0
"""Seconds that a failed loop must run to count as healthy, so a loop that keeps failing never does."""

NO_DATABASE = "The database does not answer."


class Vitals:
    """The inbox, timer and delivery loops wait only for the database, so a long wait shows a stuck loop."""

    def __init__(self) -> None:
        self.restarts: Counter[str] = Counter()
        self.down: set[str] = set()
        """The feeds and heartbeat that are failing. Channels are stored instead: see `channel_status`."""
        self._well_at: dict[str, float] = {}
        self._waiting_since: dict[object, float] = {}

    def watch(self, loop: str) -> None:
        self.restarts.setdefault(loop, 0)

    def failed(self, loop: str, restart_in: float) -> None:
        self.restarts[loop] += 1
        self._well_at[loop] = time.monotonic() + restart_in + RECOVERED_AFTER

    def note(self, part: str, *, down: bool) -> None:
        self.down = self.down | {part} if down else self.down - {part}

    @contextmanager
    def waiting_for_database(self) -> Iterator[None]:
        work = object()
        self._waiting_since[work] = time.monotonic()
        try:
            yield
        finally:
            del self._waiting_since[work]

    def faults(self) -> list[str]:
        now = time.monotonic()
        found = [f"The {loop} loop has failed." for loop, well_at in self._well_at.items() if now < well_at]
        if (waited := now - min(self._waiting_since.values(), default=now)) > STUCK_AFTER:
            found.append(f"Work has waited {waited:.0f} s for the database.")
        return found


@runtime_checkable
class Watched(Protocol):
    """A switchboard that supervises loops."""

    vitals: Vitals


def vitals_of(switchboard: Switchboard) -> Vitals:
    return switchboard.vitals if isinstance(switchboard, Watched) else Vitals()


@dataclass(frozen=True)
class Condition:
    faults: list[str]
    """Empty when the bot itself is healthy."""
    down: list[str] = field(default_factory=list)
    """The outside services that are down. They are not faults, because a restart would not fix them."""


async def condition_of(switchboard: Switchboard) -> Condition:
    vitals = vitals_of(switchboard)
    if known := vitals.faults():
        return Condition(known)
    try:
        async with asyncio.timeout(ANSWER_WITHIN):
            channels = await switchboard.read(
                lambda desk: [name for name in (TELEGRAM, SMS) if channel_status.is_down(desk, name)]
            )
    except (SQLAlchemyError, TimeoutError):
        return Condition([NO_DATABASE])
    return Condition([], channels + sorted(vitals.down))
