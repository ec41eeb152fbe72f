"""HTTP calls to an SMS gateway. The URLs may contain the gateway's password."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

import httpx

from bot.channels.channel import Delayed
from bot.channels.sms.gateway import Listener
from bot.http_client import Transport

log = logging.getLogger(__name__)

_TIMEOUTS = httpx.Timeout(15, connect=5).as_dict()


class Caller:
    """Uses httpx's transport directly, because httpx's client logs each URL and uses proxy variables."""

    def __init__(self, name: str) -> None:
        self._name = name
        # Each call has its own connection, so there is nothing to close and no stale connection.
        self._transport = Transport(httpx.Limits(max_keepalive_connections=0), direct=True)

    async def call(self, request: httpx.Request, *expected: int) -> httpx.Response:
        """Raises `Delayed` unless the gateway answers with one of the `expected` statuses."""
        request.extensions["timeout"] = _TIMEOUTS
        try:
            response = await self._transport.handle_async_request(request)
            await response.aread()
        except httpx.HTTPError as error:
            raise Delayed(f"{self._name} does not answer ({type(error).__name__})") from None
        if response.status_code in (401, 403):
            raise Delayed(f"{self._name} refuses sms.username and sms.password")
        if response.status_code not in expected:
            raise Delayed(f"{self._name} answered with HTTP {response.status_code}")
        return response


async def keep_asking(ask: Callable[[], Awaitable[object]], listener: Listener, every: float) -> None:
    """Tells the listener each time whether the gateway answered. A fault that lasts is logged once."""
    last_fault = ""
    while True:
        try:
            await ask()
            last_fault = ""
        except Delayed as fault:
            if str(fault) != last_fault:
                log.warning("%s.", fault)
            last_fault = str(fault)
        await listener.reachable(not last_fault)
        await asyncio.sleep(every)
