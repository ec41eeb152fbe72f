"""Something that happened on a channel, in terms that every channel shares."""

import re
from typing import Literal

from pydantic import AwareDatetime, BaseModel, field_validator

from eoc.core.authorship import Author
from eoc.core.incoming_file import File

# No database stores half of a surrogate pair, and PostgreSQL stores no NUL.
_UNSTORABLE = re.compile("[\ud800-\udfff\x00]")


class Quotation(BaseModel, frozen=True):
    """What a message answers."""

    author: Author
    text: str = ""
    files: tuple[File, ...] = ()
    is_chosen: bool = True
    """The sender picked these words out or brought them from another chat, and did not merely reply."""
    is_the_bots: bool = False


class Incoming(BaseModel, frozen=True):
    key: str
    """Unique across channels, and the same each time that the channel delivers this again."""
    kind: Literal[
        "said", "edited", "tapped", "reacted", "moved", "reachable", "reopened", "unreachable", "unreadable"
    ] = "said"
    """`moved`: the chat now has the address in `text`. `reachable`, `unreachable`: the bot was let
    into or shut out of the chat. `reopened`: this one topic was. `unreadable`: the channel could not
    parse it; `text` has any words."""
    chat: str
    """Empty only when an unreadable update does not say."""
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
    """Of what is forwarded."""
    quoted: Quotation | None = None
    reply_to: str = ""
    """The message that it replies or reacts to or, for a tap, that carries the button."""
    bot_text: str | None = None
    """What that message says, if it is the bot's own."""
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
