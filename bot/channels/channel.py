"""The interfaces between a channel and the rest of the bot."""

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
    """Show the message with no sound, if the service supports that."""
    file: bytes | None = None
    """The post's drawing, or the local copy of its attachment if there is one."""
    id: str = ""
    """On a metered channel: the same for every retry, until the text is known to have failed."""
    rank: Rank = Rank.ROUTINE
    good_for: timedelta = timedelta(hours=1)
    """On a metered channel: after this time the gateway should stop trying and report a failure."""


@dataclass(frozen=True)
class Tariff:
    segments_per_hour: int
    keep_accents: bool = False
    segments_per_minute: int | None = None


class Delayed(Exception):
    """The send can be retried. The error message is stored and logged, so it must hold no secret."""

    def __init__(self, why: str, retry_after: float | None = None) -> None:
        super().__init__(why)
        self.retry_after = retry_after


class Unreachable(Exception):
    """Nothing can be sent to this chat until somebody in the chat fixes the cause."""

    def __init__(self, why: str, *, topic_only: bool = False) -> None:
        super().__init__(why)
        self.topic_only = topic_only
        """Only this topic is closed. Needed because a General topic has the same address as its group."""


class Rejected(Exception):
    """This post can never be sent, though others to the same chat can."""


class Moved(Exception):
    def __init__(self, address: str) -> None:
        super().__init__(address)
        self.address = address


class CannotStart(Exception):
    """A fault that only the administrator can fix. The message is one line: the cause and the fix."""


class Switchboard(Protocol):
    async def receive(self, items: Sequence[Incoming]) -> None:
        """Returns once the items are committed to the inbox. Waits while the database is unavailable.

        Only then may the channel confirm them to its service. Repeats are ignored.
        """

    async def write(self, work: Callable[[Desk], T]) -> T:
        """Run `work` in a transaction, then send any notices that it created."""

    async def read(self, work: Callable[[Desk], T]) -> T: ...


class Channel(Protocol):
    name: str
    """The prefix of this channel's addresses."""
    longest_text: int
    flood_limited: bool

    async def run(self, switchboard: Switchboard) -> None:
        """Listen until cancelled. May raise `CannotStart`. After any other error it is restarted."""

    async def send(self, parcel: Parcel) -> str:
        """Returns the message's id. Raises `Delayed`, `Unreachable`, `Rejected` or `Moved`."""


@runtime_checkable
class Metered(Protocol):
    """A channel whose posts are text messages, paid for by the segment."""

    tariff: Tariff
