"""The settings: the defaults, under the config file, under the environment."""

from neoc_bot.bot.config.loading import ConfigError, load_config
from neoc_bot.bot.config.settings import Config, Health, Sms, Telegram, Warnings, Web, keys

__all__ = ["Config", "ConfigError", "Health", "Sms", "Telegram", "Warnings", "Web", "keys", "load_config"]
