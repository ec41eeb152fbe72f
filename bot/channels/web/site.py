"""The chat page of a running centre. A browser acts as the person who signed in on it."""

import logging
import ssl
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from pathlib import Path

from starlette.routing import BaseRoute

from bot import web_server
from bot.channels.channel import CannotStart, Switchboard
from bot.channels.web.channel import WebChannel
from bot.channels.web.guard import OwnSiteOnly
from bot.channels.web.routes import ChatRoutes
from bot.channels.web.serving import static_routes
from bot.channels.web.sign_in import Door
from bot.config import Config
from bot.web_address import public_address, tls_context
from bot.web_server import Port, Routes
from eoc.core import channel_status
from eoc.core.desk import Desk
from eoc.people import web_codes
from formats.channels import WEB

log = logging.getLogger(__name__)


def channel_for(config: Config) -> WebChannel:
    return WebChannel(config.attachments, round(config.web.largest_upload_mb * 1_000_000), signs_in=True)


def routes(channel: WebChannel, switchboard: Switchboard, config: Config) -> Sequence[BaseRoute]:
    door = Door(switchboard)
    own = [
        *door.routes(),
        *ChatRoutes(channel, switchboard, door.identify).routes(),
        *static_routes("", Path(__file__).parent / "page"),
    ]
    proxied = public_address(config.web) if config.web.url else ""
    for route in own:
        # Any host is safe: a website that points its own name at this machine does not get the cookie.
        route.app = OwnSiteOnly(route.app, lambda host: True, proxied)
    return own


def prepare(port: Port, config: Config) -> tuple[str, ssl.SSLContext | None]:
    """Opens the port, and returns the page's address and TLS context. Raises `CannotStart` on failure."""
    try:
        tls = tls_context(config.web)
        return public_address(config.web, port.take().getsockname()[1]), tls
    except CannotStart:
        port.close()
        raise


def service(port: Port, routes: Routes, config: Config) -> Callable[[Switchboard], Awaitable[None]]:
    async def serve_site(switchboard: Switchboard) -> None:
        address, tls = prepare(port, config)
        await switchboard.write(partial(_opened, address))
        log.info("The chat page is at %s/ (`neoc-bot web code NAME` signs somebody in)", address)
        await web_server.serve(port, routes, tls, switchboard)

    return serve_site


def _opened(address: str, desk: Desk) -> None:
    desk.remember(web_codes.ADDRESS, address)
    channel_status.came_back(desk, WEB)
