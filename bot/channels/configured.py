"""Which outside services are set up in the config."""

from bot.config import Config
from formats.channels import SMS, TELEGRAM


def links_in(config: Config) -> list[str]:
    settings = {TELEGRAM: config.telegram.token.get_secret_value().strip(), SMS: config.sms.gateway}
    return [channel for channel, setting in settings.items() if setting]
