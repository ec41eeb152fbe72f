"""Handling an update, from polling or from the webhook."""

from contextlib import suppress
from datetime import UTC, datetime

from bot.channels.channel import Switchboard
from bot.channels.telegram.api import Api, Fault, Json
from bot.channels.telegram.privacy import Privacy
from bot.channels.telegram.updates import Me, translate


class Intake:
    def __init__(self, api: Api, me: Me, switchboard: Switchboard) -> None:
        self._api = api
        self._me = me
        self._switchboard = switchboard
        self._privacy = Privacy(api, me)

    async def commit(self, updates: list[Json]) -> None:
        """Do not confirm the updates to Telegram until this returns."""
        now = datetime.now(UTC)
        if items := [item for update in updates if (item := translate(update, self._me, now))]:
            await self._switchboard.receive(await self._privacy.mark(items))

    async def stop_spinner(self, query: Json) -> None:
        with suppress(Fault, KeyError, TypeError):  # The tap is handled even if this call fails.
            await self._api.call("answerCallbackQuery", callback_query_id=query["id"])
