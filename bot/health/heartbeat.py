"""Telling an outside monitor that the bot is healthy. The monitor raises an alarm when the calls stop."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial

import httpx

from bot import http_client
from bot.channels.channel import Switchboard
from bot.config import Health
from bot.health.vitals import condition_of, vitals_of
from bot.proxies import BadSetting
from eoc.core import notices
from locales.phrase import Phrase

log = logging.getLogger(__name__)

_DOWN_AFTER_CALLS = 3


def services(settings: Health) -> list[Callable[[Switchboard], Awaitable[None]]]:
    url = settings.heartbeat_url.get_secret_value()

    async def heartbeat(switchboard: Switchboard) -> None:
        last_trouble, missed = "", 0
        async with http_client.client(timeout=10) as client:
            while True:
                if not (trouble := " ".join((await condition_of(switchboard)).faults)):
                    trouble = await _beat(client, url)
                    missed = missed + 1 if trouble else 0
                    vitals_of(switchboard).note("heartbeat", down=missed >= _DOWN_AFTER_CALLS)
                    if missed == _DOWN_AFTER_CALLS:
                        says = Phrase("machine.heartbeat")
                        await switchboard.write(partial(notices.alert_operator, says=says, quote=trouble))
                if trouble and not last_trouble:
                    log.warning("The heartbeat has stopped. %s", trouble)
                elif last_trouble and not trouble:
                    log.info("The heartbeat is back.")
                last_trouble = trouble
                await asyncio.sleep(settings.heartbeat_every.total_seconds())

    return [heartbeat] if url else []


async def _beat(client: httpx.AsyncClient, url: str) -> str:
    """Returns what went wrong, if anything. Omits the URL, because anyone with it can fake the heartbeat."""
    try:
        async with client.stream("GET", url) as response:
            return "" if response.is_success else f"Its monitor answered with HTTP {response.status_code}."
    except BadSetting as error:
        return f"{error}."
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        return f"Its monitor does not answer ({type(error).__name__})."
