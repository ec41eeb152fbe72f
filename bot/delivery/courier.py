"""The loop that empties the outbox. Each lane of each chat is sent separately, so none blocks another."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from functools import partial

from bot.channels.channel import (
    Channel,
    Delayed,
    Metered,
    Moved,
    Parcel,
    Rejected,
    Switchboard,
    Tariff,
    Unreachable,
)
from bot.delivery import outbox
from bot.delivery.budget import Holds, Shortfall
from bot.delivery.outbox import Dispatch, Queue
from bot.delivery.pacing import GROUP, Pacer
from bot.delivery.retries import Retries
from eoc.chats import reachability, sms_receipts
from eoc.core.addresses import channel_of
from eoc.core.desk import Desk
from eoc.core.notices import Lane
from views.core.post import Post

log = logging.getLogger(__name__)

# Other processes, such as the command line, also write to the outbox.
_LOOK_AGAIN = 1.0
_LONGEST_GATHERING = 10.0
_LONGEST_GIVING_WAY = 3.0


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
        self._tariffs = {each.name: each.tariff for each in channels if isinstance(each, Metered)}
        self._holds = Holds()
        self._pacer = Pacer()
        self._sending: dict[tuple[str, str], asyncio.Task[None]] = {}
        self._retries = Retries()
        self._gathering_until = float("-inf")
        self._held_back = False
        self._giving_way_until: float | None = None
        self.wake = asyncio.Event()

    async def run(self) -> None:
        await self.recall_recent_sends()
        try:
            while True:
                self.wake.clear()
                pause = await self.start_what_may_go()
                alarm = asyncio.get_running_loop().call_later(pause, self.wake.set)
                await self.wake.wait()
                alarm.cancel()
        except asyncio.CancelledError:
            # Cancel only on stopping. After an error, current sends must finish or they would be repeated.
            for key, task in self._sending.items():
                task.cancel()
                # A task cancelled before it starts does not clean up, and would block its lane later.
                task.add_done_callback(partial(self._forget, key))
            raise

    def _forget(self, key: tuple[str, str], task: asyncio.Task[None]) -> None:
        if self._sending.get(key) is task:
            del self._sending[key]

    async def recall_recent_sends(self) -> None:
        """Reloads recent sends, because Telegram's flood limit still counts them after a restart."""
        within = timedelta(seconds=GROUP.seconds)
        recent = await self._switchboard.read(partial(outbox.recent_sends, within=within))
        self._pacer = Pacer()
        for chat, ago in recent:
            self._pacer.spend(chat, self._clock() - ago.total_seconds())

    @contextmanager
    def gathering_reminders(self) -> Iterator[None]:
        """Delay reminders, except for Flash, while more are created, so that many become one summary."""
        self._gathering_until = self._clock() + _LONGEST_GATHERING
        try:
            yield
        finally:
            self._gathering_until = float("-inf")
            if self._held_back:
                self.wake.set()

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """Send only urgent posts while a backlog is filed. Filing is then faster, and bundles fuller."""
        self._giving_way_until = self._giving_way_until or self._clock() + _LONGEST_GIVING_WAY
        try:
            yield
        finally:
            self._giving_way_until = None
            self.wake.set()

    async def start_what_may_go(self) -> float:
        """Returns the seconds until more sends may start."""
        pauses = [_LOOK_AGAIN]
        self._held_back = self._clock() < self._gathering_until
        queues = await self._switchboard.read(partial(outbox.queues, gathering=self._held_back))
        if not self._held_back:
            self._retries.keep_only(queues, self._clock())
        for queue in queues:
            channel = self._channels.get(channel_of(queue.chat))
            if channel is None or queue.key in self._sending:
                continue
            if (pause := self._pause(channel, queue)) > 0:
                pauses.append(pause)
                continue
            now = self._clock()
            spare = self._pacer.spare(queue.chat, queue.rank, now) if channel.flood_limited else None
            if channel.flood_limited:
                self._pacer.spend(queue.chat, now, queue.rank)
            self._sending[queue.key] = asyncio.create_task(self._carry(channel, queue, spare, now))
        return min(pauses)

    async def idle(self) -> bool:
        """Wait for the sends under way, and say whether there were none."""
        under_way = list(self._sending.values())
        await asyncio.gather(*under_way)
        return not under_way

    def _pause(self, channel: Channel, queue: Queue) -> float:
        now = self._clock()
        paced = self._pacer.wait(queue.chat, queue.rank, now) if channel.flood_limited else 0
        giving_way = (
            self._giving_way_until - now if self._giving_way_until and queue.lane != Lane.URGENT else 0
        )
        unpaid = self._holds.wait(queue.rank, now) if channel.name in self._tariffs else 0
        return max(self._retries.wait(queue, now), paced, unpaid, giving_way)

    async def _carry(self, channel: Channel, queue: Queue, spare: int | None, began: float) -> None:
        delivered = False
        try:
            if dispatch := await self._next(channel, queue, spare):
                delivered = await self._send_or_give_up(channel, queue, dispatch)
            self._retries.settled(queue, delivered=delivered)
        except Delayed as delay:
            self._retries.put_off(queue, str(delay), delay.retry_after, self._clock())
        except Exception as error:
            log.exception("Sending to %s failed", queue.chat)
            self._retries.put_off(queue, type(error).__name__, None, self._clock())
        finally:
            if channel.flood_limited:
                self._pacer.refund(queue.chat, began, queue.rank)
            if channel.flood_limited and delivered:
                # Telegram counted the post at some time before it answered, so count it from now.
                self._pacer.spend(queue.chat, self._clock(), queue.rank)
            del self._sending[queue.key]
            self.wake.set()

    async def _next(self, channel: Channel, queue: Queue, spare: int | None) -> Dispatch | None:
        write = self._switchboard.write
        if not (tariff := self._tariffs.get(channel.name)):
            return await write(
                partial(outbox.next_dispatch, queue=queue, longest=channel.longest_text, spare=spare)
            )
        return await write(partial(self._next_text, queue=queue, tariff=tariff))

    def _next_text(self, desk: Desk, queue: Queue, tariff: Tariff) -> Dispatch | None:
        """Sets the hold inside the transaction, because the next lanes' transactions are already queued."""
        if self._holds.wait(queue.rank, self._clock()) > 0:
            return None
        found = outbox.next_text(desk, queue, tariff)
        if isinstance(found, Shortfall):
            self._holds.add(found, self._clock())
            return None
        return found

    async def _send_or_give_up(self, channel: Channel, queue: Queue, dispatch: Dispatch) -> bool:
        """A post that always causes an error in its channel must not block its lane for ever."""
        try:
            return await self._send(channel, dispatch)
        except Delayed:
            raise
        except Exception as error:
            if not self._retries.is_hopeless(queue):
                raise
            await self._switchboard.write(
                partial(outbox.rejected, dispatch=dispatch, why=type(error).__name__)
            )
            return False

    async def _send(self, channel: Channel, dispatch: Dispatch) -> bool:
        write, chat = self._switchboard.write, dispatch.parcel.chat
        try:
            message_id = await self._hand_over(channel, dispatch.parcel)
        except Moved as move:
            await write(partial(reachability.moved, old=chat, new=move.address))
        except Unreachable as error:
            await write(partial(reachability.lost, address=chat, why=str(error), topic_only=error.topic_only))
        except Rejected as error:
            await write(partial(outbox.rejected, dispatch=dispatch, why=str(error)))
        else:
            await write(partial(outbox.delivered, dispatch=dispatch, message_id=message_id))
            return True
        return False

    async def _hand_over(self, channel: Channel, parcel: Parcel) -> str:
        try:
            return await channel.send(replace(parcel, file=await self._file_of(parcel.post)))
        except Exception:
            if parcel.id:
                await self._switchboard.write(partial(sms_receipts.not_accepted, id=parcel.id))
            raise
