"""The settings. The environment overrides the config file, which overrides the defaults."""

from bot.config.loading import ConfigError, load_config
from bot.config.settings import Config, Health, Sms, Telegram, Warnings, Web, keys

__all__ = ["Config", "ConfigError", "Health", "Sms", "Telegram", "Warnings", "Web", "keys", "load_config"]
