"""The bot's one HTTP server, which runs inside its loop and serves whatever routes it is given."""

import asyncio
import errno
import socket
import ssl
from collections.abc import Callable, Coroutine, Sequence
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from neoc_bot.bot.channels.channel import CannotStart, Switchboard

if TYPE_CHECKING:
    from starlette.routing import BaseRoute
    from starlette.types import ASGIApp, Message, Receive, Scope, Send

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
    """Take the port now, so that a fault is told before anything else starts."""
    host, port = host_and_port(address)
    try:
        family, *_, place = socket.getaddrinfo(
            host, port, socket.AF_INET6 if ":" in host else socket.AF_INET
        )[0]
        return socket.create_server(place, family=family)
    except (socket.gaierror, UnicodeError) as error:
        raise CannotStart(f"Cannot listen on {address}: {_CURES[errno.EADDRNOTAVAIL]}.") from error
    except OSError as error:
        cure = _CURES.get(error.errno or 0, f"{error.strerror}. Choose another address")
        raise CannotStart(f"Cannot listen on {address}: {cure}.") from error


def web_service(
    sock: socket.socket, routes: Routes, tls: ssl.SSLContext | None = None
) -> Callable[[Switchboard], Coroutine[Any, Any, None]]:
    async def serve_web(switchboard: Switchboard) -> None:
        await _serve(sock, _application(switchboard, routes), tls)

    return serve_web


def _application(switchboard: Switchboard, routes: Routes) -> "ASGIApp":
    # Imported here so that the commands which serve nothing do not wait for it.
    from starlette.applications import Starlette

    from neoc_bot.bot.health.routes import healthz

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


async def _serve(sock: socket.socket, application: "ASGIApp", tls: ssl.SSLContext | None) -> None:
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
    # A copy, because closing the server closes its socket, and a restart needs the port again.
    await server.startup([sock.dup()])
    try:
        await server.main_loop()
    finally:
        for listener in server.servers:
            listener.close()
        for connection in list(server.server_state.connections):
            connection.transport.abort()
        for request in server.server_state.tasks:
            request.cancel()
        await asyncio.gather(*server.server_state.tasks, return_exceptions=True)
