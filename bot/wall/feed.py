"""The data sent to the wall screens. Each item is read or drawn once, and shared by all screens."""

import asyncio
import json
from collections.abc import Callable, Coroutine, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Generic, TypeVar

from bot.channels.channel import Switchboard
from bot.delivery.files import Files
from eoc.core import journal
from eoc.core.desk import Desk
from eoc.people import wall_keys
from locales.wording import Wording
from views.core.in_subprocess import apart
from views.core.post import Drawing, Post
from views.places import maps
from views.wall import data as wall

T = TypeVar("T")

RESTS_FOR = 2.0
"""The minimum seconds before a picture is made again, even if the journal has changed."""


@dataclass(frozen=True)
class Pulse:
    """All that a poll reads on the database's thread."""

    keys: list[str]
    head: tuple[int, str]
    say: Wording

    @property
    def now(self) -> datetime:
        return self.say.now.astimezone(self.say.zone)


class Shared(Generic[T]):
    """A result made once for all callers. It is reused until the stamp changes, unless making it failed."""

    def __init__(self, rests_for: float = 0) -> None:
        self._rests_for = rests_for
        self._rested_at = 0.0
        self._stamp: object = None
        self._making: asyncio.Task[T] | None = None

    async def get(self, stamp: object, make: Callable[[], Coroutine[Any, Any, T]]) -> T:
        if self._making is None or (self._making.done() and not self._stands(self._making, stamp)):
            self._stamp, self._making = stamp, asyncio.create_task(make())
            self._making.add_done_callback(self._rest)
        return await asyncio.shield(self._making)

    def _stands(self, made: asyncio.Task[T], stamp: object) -> bool:
        if made.get_loop().time() < self._rested_at:
            return True
        return stamp == self._stamp and not made.cancelled() and not made.exception()

    def _rest(self, made: asyncio.Task[T]) -> None:
        self._rested_at = made.get_loop().time() + self._rests_for


class Feed:
    def __init__(self, switchboard: Switchboard, files: Files, channels: Sequence[str]) -> None:
        self._switchboard = switchboard
        self._files = files
        self._channels = channels
        self._pulse: Shared[Pulse] = Shared()
        self._warmth: Shared[bytes] = Shared()
        self._pictures: dict[str, Shared[dict[str, Any]]] = {}
        self._maps: dict[str, Shared[bytes]] = {}

    async def pulse(self) -> Pulse:
        return await self._pulse.get(object(), lambda: self._switchboard.read(_pulse))

    async def picture(self, pulse: Pulse, language: str) -> dict[str, Any]:
        async def make() -> dict[str, Any]:
            return dict(json.loads(await self._apart(language, wall.as_json, self._channels)))

        # An empty drawing keeps the drawing process alive, because starting it each minute is expensive.
        await self._warmth.get(pulse.now.timestamp() // 10, lambda: self._draw(bytes))
        stamp = pulse.head, pulse.now.timestamp() // 60
        return await self._pictures.setdefault(language, Shared(RESTS_FOR)).get(stamp, make)

    async def map(self, pulse: Pulse, language: str) -> bytes:
        stamp = (await self.picture(pulse, language))["map"]
        shared = self._maps.setdefault(language, Shared())
        return await shared.get(stamp, lambda: self._apart(language, maps.draw_map))

    async def _apart(self, language: str, make: Callable[..., bytes], *arguments: object) -> bytes:
        draw = await self._switchboard.read(
            lambda desk: apart(desk, desk.wording(language), make, *arguments)
        )
        return await self._draw(draw)

    async def _draw(self, draw: Callable[[], bytes]) -> bytes:
        return await self._files.of(Post([], drawing=Drawing("the wall", draw))) or b""


def _pulse(desk: Desk) -> Pulse:
    return Pulse(wall_keys.digests(desk), journal.head(desk), desk.wording())
