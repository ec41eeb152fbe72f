"""The wall display."""

from collections.abc import Sequence

from starlette.routing import BaseRoute

from neoc_bot.bot.channels.channel import Switchboard
from neoc_bot.bot.config import Config


def routes(switchboard: Switchboard, config: Config) -> Sequence[BaseRoute]:
    return []
