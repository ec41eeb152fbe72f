"""A placeholder for a channel that could not be created, so that the fault is reported as usual."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from bot.channels.channel import CannotStart, Delayed, Parcel, Switchboard
from bot.health.log_redaction import kind_of

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

T = TypeVar("T")


class Unbuilt:
    longest_text = 4096
    flood_limited = False

    def __init__(self, name: str, error: Exception) -> None:
        self.name = name
        self._why = (
            f"The {name} channel could not be set up ({kind_of(error)}): "
            "run `neoc-bot check`, mend what it finds or install neoc-bot again, and restart."
        )

    def routes(self, switchboard: Switchboard) -> Sequence["BaseRoute"]:
        return ()

    async def run(self, switchboard: Switchboard) -> None:
        raise CannotStart(self._why)

    async def send(self, parcel: Parcel) -> str:
        raise Delayed(f"the {self.name} channel is not set up")


def built(name: str, build: Callable[[], T]) -> T | Unbuilt:
    try:
        return build()
    except Exception as error:
        return Unbuilt(name, error)
