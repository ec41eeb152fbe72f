"""The interfaces between the SMS channel and a gateway."""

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
    """Stays the same if the text is sent again because the gateway's answer was lost."""
    number: str
    words: str
    rank: Rank = Rank.ROUTINE
    good_for: timedelta = timedelta(hours=1)


@dataclass(frozen=True)
class Received:
    id: str
    """The same every time the gateway delivers this text."""
    number: str
    """As the gateway wrote it."""
    text: str
    sent_at: datetime
    place: Place | None = None
    """Set if this is only one part of a long text."""


class Listener(Protocol):
    async def received(self, texts: Sequence[Received]) -> None:
        """Returns once the texts are committed. Repeats are ignored."""

    async def reported(self, id: str, outcome: Outcome) -> None:
        """Record the carrier's delivery report for the text with this id."""

    async def reachable(self, is_reachable: bool) -> None:
        """Whether the gateway answered when it was last asked."""

    async def cursor(self) -> str:
        """How far this gateway's inbox has been read, as last saved; empty at first."""

    async def save_cursor(self, cursor: str) -> None: ...

    async def unreported(self) -> Sequence[str]:
        """The ids of recent texts whose outcome is not yet known."""


class Gateway(Protocol):
    async def send(self, text: Text) -> Outcome:
        """Returns the outcome known so far. Raises `Delayed` or `Rejected`."""

    def routes(self, listener: Listener) -> Sequence["BaseRoute"]:
        """The routes at which the gateway calls the bot, if any."""

    async def run(self, listener: Listener) -> None:
        """Poll or watch the gateway until cancelled."""

    async def probe(self) -> "httpx.Response":
        """Make the same request as the running bot, without sending a text. Raises `Delayed`."""
