"""Knowing which groups hide their ordinary messages from the bot."""

import asyncio
import re
from contextlib import suppress

from bot.channels.telegram.addresses import chat_and_topic
from bot.channels.telegram.api import Api, Fault
from bot.channels.telegram.updates import Me
from eoc.core.addresses import is_group
from handlers.incoming import Incoming
from locales.catalogue import vocabulary

_COMMAND = re.compile(r"\s*/([^\s@_]+)")
# Short, because the whole batch waits. A timeout only makes the bot give advice that is not needed.
_PATIENCE = 2


class Privacy:
    def __init__(self, api: Api, me: Me) -> None:
        self._api = api
        self._me = me
        self._admin_of: set[int] = set()

    async def mark(self, items: list[Incoming]) -> list[Incoming]:
        """Sets `commands_only`. Telegram is asked only when a group is being linked."""
        self._admin_of -= {_chat_id(item) for item in items if item.kind in ("reachable", "unreachable")}
        if linking := {_chat_id(item) for item in items if _said_in_group(item) and _is_link(item.text)}:
            await asyncio.gather(self._ask_mode(), *map(self._ask_rank, linking))
        return [
            item.model_copy(update={"commands_only": True}) if self._hides(item) else item for item in items
        ]

    def _hides(self, item: Incoming) -> bool:
        return self._me.privacy_mode and _said_in_group(item) and _chat_id(item) not in self._admin_of

    async def _ask_mode(self) -> None:
        with suppress(Fault):
            self._me = Me.of(await self._api.call("getMe", patience=_PATIENCE))

    async def _ask_rank(self, chat_id: int) -> None:
        self._admin_of.discard(chat_id)
        with suppress(Fault):
            member = await self._api.call(
                "getChatMember", chat_id=chat_id, user_id=self._me.id, patience=_PATIENCE
            )
            if member.get("status") == "administrator":
                self._admin_of.add(chat_id)


def _said_in_group(item: Incoming) -> bool:
    return item.kind == "said" and is_group(item.chat)


def _is_link(text: str) -> bool:
    command = _COMMAND.match(text)
    return command is not None and vocabulary("name", ("link",)).get(command[1]) is not None


def _chat_id(item: Incoming) -> int:
    return chat_and_topic(item.chat)[0]
