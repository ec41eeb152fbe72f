"""Which proxy, if any, the machine's settings name for an address."""

import re
from ipaddress import ip_address, ip_network
from urllib.request import getproxies

import httpx

from bot.config.settings import is_loopback

_USUAL_PORTS = {"http": 80, "https": 443}
_HOST_AND_PORT = re.compile(r"(?P<host>\[.*\]|[^:]*):(?P<port>[0-9]{1,5})")


class BadSetting(httpx.TransportError):
    """An environment variable that cannot be used. The message omits its value, which may be secret."""


def proxy_for(url: httpx.URL) -> httpx.URL | None:
    """httpx's own code fails on `socks://` and IPv6 ranges, ignores IPv4 ranges, and proxies loopback."""
    if is_loopback(url.host):
        return None
    settings = getproxies()
    if any(_covers(entry, url) for entry in re.findall(r"[^\s,;\"']+", settings.get("no", "").lower())):
        return None
    for kind in (url.scheme, "all"):
        if written := settings.get(kind, "").strip(" \t\r\n\"'"):
            return _read(f"{kind.upper()}_PROXY", written)
    return None


def _read(variable: str, written: str) -> httpx.URL:
    # GNOME writes socks://, and means version 5.
    written = re.sub(r"(?i)^socks://", "socks5://", written if "://" in written else f"http://{written}")
    try:
        proxy = httpx.URL(written)
        httpx.Proxy(proxy)
        if proxy.host and "%" not in proxy.host and 0 < (proxy.port or 1) < 2**16:
            return proxy
    except (httpx.InvalidURL, ValueError):
        pass
    raise BadSetting(f"{variable} cannot be used: write http://HOST:PORT or socks5://HOST:PORT, or unset it")


def _covers(entry: str, url: httpx.URL) -> bool:
    """Whether one entry of NO_PROXY matches the URL. An invalid entry matches nothing."""
    entry = entry.rpartition("://")[2].rstrip("/")
    if with_port := _HOST_AND_PORT.fullmatch(entry):
        if int(with_port["port"]) != (url.port or _USUAL_PORTS.get(url.scheme)):
            return False
        entry = with_port["host"]
    try:
        return ip_address(url.host) in ip_network(re.sub(r"[\[\]]", "", entry), strict=False)
    except ValueError:
        return entry == "*" or f".{url.host.rstrip('.')}".endswith(f".{entry.strip('*.')}")
