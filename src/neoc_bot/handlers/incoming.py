"""Something that happened on a channel, in terms that every channel shares."""

import re
from typing import Literal

from pydantic import AwareDatetime, BaseModel, field_validator

from neoc_bot.eoc.files import File

# No database stores half of a surrogate pair, and PostgreSQL stores no NUL.
_UNSTORABLE = re.compile("[\ud800-\udfff\x00]")


class Incoming(BaseModel, frozen=True):
    key: str
    """Unique across channels, and the same each time that the channel delivers this again."""
    kind: Literal["said", "edited", "tapped", "moved", "reachable", "unreachable", "unreadable"] = "said"
    """`moved`: the chat now has the address in `text`. `reachable`, `unreachable`: the bot was let
    into or shut out of the chat. `unreadable`: the channel could not parse it; `text` has any words."""
    chat: str
    """Empty only when an unreadable update does not say."""
    sender: str = ""
    """An account's address. Empty when the channel cannot tell who, as for an anonymous admin."""
    sent_at: AwareDatetime
    text: str = ""
    """What was typed, a caption, or the data of the button tapped."""
    message_id: str = ""
    sender_name: str = ""
    chat_title: str = ""
    forwarded: bool = False
    reply_to: str = ""
    """The message that it replies to or, for a tap, that carries the button."""
    bot_text: str | None = None
    """What that message says, if it is the bot's own."""
    album: str = ""
    files: tuple[File, ...] = ()
    commands_only: bool = False
    """The channel hides the group's other messages from the bot, as Telegram's privacy mode does."""
    raw: str = ""
    """The update as the channel gave it."""

    @field_validator(
        "key",
        "chat",
        "sender",
        "message_id",
        "text",
        "sender_name",
        "chat_title",
        "bot_text",
        "raw",
        mode="before",
    )
    @classmethod
    def _storable(cls, text: object) -> object:
        return _UNSTORABLE.sub("\ufffd", text) if isinstance(text, str) else text

    @field_validator("files")
    @classmethod
    def _storable_names(cls, files: tuple[File, ...]) -> tuple[File, ...]:
        return tuple(file.model_copy(update={"name": cls._storable(file.name)}) for file in files)
