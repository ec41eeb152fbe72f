"""Retrying until a fault ends, without filling the log."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from typing import TypeVar

from bot.channels.telegram.api import Fault

T = TypeVar("T")
log = logging.getLogger(__name__)

_FIRST_PAUSES = (0.25, 0.5, 1.0)
_PAUSE = 2.0
_LONG_OUTAGE = 150
"""A number of failures. They take about five minutes."""
_PAUSE_IN_A_LONG_OUTAGE = 10.0


class Retrying:
    """The pauses between tries at one job. Each cause is logged once, and so is the recovery."""

    def __init__(self, job: str) -> None:
        self._job = job
        self._failures = 0
        self._causes: set[object] = set()

    async def failed(self, error: Exception) -> None:
        cause = error.code if isinstance(error, Fault) else type(error)
        if cause not in self._causes:
            self._causes.add(cause)
            log.warning("Telegram: cannot %s: %s. Will keep trying.", self._job, _explain(error))
        retry_after = error.retry_after if isinstance(error, Fault) else None
        await asyncio.sleep(retry_after or pause_after(self._failures))
        self._failures += 1

    def worked(self) -> None:
        if self._causes:
            log.info("Telegram: can %s again.", self._job)
        self._failures = 0
        self._causes.clear()


async def until_answered(job: str, call: Callable[[], Awaitable[T]]) -> T:
    """Retries during outages and flood limits. Raises the `Fault` if Telegram refuses the call."""
    retrying = Retrying(job)
    while True:
        try:
            result = await call()
        except Exception as error:
            if isinstance(error, Fault) and error.code in (400, 401, 404):
                raise
            await retrying.failed(error)
        else:
            retrying.worked()
            return result


def pause_after(failures: int) -> float:
    if failures < len(_FIRST_PAUSES):
        return _FIRST_PAUSES[failures]
    return _PAUSE if failures < _LONG_OUTAGE else _PAUSE_IN_A_LONG_OUTAGE


def _explain(error: Exception) -> str:
    if isinstance(error, Fault) and error.code == 401:
        return "the token is no longer accepted; put a new one from @BotFather in the config and restart"
    return str(error).partition("\n")[0] or type(error).__name__
