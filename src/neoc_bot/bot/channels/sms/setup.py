"""From the config to the SMS channel."""

from typing import Any

from neoc_bot.bot.config import Config


def channel_for(config: Config) -> Any:
    return None
