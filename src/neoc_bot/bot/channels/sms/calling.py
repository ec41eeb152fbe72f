"""HTTP calls to a gateway, whose addresses may hold its password."""

import httpx

from neoc_bot.bot.channels.channel import Delayed

_TIMEOUTS = httpx.Timeout(15, connect=5).as_dict()


class Caller:
    """Uses httpx's transport, not its client, which logs each address and obeys proxy variables."""

    def __init__(self, name: str) -> None:
        self._name = name
        # No connection outlives its call, so there is nothing to close and none goes stale.
        self._transport = httpx.AsyncHTTPTransport(limits=httpx.Limits(max_keepalive_connections=0))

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
