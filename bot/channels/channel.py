"""What a channel is to the rest of the bot, and what the bot is to a channel."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Protocol, TypeVar, runtime_checkable

from eoc.core.desk import Desk
from eoc.core.notices import Rank
from handlers.incoming import Incoming
from views.core.post import Post

T = TypeVar("T")


@dataclass(frozen=True)
class Parcel:
    """One call to a channel's service: a post that fits in one message."""

    chat: str
    post: Post
    reply_to: str = ""
    replaces: str = ""
    """The message to edit, instead of sending a new one."""
    urgent: bool = False
    silent: bool = False
    """It is shown with no sound, where the service can do that."""
    file: bytes | None = None
    """The post's drawing, or the local copy of its attachment if there is one."""
    id: str = ""
    """On a metered channel, the same at each try, until it is known to have failed."""
    rank: Rank = Rank.ROUTINE
    good_for: timedelta = timedelta(hours=1)
    """On a metered channel: after this long the gateway is to give up, and say so."""


@dataclass(frozen=True)
class Tariff:
    segments_per_hour: int
    keep_accents: bool = False
    segments_per_minute: int | None = None


class Delayed(Exception):
    """Worth trying again. Its message is stored and logged, so it must hold no secret."""

    def __init__(self, why: str, retry_after: float | None = None) -> None:
        super().__init__(why)
        self.retry_after = retry_after


class Unreachable(Exception):
    """Nothing can be sent to this chat until somebody there does something about it."""

    def __init__(self, why: str, *, topic_only: bool = False) -> None:
        super().__init__(why)
        self.topic_only = topic_only
        """The group's other topics are open. A forum's General topic has the address of the whole group."""


class Rejected(Exception):
    """This post can never be sent, though others to the same chat can."""


class Moved(Exception):
    def __init__(self, address: str) -> None:
        super().__init__(address)
        self.address = address


class CannotStart(Exception):
    """A fault that only the administrator can mend. Its message is one line: the cause and the cure."""


class Switchboard(Protocol):
    async def receive(self, items: Sequence[Incoming]) -> None:
        """Returns once they are committed to the inbox, waiting out any fault of the database.

        Only then may the channel confirm them to its service. Repeats are ignored.
        """

    async def write(self, work: Callable[[Desk], T]) -> T:
        """Run `work` in a transaction, and send whatever notices it left."""

    async def read(self, work: Callable[[Desk], T]) -> T: ...


class Channel(Protocol):
    name: str
    """The first part of its addresses."""
    longest_text: int
    flood_limited: bool

    async def run(self, switchboard: Switchboard) -> None:
        """Listen until cancelled. May raise `CannotStart`; anything else restarts it."""

    async def send(self, parcel: Parcel) -> str:
        """Returns the message's id. Raises `Delayed`, `Unreachable`, `Rejected` or `Moved`."""


@runtime_checkable
class Metered(Protocol):
    """A channel whose posts are text messages, paid for by the segment."""

    tariff: Tariff
