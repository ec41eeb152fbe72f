"""The bot's one HTTP server, which runs inside its loop and serves whatever routes it is given."""

import asyncio
import errno
import logging
import socket
import ssl
from collections.abc import Callable, Coroutine, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from bot.channels.channel import CannotStart, Switchboard

if TYPE_CHECKING:
    from starlette.routing import BaseRoute
    from starlette.types import ASGIApp, Message, Receive, Scope, Send
    from uvicorn import Server

log = logging.getLogger(__name__)

Routes = Callable[[Switchboard], Sequence["BaseRoute"]]

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
_SECURITY_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"referrer-policy", b"same-origin"),
    (b"cross-origin-resource-policy", b"same-origin"),
]
_LOOK_EVERY = 0.25
_CURES = {
    errno.EADDRINUSE: "another program has that port. Stop it, or choose another port",
    errno.EACCES: "this user may not use that port. Choose one above 1023",
    errno.EADDRNOTAVAIL: "it is not an address of this machine. Use 127.0.0.1, or one that is",
}


def host_and_port(address: str) -> tuple[str, int]:
    try:
        parts = urlsplit(f"//{address}")
        if parts.hostname and parts.port is not None and parts.netloc == address and "@" not in address:
            return parts.hostname, parts.port
    except ValueError:
        pass
    raise CannotStart(f"Cannot listen on '{address}': write a host and a port, such as 127.0.0.1:8080.")


def listen(address: str) -> socket.socket:
    host, port = host_and_port(address)
    try:
        family, *_, place = socket.getaddrinfo(
            host, port, socket.AF_INET6 if ":" in host else socket.AF_INET
        )[0]
        # By default, Python makes [::] refuse IPv4.
        both = place[0] == "::" and socket.has_dualstack_ipv6()
        return socket.create_server(place, family=family, dualstack_ipv6=both)
    except (socket.gaierror, UnicodeError) as error:
        raise CannotStart(f"Cannot listen on {address}: {_CURES[errno.EADDRNOTAVAIL]}.") from error
    except OSError as error:
        cure = _CURES.get(error.errno or 0, f"{error.strerror}. Choose another address")
        raise CannotStart(f"Cannot listen on {address}: {cure}.") from error


class Port:
    """An address to listen on. Its socket can be closed and opened again."""

    def __init__(self, where: str | socket.socket) -> None:
        self._address = where if isinstance(where, str) else address_of(where)
        self._held = None if isinstance(where, str) else where

    def take(self) -> socket.socket:
        """Raises `CannotStart` if the port is not available now."""
        if not self._held:
            self._held = listen(self._address)
            # If the system chose the port, reopen the same port later, because browsers know it.
            self._address = address_of(self._held)
        return self._held

    def close(self) -> None:
        if self._held:
            self._held.close()
        self._held = None


def address_of(sock: socket.socket) -> str:
    host, port = sock.getsockname()[:2]
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def web_service(sock: socket.socket, routes: Routes) -> Callable[[Switchboard], Coroutine[Any, Any, None]]:
    port = Port(sock)

    async def serve_web(switchboard: Switchboard) -> None:
        await serve(port, routes, None, switchboard)

    return serve_web


async def serve(port: Port, routes: Routes, tls: ssl.SSLContext | None, switchboard: Switchboard) -> None:
    try:
        await _serve(port, _application(switchboard, routes), tls)
    except Exception:
        port.close()  # Otherwise clients would wait at a port where nothing answers.
        raise


def _application(switchboard: Switchboard, routes: Routes) -> "ASGIApp":
    # Imported here so that commands that serve no pages start faster.
    from starlette.applications import Starlette

    from bot.health.routes import healthz

    inner = Starlette(routes=[healthz(switchboard), *routes(switchboard)])

    async def application(scope: "Scope", receive: "Receive", send: "Send") -> None:
        async def send_secured(message: "Message") -> None:
            if message["type"] == "http.response.start":
                message["headers"] = [*message.get("headers", ()), *_SECURITY_HEADERS]
            await send(message)

        try:
            await inner(scope, receive, send_secured)
        except asyncio.CancelledError:
            return  # The bot is stopping, which uvicorn would log as a fault of each open request.

    return application


async def _serve(port: Port, application: "ASGIApp", tls: ssl.SSLContext | None) -> None:
    """Uses uvicorn's steps, not its `serve`, which takes over signals and waits for open requests."""
    import uvicorn

    config = uvicorn.Config(
        application,
        http="h11",
        ws="none",
        lifespan="off",
        log_config=None,
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
    )
    config.load()
    config.ssl = tls
    server = uvicorn.Server(config)
    server.lifespan = config.lifespan_class(config)
    dating_answers = asyncio.create_task(server.main_loop())
    try:
        while True:
            await _accept_until_lost(server, port.take())
            log.warning("The web server's port was closed under it, and is being opened again.")
            port.close()  # Windows will not accept again on a socket that asyncio has used, or on its copy.
    finally:
        dating_answers.cancel()
        for connection in list(server.server_state.connections):
            connection.transport.abort()
        for request in server.server_state.tasks:
            request.cancel()
        await asyncio.gather(*server.server_state.tasks, return_exceptions=True)


async def _accept_until_lost(server: "Server", sock: socket.socket) -> None:
    """On Windows, asyncio silently closes the socket if a client disconnects while being accepted."""
    # Use a copy, because closing the server closes its socket, and `Port` owns the original.
    with sock.dup() as listening:
        number = listening.fileno()
        await server.startup([listening])
        try:
            while listening.fileno() == number:  # noqa: ASYNC110
                await asyncio.sleep(_LOOK_EVERY)
            # If the loop tracks sockets by number, it would ignore the next socket that gets this number.
            with suppress(NotImplementedError, RuntimeError):
                asyncio.get_running_loop().remove_reader(number)
        finally:
            for listener in server.servers:
                with suppress(ValueError):  # Its socket is closed already.
                    listener.close()
