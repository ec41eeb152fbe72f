"""The SMS channel: phone numbers as addresses, and whichever gateway the centre has."""

import asyncio
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING

from bot.channels.channel import Delayed, Parcel, Switchboard, Tariff
from bot.channels.link_watch import LinkWatch
from bot.channels.sms.gateway import Gateway, Received, Text
from bot.delivery.texting import LONGEST_TEXT
from eoc.chats import sms_parts, sms_receipts
from eoc.chats.sms_receipts import Outcome
from eoc.core.desk import Desk
from formats.channels import SMS
from formats.phones import read_phone
from handlers.incoming import Incoming

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

_CURSOR = "sms.cursor"
# Kannel may have given the parts to the other machine of a standby pair.
_LOOK_FOR_PARTS_EVERY = 30.0
_SHORT_CODE = re.compile(r"[0-9]{1,6}")
# In an address, these characters would mark a group or a topic.
_RESERVED = re.compile(r"^-|[/:]")


def address_of(number: str, region: str) -> str:
    """Converts a phone number to E.164. A short code or a name is not converted."""
    number = number.strip()
    phone = None if _SHORT_CODE.fullmatch(number) else read_phone(number, region)
    return f"{SMS}:{phone or _RESERVED.sub('_', number) or 'unknown'}"


class SmsChannel:
    name = SMS
    longest_text = LONGEST_TEXT
    flood_limited = False

    def __init__(self, gateway: Gateway, tariff: Tariff) -> None:
        self._gateway = gateway
        self.tariff = tariff
        self._listener: _Listener | None = None

    def routes(self, switchboard: Switchboard) -> Sequence["BaseRoute"]:
        return self._gateway.routes(self._listening(switchboard))

    async def run(self, switchboard: Switchboard) -> None:
        listener = self._listening(switchboard)
        loops = [asyncio.create_task(loop) for loop in (self._gateway.run(listener), listener.join_parts())]
        try:
            await asyncio.gather(*loops)
        except BaseException:
            for loop in loops:
                loop.cancel()
            listener.watch.stop()
            # Start a new watch: another process may lead and change the link's status before we do again.
            listener.watch = LinkWatch(SMS, switchboard)
            raise

    async def send(self, parcel: Parcel) -> str:
        number = parcel.chat.removeprefix(f"{SMS}:")
        try:
            outcome = await self._gateway.send(
                Text(parcel.id, number, parcel.post.text, parcel.rank, parcel.good_for)
            )
        except Delayed as delay:
            # A gateway that says how long to wait is busy, and not down.
            if self._listener and delay.retry_after is None:
                await self._listener.reachable(False)
            raise
        if self._listener and outcome:
            await self._listener.reported(parcel.id, outcome)
        if self._listener:
            await self._listener.reachable(True)
        return parcel.id

    def _listening(self, switchboard: Switchboard) -> "_Listener":
        self._listener = self._listener or _Listener(switchboard)
        return self._listener


class _Listener:
    def __init__(self, switchboard: Switchboard) -> None:
        self._switchboard = switchboard
        self._part_came = asyncio.Event()
        self.watch = LinkWatch(SMS, switchboard)

    async def received(self, texts: Sequence[Received]) -> None:
        region = await self._switchboard.read(lambda desk: desk.profile.phone_region)
        whole = []
        for text in texts:
            chat = address_of(text.number, region)
            if text.place:
                await self._switchboard.write(partial(_keep_part, text, chat))
                self._part_came.set()
            else:
                whole.append(_incoming(text.id, chat, text.text, text.sent_at))
        await self._switchboard.receive(whole)

    async def join_parts(self) -> None:
        while True:
            for text in await self._switchboard.read(sms_parts.ready):
                await self._switchboard.receive(
                    [_incoming(text.id, text.chat, text.words, text.sent_at, text.continues)]
                )
                await self._switchboard.write(partial(sms_parts.passed_on, text=text))
            with suppress(TimeoutError):
                async with asyncio.timeout(_LOOK_FOR_PARTS_EVERY):
                    await self._part_came.wait()
            self._part_came.clear()
            await asyncio.sleep(sms_parts.COME_TOGETHER_WITHIN.total_seconds() + 0.1)

    async def reported(self, id: str, outcome: Outcome) -> None:
        await self._switchboard.write(partial(sms_receipts.reported, id=id, outcome=outcome))

    async def reachable(self, is_reachable: bool) -> None:
        if not is_reachable:
            self.watch.failing()
        elif await self._switchboard.read(sms_receipts.are_all_failing):
            self.watch.doubt()
        else:
            await self.watch.working()

    async def cursor(self) -> str:
        return await self._switchboard.read(lambda desk: str(desk.recall(_CURSOR, "")))

    async def save_cursor(self, cursor: str) -> None:
        await self._switchboard.write(lambda desk: desk.remember(_CURSOR, cursor))

    async def unreported(self) -> Sequence[str]:
        return await self._switchboard.read(sms_receipts.awaited)


def _keep_part(text: Received, chat: str, desk: Desk) -> None:
    assert text.place
    sms_parts.keep(desk, text.id, chat, text.place, text.text, text.sent_at)


def _incoming(id: str, chat: str, text: str, sent_at: datetime, reply_to: str = "") -> Incoming:
    return Incoming(
        key=f"{SMS}:{id}",
        chat=chat,
        sender=chat,
        sent_at=sent_at,
        text=text,
        message_id=id,
        reply_to=reply_to,
    )
