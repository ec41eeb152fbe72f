"""Building the SMS channel from the config."""

from bot.channels.channel import Tariff
from bot.channels.sms.channel import SmsChannel
from bot.channels.sms.gateway import Gateway
from bot.config import Config

_LOOPBACK_FOR = {"": "127.0.0.1", "0.0.0.0": "127.0.0.1", "[::]": "[::1]"}


def channel_for(config: Config) -> SmsChannel | None:
    if not config.sms.gateway:
        return None
    tariff = Tariff(config.sms.segments_per_hour, config.sms.keep_accents, config.sms.segments_per_minute)
    return SmsChannel(gateway_for(config), tariff)


def report_url(config: Config) -> str:
    """Unless the config says otherwise, Kannel is on the same machine."""
    host, _, port = config.web.listen.rpartition(":")
    scheme = "https" if config.web.certificate else "http"
    return config.sms.report_url or f"{scheme}://{_LOOPBACK_FOR.get(host, host)}:{port}"


def gateway_for(config: Config) -> Gateway:
    # Imported here so that a centre with no gateway does not spend time loading these libraries.
    from bot.channels.sms.android import Android
    from bot.channels.sms.kannel import Kannel

    return Kannel(config.sms, report_url(config)) if config.sms.gateway == "kannel" else Android(config.sms)
