"""Polling for updates. An update is confirmed to Telegram only after it is committed to the inbox."""

import asyncio
import logging
from contextlib import suppress

from bot.channels.channel import Switchboard
from bot.channels.link_watch import LinkWatch
from bot.channels.telegram.api import Api, Fault, Json
from bot.channels.telegram.intake import Intake
from bot.channels.telegram.retrying import Retrying
from bot.channels.telegram.updates import KINDS, Me
from bot.channels.telegram.watch import Watch

log = logging.getLogger(__name__)

_LONG_POLL = 20
_PAUSE_FOR_ANOTHER_POLLER = 1


class Poller:
    def __init__(
        self, api: Api, me: Me, switchboard: Switchboard, background: asyncio.TaskGroup, link: LinkWatch
    ) -> None:
        self._api = api
        self._link = link
        self._background = background
        self._intake = Intake(api, me, switchboard)
        self._watch = Watch(switchboard)
        self._retrying = Retrying("fetch messages")
        self.under_way = asyncio.Event()

    async def run(self) -> None:
        offset, wait = None, 0
        while True:
            try:
                updates = await self._fetch(offset, wait)
            except Fault as fault:
                # The next poll does not wait, so that we know at once whether the fault has ended.
                offset, wait = None, 0
                await self._recover(fault)
            else:
                await self._link.working()
                await self._take(updates)
                offset, wait = _offset_after(updates), _LONG_POLL
            self.under_way.set()

    async def _fetch(self, offset: int | None, wait: int) -> list[Json]:
        updates: list[Json] = await self._api.call(
            "getUpdates", offset=offset, timeout=wait, allowed_updates=KINDS, patience=wait + 10
        )
        self._retrying.worked()
        return updates

    async def _take(self, updates: list[Json]) -> None:
        await self._intake.commit(updates)
        for update in updates:
            if "callback_query" in update:
                self._background.create_task(self._intake.stop_spinner(update["callback_query"]))
        await self._watch.polled()

    async def _recover(self, fault: Fault) -> None:
        if fault.code not in (409, 429):  # These codes show that Telegram is reachable.
            self._link.failing()
        if fault.code == 401:
            await self._watch.token_refused()
        if fault.code == 409 and not fault.says("webhook"):
            await self._watch.met_another_poller()
            await asyncio.sleep(_PAUSE_FOR_ANOTHER_POLLER)
            return
        if fault.code == 409:
            with suppress(Fault):
                await self._api.call("deleteWebhook", drop_pending_updates=False)
                log.warning("Telegram: removed a webhook, which was taking this bot's messages.")
        await self._retrying.failed(fault)


def _offset_after(updates: list[Json]) -> int | None:
    """Use for one poll only: ids can restart lower, and an old offset would then discard new updates."""
    return updates[-1]["update_id"] + 1 if updates else None
