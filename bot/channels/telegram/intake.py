"""What is done with an update, whether the bot fetched it or Telegram brought it."""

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
        """Only once this returns may Telegram be told that they have arrived."""
        now = datetime.now(UTC)
        if items := [item for update in updates if (item := translate(update, self._me, now))]:
            await self._switchboard.receive(await self._privacy.mark(items))

    async def stop_spinner(self, query: Json) -> None:
        with suppress(Fault, KeyError, TypeError):  # The tap counts whether or not this gets through.
            await self._api.call("answerCallbackQuery", callback_query_id=query["id"])
