"""The loop that empties the outbox. Each lane of each chat is sent on its own, so none holds up another."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial
from typing import NamedTuple

from neoc_bot.bot.channels.channel import Channel, Delayed, Moved, Rejected, Switchboard, Unreachable
from neoc_bot.bot.delivery import outbox
from neoc_bot.bot.delivery.outbox import Dispatch, Queue
from neoc_bot.bot.delivery.pacing import GROUP, Pacer
from neoc_bot.eoc import reach
from neoc_bot.eoc.addresses import channel_of, whole_chat
from neoc_bot.eoc.notices import Lane
from neoc_bot.views.post import Post

log = logging.getLogger(__name__)

FIRST_RETRY = 0.5
LONGEST_RETRY = {Lane.URGENT: 5.0, Lane.ORDINARY: 30.0, Lane.FILES: 60.0}
# Other processes, such as the command line, also write to the outbox.
_LOOK_AGAIN = 1.0


class Backoff(NamedTuple):
    until: float
    wait: float


class Courier:
    def __init__(
        self,
        switchboard: Switchboard,
        channels: Sequence[Channel],
        file_of: Callable[[Post], Awaitable[bytes | None]],
        clock: Callable[[], float],
    ) -> None:
        self._switchboard = switchboard
        self._channels = {channel.name: channel for channel in channels}
        self._file_of = file_of
        self._clock = clock
        self._pacer = Pacer()
        self._sending: dict[tuple[str, str], asyncio.Task[None]] = {}
        self._backoffs: dict[tuple[str, str], Backoff] = {}
        self._told_to_wait: dict[str, float] = {}
        self.wake = asyncio.Event()

    async def run(self) -> None:
        recent = await self._switchboard.read(
            partial(outbox.recent_sends, within=timedelta(seconds=GROUP.seconds))
        )
        for chat, ago in recent:
            self._pacer.spend(chat, self._clock() - ago.total_seconds())
        try:
            while True:
                self.wake.clear()
                pause = await self.start_what_may_go()
                alarm = asyncio.get_running_loop().call_later(pause, self.wake.set)
                await self.wake.wait()
                alarm.cancel()
        finally:
            for task in self._sending.values():
                task.cancel()

    async def start_what_may_go(self) -> float:
        """Returns the seconds until more may."""
        pauses = [_LOOK_AGAIN]
        for queue in await self._switchboard.read(outbox.queues):
            channel, key = self._channels.get(channel_of(queue.chat)), (queue.chat, queue.lane)
            if channel is None or key in self._sending:
                continue
            if (pause := self._pause(channel, queue)) > 0:
                pauses.append(pause)
                continue
            now = self._clock()
            spare = self._pacer.spare(queue.chat, queue.rank, now) if channel.flood_limited else None
            if channel.flood_limited:
                self._pacer.spend(queue.chat, now)
            self._sending[key] = asyncio.create_task(self._carry(channel, queue, spare, now))
        return min(pauses)

    async def idle(self) -> bool:
        """Wait for the sends under way, and say whether there were none."""
        under_way = list(self._sending.values())
        await asyncio.gather(*under_way)
        return not under_way

    def _pause(self, channel: Channel, queue: Queue) -> float:
        now, backoff = self._clock(), self._backoffs.get((queue.chat, queue.lane))
        held = (
            max(backoff.until if backoff else now, self._told_to_wait.get(whole_chat(queue.chat), now)) - now
        )
        return max(held, self._pacer.wait(queue.chat, queue.rank, now) if channel.flood_limited else 0)

    async def _carry(self, channel: Channel, queue: Queue, spare: int | None, began: float) -> None:
        key, counted = (queue.chat, queue.lane), False
        try:
            pack = partial(outbox.next_dispatch, queue=queue, longest=channel.longest_text, spare=spare)
            if dispatch := await self._switchboard.write(pack):
                counted = await self._send(channel, dispatch)
            self._backoffs.pop(key, None)
        except Delayed as delay:
            self._put_off(queue, str(delay), delay.retry_after)
        except Exception as error:
            log.exception("Sending to %s failed", queue.chat)
            self._put_off(queue, type(error).__name__, None)
        finally:
            if channel.flood_limited:
                self._pacer.refund(queue.chat, began)
            if channel.flood_limited and counted:
                # Telegram counted it at some moment before it answered, so its window runs from now.
                self._pacer.spend(queue.chat, self._clock())
            del self._sending[key]
            self.wake.set()

    async def _send(self, channel: Channel, dispatch: Dispatch) -> bool:
        write, chat = self._switchboard.write, dispatch.parcel.chat
        try:
            message_id = await channel.send(
                replace(dispatch.parcel, file=await self._file_of(dispatch.parcel.post))
            )
        except Moved as move:
            await write(partial(reach.moved, old=chat, new=move.address))
        except Unreachable as error:
            await write(partial(reach.lost, address=chat, why=str(error)))
        except Rejected as error:
            await write(partial(outbox.rejected, dispatch=dispatch, why=str(error)))
        else:
            await write(partial(outbox.delivered, dispatch=dispatch, message_id=message_id))
            return True
        return False

    def _put_off(self, queue: Queue, why: str, retry_after: float | None) -> None:
        key, now = (queue.chat, queue.lane), self._clock()
        self._told_to_wait = {chat: until for chat, until in self._told_to_wait.items() if until > now}
        if retry_after is not None:
            self._told_to_wait[whole_chat(queue.chat)] = now + retry_after
            return
        if not self._backoffs:
            log.warning("Cannot send (%s); will keep trying", why)
        wait = 2 * self._backoffs[key].wait if key in self._backoffs else FIRST_RETRY
        wait = min(wait, LONGEST_RETRY[Lane(queue.lane)])
        self._backoffs[key] = Backoff(now + wait, wait)
