"""The SMS channel: phone numbers as addresses, and whichever gateway the centre has."""

import re
from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from neoc_bot.bot.channels.channel import Delayed, Parcel, Switchboard, Tariff
from neoc_bot.bot.channels.link_watch import LinkWatch
from neoc_bot.bot.channels.sms.gateway import Gateway, Outcome, Received
from neoc_bot.bot.delivery.texting import LONGEST_TEXT
from neoc_bot.eoc.addresses import SMS
from neoc_bot.eoc.sms import reports
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.phones import read_phone

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

_CURSOR = "sms.cursor"
_SHORT_CODE = re.compile(r"[0-9]{1,6}")
# In an address, these would mark a group or a topic.
_RESERVED = re.compile(r"^-|[/:]")


def address_of(number: str, region: str) -> str:
    """In E.164, however it was written. A short code or a name stays as it is."""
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
        try:
            await self._gateway.run(listener)
        except BaseException:
            listener.watch.stop()
            # Another process may lead meanwhile, and find the link otherwise than this one left it.
            listener.watch = LinkWatch(SMS, switchboard)
            raise

    async def send(self, parcel: Parcel) -> str:
        try:
            await self._gateway.send(parcel.id, parcel.chat.removeprefix(f"{SMS}:"), parcel.post.text)
        except Delayed as delay:
            # A gateway that says how long to wait is busy, and not down.
            if self._listener and delay.retry_after is None:
                await self._listener.reachable(False)
            raise
        if self._listener:
            await self._listener.reachable(True)
        return parcel.id

    def _listening(self, switchboard: Switchboard) -> "_Listener":
        self._listener = self._listener or _Listener(switchboard)
        return self._listener


class _Listener:
    def __init__(self, switchboard: Switchboard) -> None:
        self._switchboard = switchboard
        self.watch = LinkWatch(SMS, switchboard)

    async def received(self, texts: Sequence[Received]) -> None:
        region = await self._switchboard.read(lambda desk: desk.profile.phone_region)
        await self._switchboard.receive([_incoming(text, address_of(text.number, region)) for text in texts])

    async def reported(self, id: str, outcome: Outcome) -> None:
        await self._switchboard.write(partial(reports.reported, id=id, outcome=outcome))

    async def reachable(self, is_reachable: bool) -> None:
        if is_reachable:
            await self.watch.working()
        else:
            self.watch.failing()

    async def cursor(self) -> str:
        return await self._switchboard.read(lambda desk: str(desk.recall(_CURSOR, "")))

    async def save_cursor(self, cursor: str) -> None:
        await self._switchboard.write(lambda desk: desk.remember(_CURSOR, cursor))

    async def unreported(self) -> Sequence[str]:
        return await self._switchboard.read(reports.awaited)


def _incoming(text: Received, address: str) -> Incoming:
    return Incoming(
        key=f"{SMS}:{text.id}",
        chat=address,
        sender=address,
        sent_at=text.sent_at,
        text=text.text,
        message_id=text.id,
    )
