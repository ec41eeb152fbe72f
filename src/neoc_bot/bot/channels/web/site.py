"""The chat page of a running centre."""

import socket
from collections.abc import Sequence
from typing import Any

from starlette.routing import BaseRoute

from neoc_bot.bot.channels.channel import Switchboard
from neoc_bot.bot.channels.web.channel import WebChannel
from neoc_bot.bot.config import Config
from neoc_bot.bot.web_server import Routes, web_service


def channel_for(config: Config) -> WebChannel:
    return WebChannel(config.attachments, round(config.web.largest_upload_mb * 1_000_000))


def routes(channel: WebChannel, switchboard: Switchboard, config: Config) -> Sequence[BaseRoute]:
    return []


def service(port: socket.socket, routes: Routes, config: Config) -> Any:
    return web_service(port, routes)
