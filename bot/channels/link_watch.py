"""Marking a channel as down when its service has been unreachable for too long."""

import asyncio
import logging
from datetime import timedelta

from bot.channels.channel import Switchboard
from eoc.core import channel_status

log = logging.getLogger(__name__)


class LinkWatch:
    def __init__(self, channel: str, switchboard: Switchboard) -> None:
        self._channel = channel
        self._switchboard = switchboard
        self._alarm: asyncio.Task[None] | None = None
        self._known_up = False

    def failing(self) -> None:
        """Unless `working` is called within `fall_back_after`, the link is marked as down."""
        self._alarm = self._alarm or asyncio.create_task(self._give_up())

    async def working(self) -> None:
        self.stop()
        if not self._known_up:
            await self._switchboard.write(lambda desk: channel_status.came_back(desk, self._channel))
            self._known_up = True

    def doubt(self) -> None:
        """The service answers, but is known to be down. The next `working` call marks it as up again."""
        self.stop()
        self._known_up = False

    def stop(self) -> None:
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None

    async def _give_up(self) -> None:
        since, patience = await self._switchboard.read(lambda desk: (desk.now, desk.centre.fall_back_after))
        await asyncio.sleep(patience / timedelta(seconds=1))
        self._known_up = False
        log.warning(
            "The link to %s has been down since %s.", self._channel, since.isoformat(timespec="seconds")
        )
        await self._switchboard.write(lambda desk: channel_status.went_down(desk, self._channel, since))
