"""Something that happened on a channel, in terms that every channel shares."""

import re
from typing import Literal

from pydantic import AwareDatetime, BaseModel, field_validator

from eoc.core.authorship import Author
from eoc.core.incoming_file import File

# No database stores half of a surrogate pair, and PostgreSQL stores no NUL.
_UNSTORABLE = re.compile("[\ud800-\udfff\x00]")


class Quotation(BaseModel, frozen=True):
    """The text and files that a message quotes or replies to."""

    author: Author
    text: str = ""
    files: tuple[File, ...] = ()
    is_chosen: bool = True
    """The sender selected these words or quoted them from another chat, and did not just reply."""
    is_the_bots: bool = False


class Incoming(BaseModel, frozen=True):
    key: str
    """Unique across channels, and the same each time that the channel delivers this again."""
    kind: Literal[
        "said", "edited", "tapped", "reacted", "moved", "reachable", "reopened", "unreachable", "unreadable"
    ] = "said"
    """`moved`: the chat's new address is in `text`. `reachable`, `unreachable`: the bot gained or lost
    access to the chat. `reopened`: one topic was reopened. `unreadable`: the channel could not
    parse the update; `text` has any words."""
    chat: str
    """Empty only when an unreadable update names no chat."""
    sender: str = ""
    """An account's address. Empty when the channel cannot tell who, as for an anonymous admin."""
    sent_at: AwareDatetime
    text: str = ""
    """What was typed, a caption, the data of the button tapped, or the emoji of a reaction."""
    message_id: str = ""
    sender_name: str = ""
    chat_title: str = ""
    forwarded: bool = False
    author: Author = Author()
    """The original author of a forwarded message."""
    quoted: Quotation | None = None
    reply_to: str = ""
    """The id of the message replied or reacted to. For a tap, the id of the message with the button."""
    bot_text: str | None = None
    """The text of the `reply_to` message, if the bot sent it."""
    album: str = ""
    files: tuple[File, ...] = ()
    commands_only: bool = False
    """The channel hides the group's other messages from the bot, as Telegram's privacy mode does."""
    raw: str = ""
    """The update as the channel gave it."""

    @field_validator("*", mode="before")
    @classmethod
    def _storable(cls, value: object) -> object:
        if isinstance(value, BaseModel):
            return value.model_copy(update={name: cls._storable(part) for name, part in value})
        if isinstance(value, dict):
            return {name: cls._storable(part) for name, part in value.items()}
        if isinstance(value, tuple | list):
            return tuple(map(cls._storable, value))
        return _UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value
