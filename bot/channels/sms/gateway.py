"""What an SMS gateway is to the channel, and what the channel is to a gateway."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Protocol

from eoc.chats.sms_parts import Place
from eoc.chats.sms_receipts import Outcome
from eoc.core.notices import Rank

if TYPE_CHECKING:
    import httpx
    from starlette.routing import BaseRoute


@dataclass(frozen=True)
class Text:
    id: str
    """The same if it is handed over again because the gateway's answer was lost."""
    number: str
    words: str
    rank: Rank = Rank.ROUTINE
    good_for: timedelta = timedelta(hours=1)


@dataclass(frozen=True)
class Received:
    id: str
    """The same each time that the gateway hands this text over."""
    number: str
    """As the gateway wrote it."""
    text: str
    sent_at: datetime
    place: Place | None = None
    """Set if it is only one part of a long text."""


class Listener(Protocol):
    async def received(self, texts: Sequence[Received]) -> None:
        """Returns once they are committed. Repeats are ignored."""

    async def reported(self, id: str, outcome: Outcome) -> None:
        """The carrier's word on the text that was sent with this id."""

    async def reachable(self, is_reachable: bool) -> None:
        """Whether the gateway answered when it was last asked."""

    async def cursor(self) -> str:
        """How far this gateway's inbox has been read, as last saved; empty at first."""

    async def save_cursor(self, cursor: str) -> None: ...

    async def unreported(self) -> Sequence[str]:
        """The ids of recent texts whose outcome is not yet known."""


class Gateway(Protocol):
    async def send(self, text: Text) -> Outcome:
        """What is known of it so far. Raises `Delayed` or `Rejected`."""

    def routes(self, listener: Listener) -> Sequence["BaseRoute"]:
        """Where the gateway calls the bot, if it does."""

    async def run(self, listener: Listener) -> None:
        """Poll or watch the gateway until cancelled."""

    async def probe(self) -> "httpx.Response":
        """Ask what the running bot asks, sending no text. Raises `Delayed`."""
