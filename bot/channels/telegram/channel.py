"""Telegram as a channel. It only converts: the rest of the bot handles repeats, pacing and authority."""

import asyncio
import logging
from collections.abc import Sequence
from pathlib import Path

from starlette.routing import BaseRoute

from bot.channels.channel import CannotStart, Parcel, Switchboard
from bot.channels.link_watch import LinkWatch
from bot.channels.telegram.addresses import NAME
from bot.channels.telegram.api import TOKEN, Api, Fault
from bot.channels.telegram.copying import Copier
from bot.channels.telegram.fetching import Fetcher
from bot.channels.telegram.polling import Poller
from bot.channels.telegram.retrying import until_answered
from bot.channels.telegram.sending import Sender
from bot.channels.telegram.server_disk import ServerDisk
from bot.channels.telegram.updates import Me
from bot.channels.telegram.webhook import Webhook
from handlers.command_table import menu
from locales.catalogue import BOTH

log = logging.getLogger(__name__)

_CURE = "Copy the whole token from @BotFather into `token` under [telegram] in the config."


class TelegramChannel:
    name = NAME
    longest_text = 4096
    flood_limited = True

    def __init__(
        self,
        token: str,
        api_url: str,
        attachments: Path,
        largest_attachment: int = 20_000_000,
        webhook_url: str = "",
        webhook_secret: str = "",
        server_folder: Path | None = None,
    ) -> None:
        self._token_is_well_formed = TOKEN.fullmatch(token.strip()) is not None
        self._api = Api(token.strip(), api_url)
        disk = ServerDisk(token.strip(), api_url, server_folder)
        self._fetcher = Fetcher(self._api, disk, largest_attachment)
        self._sender = Sender(self._api, self._fetcher)
        self._attachments = attachments
        self._webhook = Webhook(self._api, webhook_url, webhook_secret) if webhook_url else None
        self._me: Me | None = None

    def routes(self, switchboard: Switchboard) -> Sequence[BaseRoute]:
        return self._webhook.routes(switchboard) if self._webhook else ()

    async def run(self, switchboard: Switchboard) -> None:
        link = LinkWatch(NAME, switchboard)
        link.failing()  # The link counts as failing until Telegram answers.
        try:
            await self._listen(switchboard, link)
        finally:
            link.stop()

    async def _listen(self, switchboard: Switchboard, link: LinkWatch) -> None:
        me = self._me = self._me or await self._sign_in()
        async with asyncio.TaskGroup() as background:
            if self._webhook:
                background.create_task(self._webhook.run(me, switchboard, link))
            else:
                poller = Poller(self._api, me, switchboard, background, link)
                background.create_task(poller.run())
                await poller.under_way.wait()
            copier = Copier(self._fetcher, switchboard, self._attachments)
            background.create_task(copier.run())
            await self._introduce(me, switchboard)

    async def send(self, parcel: Parcel) -> str:
        return await self._sender.send(parcel)

    async def close(self) -> None:
        await self._api.close()

    async def _sign_in(self) -> Me:
        if not self._token_is_well_formed:
            raise CannotStart(f"The Telegram token is not digits, a colon and then letters. {_CURE}")
        try:
            me = Me.of(await until_answered("connect", lambda: self._api.call("getMe")))
        except Fault as fault:
            raise CannotStart(f"Telegram refused the token ({fault}). {_CURE}") from None
        log.info("Telegram: connected as @%s.", me.username)
        return me

    async def _introduce(self, me: Me, switchboard: Switchboard) -> None:
        """Stores the bot's username, which invitation links need, and sets Telegram's command menu."""
        await until_answered(
            "store the bot's name",
            lambda: switchboard.write(lambda desk: desk.remember("telegram.username", me.username)),
        )
        entries = await switchboard.read(lambda desk: menu(desk.wording(BOTH)))
        commands = [{"command": name, "description": description} for name, description in entries]
        try:
            await until_answered("set the menu", lambda: self._api.call("setMyCommands", commands=commands))
        except Fault as fault:
            log.warning("Telegram: the menu of commands was refused: %s", fault)
