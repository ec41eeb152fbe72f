"""The client and transport for outgoing HTTP calls.

Nothing is read from the environment until a call needs it. So a wrong proxy or certificate setting fails
only the calls that use it. Those calls are retried, as after any network failure.
"""

import asyncio
import os
import ssl
from dataclasses import dataclass
from typing import Any

import httpx
from socksio import SOCKSError

from bot.proxies import BadSetting, proxy_for

_FEW_CONNECTIONS = httpx.Limits(max_connections=6)
_SOCKS_ANSWERS_WITHIN = 10.0


def client(limits: httpx.Limits = _FEW_CONNECTIONS, **options: Any) -> httpx.AsyncClient:
    return httpx.AsyncClient(transport=Transport(limits), trust_env=False, **options)


def trusted_certificates() -> ssl.SSLContext:
    try:
        return httpx.create_ssl_context()
    except OSError as error:
        named = [name for name in ("SSL_CERT_FILE", "SSLKEYLOGFILE") if os.environ.get(name)]
        cause = "it is not PEM certificates" if isinstance(error, ssl.SSLError) else error.strerror
        raise BadSetting(f"{' or '.join(named)} cannot be used ({cause}): mend it, or unset it") from None


@dataclass(frozen=True)
class _Way:
    proxy: httpx.URL | None
    encrypted: bool

    @property
    def is_socks(self) -> bool:
        return self.proxy is not None and self.proxy.scheme.startswith("socks")


class Transport(httpx.AsyncBaseTransport):
    def __init__(self, limits: httpx.Limits, *, direct: bool = False) -> None:
        """`direct` skips the proxy, so that the centre's own equipment works when the proxy is down."""
        self._limits = limits
        self._direct = direct
        self._pools: dict[_Way, httpx.AsyncHTTPTransport] = {}

    async def handle_async_request(self, request: httpx.Request) -> httpx.Response:
        way = _Way(None if self._direct else proxy_for(request.url), request.url.scheme == "https")
        if way not in self._pools:
            self._pools[way] = self._pool_for(way)
        if way.is_socks:
            request.extensions["trace"] = _SocksDeadline().follow
        try:
            return await self._pools[way].handle_async_request(request)
        except SOCKSError:  # httpx does not wrap this error.
            raise httpx.ProxyError("The proxy does not answer as SOCKS5 does") from None

    async def aclose(self) -> None:
        for pool in self._pools.values():
            await pool.aclose()

    def _pool_for(self, way: _Way) -> httpx.AsyncHTTPTransport:
        # Plain HTTP gets a context with no trusted certificates, so no certificate file is read.
        trust = trusted_certificates() if way.encrypted else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        if not way.proxy:
            return httpx.AsyncHTTPTransport(verify=trust, limits=self._limits)
        proxy = httpx.Proxy(
            way.proxy, ssl_context=trusted_certificates() if way.proxy.scheme == "https" else None
        )
        # No connection limit: a call cancelled while connecting to a proxy can stay in the pool for ever.
        uncapped = httpx.Limits(
            max_keepalive_connections=self._limits.max_keepalive_connections,
            keepalive_expiry=self._limits.keepalive_expiry,
        )
        return httpx.AsyncHTTPTransport(verify=trust, limits=uncapped, proxy=proxy)


class _SocksDeadline:
    """httpcore puts no timeout on the SOCKS greeting, and leaves its connection open if that fails."""

    async def follow(self, event: str, details: dict[str, Any]) -> None:
        step, _, stage = event.rpartition(".")
        if step != "socks.setup_socks5_connection":
            return
        if stage == "started":
            self._stream = details["stream"]
            self._hanging_up = asyncio.create_task(self._hang_up())
            return
        self._hanging_up.cancel()
        if stage == "failed":
            await self._stream.aclose()

    async def _hang_up(self) -> None:
        await asyncio.sleep(_SOCKS_ANSWERS_WITHIN)
        await self._stream.aclose()
