"""Turning Telegram's updates into `Incoming`.

Updates are read as plain JSON, and only the needed fields are used. A library that validates a whole
batch would get stuck on the first update that it does not expect.
"""

import hashlib
import json
import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from bot.channels.telegram.addresses import NAME, address
from bot.channels.telegram.api import Json
from bot.channels.telegram.authors import forwarded_from, name_of, quotation_in
from bot.channels.telegram.content import files_of, text_of, words_within
from bot.channels.telegram.fields import EVENTS
from eoc.core.authorship import Author
from handlers.incoming import Incoming, Quotation

log = logging.getLogger(__name__)

KINDS = ("message", "edited_message", "callback_query", "message_reaction", "my_chat_member")

_COMMAND_FOR = re.compile(r"\s*/[^\s@]+@(\w+)(?!\S)")


@dataclass(frozen=True)
class Me:
    id: int
    username: str
    privacy_mode: bool

    @classmethod
    def of(cls, user: Json) -> "Me":
        return cls(user["id"], user["username"], not user.get("can_read_all_group_messages"))


def translate(update: Json, me: Me, now: datetime) -> Incoming | None:
    """Never raises. Returns `None` for an update that the bot should ignore."""
    raw = json.dumps(update, sort_keys=True, separators=(",", ":"))
    # Ids restart after a week with no updates, so the id alone may match an older update.
    key = f"{NAME}:{_rescue(lambda: str(int(update['update_id'])))}:{_digest(raw)}"
    known: Json = {"key": key, "raw": raw, "sent_at": now}
    try:
        fields = _read(update, me)
        return Incoming(**known | fields) if fields else None
    except Exception as error:
        log.warning("Telegram: update %s could not be read (%s).", key, type(error).__name__)
        return Incoming(**known | _unreadable(update))


def _read(update: Json, me: Me) -> Json | None:
    if "message" in update:
        message = update["message"]
        return _migration(message) or _reopening(message) or _message(message, me)
    if "edited_message" in update:
        edit = update["edited_message"]
        fields = _message(edit, me)
        return fields and fields | {"kind": "edited", "sent_at": _moment(edit.get("edit_date", edit["date"]))}
    if "callback_query" in update:
        return _tap(update["callback_query"], me)
    if "message_reaction" in update:
        return _reaction(update["message_reaction"])
    if "my_chat_member" in update:
        return _membership(update["my_chat_member"])
    return None


def _message(message: Json, me: Me) -> Json | None:
    text, files, author = text_of(message), files_of(message), forwarded_from(message)
    if "sender_chat" not in message and message["from"].get("is_bot"):
        return None
    if message["chat"]["id"] < 0 and author is None and _for_another_bot(text, me):
        return None
    if not text and not files:
        if message["chat"]["id"] < 0 or message.keys() & EVENTS:
            return None
        raise ValueError("Somebody sent the bot a kind of message that it does not know")
    original = _replied_to(message)
    return {
        **_where(message),
        **_who(message),
        **_about(original, me),
        "sent_at": _moment(message["date"]),
        "message_id": str(int(message["message_id"])),
        "text": text,
        "files": files,
        "album": message.get("media_group_id", ""),
        "forwarded": author is not None,
        "author": author or Author(),
        "quoted": _quotation(message, original, me),
    }


def _quotation(message: Json, original: Json | None, me: Me) -> Quotation | None:
    """An unreadable quoted message must not cause the reply to be set aside."""
    try:
        return quotation_in(message, original, me.id)
    except Exception as error:
        log.warning("Telegram: what a message answers could not be read (%s).", type(error).__name__)
        return None


def _migration(message: Json) -> Json | None:
    """Telegram announces a migration in both the old and the new chat, in either order."""
    old, new = message.get("migrate_from_chat_id"), message.get("migrate_to_chat_id")
    if not old and not new:
        return None
    here, when = message["chat"]["id"], _moment(message["date"])
    return {"kind": "moved", "chat": address(old or here), "text": address(new or here), "sent_at": when}


def _reopening(message: Json) -> Json | None:
    if "forum_topic_reopened" not in message:
        return None
    return {"kind": "reopened", "sent_at": _moment(message["date"]), **_where(message)}


def _reaction(change: Json) -> Json | None:
    """Telegram lists all of a person's reactions, before and after. An anonymous one has no `user`."""
    added = [one["emoji"] for one in change["new_reaction"] if "emoji" in one]
    added = [emoji for emoji in added if emoji not in (one.get("emoji") for one in change["old_reaction"])]
    if not added or "user" not in change:
        return None
    return {
        "kind": "reacted",
        **_where(change),
        **_who({"from": change["user"]}),
        "sent_at": _moment(change["date"]),
        "reply_to": str(int(change["message_id"])),
        "text": " ".join(added),
    }


def _tap(query: Json, me: Me) -> Json:
    card = query.get("message")
    where = _where(card) if card else {"chat": address(query["from"]["id"])}
    return {"kind": "tapped", "text": query["data"], **where, **_who(query), **_about(card, me)}


def _membership(change: Json) -> Json:
    member = change["new_chat_member"]
    if member["status"] == "restricted":
        may_post = member.get("is_member", True) and member.get("can_send_messages")
    else:
        may_post = member["status"] not in ("left", "kicked")
    kind = "reachable" if may_post else "unreachable"
    return {"kind": kind, "sent_at": _moment(change["date"]), **_where(change), **_who(change)}


def _unreadable(update: Json) -> Json:
    def body() -> Json:
        return next(value for value in update.values() if isinstance(value, dict))

    return {
        "kind": "unreadable",
        "chat": _rescue(lambda: _where(body().get("message", body()))["chat"]),
        "sender": _rescue(lambda: _who(body())["sender"]),
        "message_id": _rescue(lambda: str(int(body()["message_id"]))),
        "text": "\n".join(words_within(update)),
    }


def _where(message: Json) -> Json:
    chat = message["chat"]
    # A reply outside a topic also has a thread id, but Telegram refuses posts that use that id.
    in_topic = message.get("is_topic_message") and chat["id"] < 0
    topic = message["message_thread_id"] if in_topic else None
    return {"chat": address(chat["id"], topic), "chat_title": chat.get("title", "")}


def _who(message: Json) -> Json:
    if "sender_chat" in message:  # Then `from` is a placeholder account that all such senders share.
        name = name_of(message["sender_chat"], message.get("author_signature", ""))
        return {"sender": "", "sender_name": name}
    return {"sender": address(message["from"]["id"]), "sender_name": name_of(message["from"])}


def _replied_to(message: Json) -> Json | None:
    original: Json | None = message.get("reply_to_message")
    # In a topic, Telegram marks every ordinary message as a reply to the topic's creation.
    return None if not original or "forum_topic_created" in original else original


def _about(original: Json | None, me: Me) -> Json:
    if not original:
        return {}
    ours = original.get("from", {}).get("id") == me.id
    return {"reply_to": str(int(original["message_id"])), "bot_text": text_of(original) if ours else None}


def _for_another_bot(text: str, me: Me) -> bool:
    command = _COMMAND_FOR.match(text)
    return command is not None and command[1].lower() != me.username.lower()


def _moment(seconds: int) -> datetime:
    return datetime.fromtimestamp(seconds, UTC)


def _digest(raw: str) -> str:
    return hashlib.sha256(raw.encode()).hexdigest()[:16]


def _rescue(read: Callable[[], str]) -> str:
    try:
        return read()
    except Exception:
        return ""
