"""Fetching from a feed's host, within limits of time and size."""

import asyncio
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import httpx

from eoc.warnings.cap import safe_xml
from locales.phrase import Refusal

SECONDS_ALLOWED = 20.0
_MOST_REDIRECTS = 5


@dataclass(frozen=True)
class Fetched:
    url: str
    content: bytes | None
    """None if the content has not changed."""
    conditions: dict[str, str]
    """The headers for the next request, which ask for the content only if it has changed."""


class Fetcher:
    def __init__(self, client: httpx.AsyncClient, feed: str, also_hosts: Iterable[str]) -> None:
        self._client = client
        allowed = [feed, *(f"https://{host}" for host in also_hosts)]
        self._hosts = {httpx.URL(address).netloc for address in allowed}

    async def get(self, link: str, base: str = "", conditions: Mapping[str, str] | None = None) -> Fetched:
        """Raises `Refusal`, with the reason, if the fetch fails."""
        try:
            async with asyncio.timeout(SECONDS_ALLOWED):
                return await self._follow(httpx.URL(base).join(link), conditions or {})
        except (TimeoutError, httpx.TimeoutException):
            raise Refusal("cap.too-slow") from None
        except (httpx.HTTPError, httpx.InvalidURL, ValueError) as error:
            raise Refusal("cap.no-answer", detail=str(error) or type(error).__name__) from None

    async def _follow(self, url: httpx.URL, conditions: Mapping[str, str]) -> Fetched:
        headers = {"Accept-Encoding": "gzip", "User-Agent": "neoc-bot", **conditions}
        for _ in range(_MOST_REDIRECTS + 1):
            if url.scheme not in ("http", "https") or url.netloc not in self._hosts:
                raise Refusal("cap.other-host", host=url.netloc.decode() or url.scheme)
            async with self._client.stream("GET", url, headers=headers, timeout=None) as response:
                if response.status_code == httpx.codes.NOT_MODIFIED and conditions:
                    return Fetched(str(url), None, dict(conditions))
                if response.is_success:
                    return Fetched(str(url), await _body(response), _conditions(response.headers))
                if not response.has_redirect_location:
                    break
                url = url.join(response.headers["Location"])
        raise Refusal("cap.no-answer", detail=f"HTTP {response.status_code}")


async def _body(response: httpx.Response) -> bytes:
    # If compressed twice, one small chunk could fill the memory before its size is checked.
    if "," in response.headers.get("Content-Encoding", ""):
        raise safe_xml.too_large()
    body = bytearray()
    async for chunk in response.aiter_bytes():
        body += chunk
        if len(body) > safe_xml.LARGEST:
            raise safe_xml.too_large()
    return bytes(body)


def _conditions(headers: httpx.Headers) -> dict[str, str]:
    modified = headers.get("Last-Modified", "")
    # Ignore a Last-Modified of this same second: a second change in that second would be missed.
    settled = modified if modified != headers.get("Date") else ""
    found = {"If-None-Match": headers.get("ETag", ""), "If-Modified-Since": settled}
    return {name: value for name, value in found.items() if value and value.isascii()}
