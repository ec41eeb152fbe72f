"""The chat page of a running centre, where a browser is whoever signed in on it."""

import logging
import socket
from collections.abc import Awaitable, Callable, Sequence
from pathlib import Path

from starlette.routing import BaseRoute

from neoc_bot.bot.channels.channel import Switchboard
from neoc_bot.bot.channels.web.channel import WebChannel
from neoc_bot.bot.channels.web.door import Door
from neoc_bot.bot.channels.web.guard import OwnSiteOnly
from neoc_bot.bot.channels.web.routes import ChatRoutes
from neoc_bot.bot.channels.web.serving import static_routes
from neoc_bot.bot.config import Config
from neoc_bot.bot.web_address import public_address, tls_context
from neoc_bot.bot.web_server import Routes, web_service
from neoc_bot.eoc import sign_in_codes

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
        # Any name will do: a website that points its own at this machine is not sent the cookie.
        route.app = OwnSiteOnly(route.app, lambda host: True, proxied)
    return own


def service(port: socket.socket, routes: Routes, config: Config) -> Callable[[Switchboard], Awaitable[None]]:
    serve = web_service(port, routes, tls_context(config.web))
    address = public_address(config.web, port.getsockname()[1])

    async def serve_site(switchboard: Switchboard) -> None:
        await switchboard.write(lambda desk: desk.remember(sign_in_codes.ADDRESS, address))
        log.info("The chat page is at %s/ (`neoc-bot web code NAME` signs somebody in)", address)
        await serve(switchboard)

    return serve_site
