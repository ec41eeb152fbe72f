"""Where people's browsers find the bot, and the certificate that it shows them."""

import socket
import ssl
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import urlsplit

import ifaddr

from bot.channels.channel import CannotStart
from bot.config import Web
from bot.web_server import host_and_port


def public_address(web: Web, port: int | None = None) -> str:
    """The address has no final slash. `port` is the port in use, if the config let the system choose."""
    if web.url:
        return _origin(web.url)
    host, configured = host_and_port(web.listen)
    host = _on_the_network() if host in ("0.0.0.0", "::") else host
    return _address(web, host, port or configured)


def local_address(web: Web) -> str:
    """Where a program on this machine finds the bot."""
    host, port = host_and_port(web.listen)
    # A container may have no ::1, even though it can listen on ::.
    loopback = {"0.0.0.0": "127.0.0.1", "::": "127.0.0.1" if socket.has_dualstack_ipv6() else "::1"}
    return _address(web, loopback.get(host, host), port)


def _address(web: Web, host: str, port: int) -> str:
    return f"{'https' if web.certificate else 'http'}://{f'[{host}]' if ':' in host else host}:{port}"


def tls_context(web: Web) -> ssl.SSLContext | None:
    if not web.certificate and not web.private_key:
        return None
    for key, path in (("certificate", web.certificate), ("private_key", web.private_key)):
        _require_readable(key, path)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    try:
        context.load_cert_chain(web.certificate, web.private_key, _no_passphrase)
    except ssl.SSLError as error:
        if error.reason == "KEY_VALUES_MISMATCH":
            raise CannotStart("web.private_key is not the key of web.certificate: give a pair.") from None
        raise CannotStart(
            "Cannot use web.certificate and web.private_key: give a certificate and its key, both as PEM."
        ) from None
    return context


def _require_readable(key: str, path: str) -> None:
    if not path:
        raise CannotStart(f"HTTPS needs web.{key} too: give both the certificate and its key, or neither.")
    try:
        Path(path).read_bytes()
    except OSError as error:
        raise CannotStart(
            f"Cannot read web.{key}, {path} ({error.strerror}): name a file that you may read."
        ) from None


def _no_passphrase() -> str:
    raise CannotStart("web.private_key has a passphrase, which nobody is there to type: save it without one.")


def _origin(url: str) -> str:
    try:
        parts = urlsplit(url.lower().rstrip("/"))
        usual = {"http": 80, "https": 443}[parts.scheme]
        if parts.hostname and not (parts.path or parts.query or parts.fragment or parts.username):
            return f"{parts.scheme}://{parts.netloc.removesuffix(f':{usual}' if parts.port else '')}"
    except (KeyError, ValueError):
        pass
    raise CannotStart("web.url is wrong: write an address with no path, such as http://192.168.1.10:8080.")


def _on_the_network() -> str:
    """Prefers 192.168 addresses, which routers usually give. 172 is last: container bridges use it."""
    held = (ip_address(ip.ip) for one in ifaddr.get_adapters() for ip in one.ips if isinstance(ip.ip, str))
    usable = [str(address) for address in held if not address.is_loopback and not address.is_link_local]
    usable.sort(key=lambda address: (not address.startswith("192.168."), address.startswith("172.")))
    return usable[0] if usable else "127.0.0.1"
