"""Turning Telegram's updates into `Incoming`.

They are read as plain JSON, taking only what is needed, because a library that validates a whole
batch stalls on the first update that it does not expect.
"""

import hashlib
import json
import logging
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from neoc_bot.bot.channels.telegram.addresses import NAME, address
from neoc_bot.bot.channels.telegram.api import Json
from neoc_bot.bot.channels.telegram.content import files_of, text_of, words_within
from neoc_bot.handlers.incoming import Incoming

log = logging.getLogger(__name__)

KINDS = ("message", "edited_message", "callback_query", "my_chat_member")

_COMMAND_FOR = re.compile(r"\s*/[^\s@]+@(\w+)(?!\S)")
_PRIVATE_SERVICE_MESSAGES = {
    "chat_background_set",
    "checklist_tasks_done",
    "connected_website",
    "forum_topic_created",
    "forum_topic_edited",
    "message_auto_delete_timer_changed",
    "pinned_message",
    "proximity_alert_triggered",
    "write_access_allowed",
}


@dataclass(frozen=True)
class Me:
    id: int
    username: str
    privacy_mode: bool

    @classmethod
    def of(cls, user: Json) -> "Me":
        return cls(user["id"], user["username"], not user.get("can_read_all_group_messages"))


def translate(update: Json, me: Me, now: datetime) -> Incoming | None:
    """Never raises. `None` is for what is no business of the bot's."""
    raw = json.dumps(update, sort_keys=True, separators=(",", ":"))
    # Ids start again after a quiet week, so an id alone may be that of an older update.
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
        return _migration(update["message"]) or _message(update["message"], me)
    if "edited_message" in update:
        edit = update["edited_message"]
        fields = _message(edit, me)
        return fields and fields | {"kind": "edited", "sent_at": _moment(edit.get("edit_date", edit["date"]))}
    if "callback_query" in update:
        return _tap(update["callback_query"], me)
    if "my_chat_member" in update:
        return _membership(update["my_chat_member"])
    return None


def _message(message: Json, me: Me) -> Json | None:
    text, files = text_of(message), files_of(message)
    if _for_another_bot(text, me) or ("sender_chat" not in message and message["from"].get("is_bot")):
        return None
    if not text and not files:
        if message["chat"]["id"] < 0 or message.keys() & _PRIVATE_SERVICE_MESSAGES:
            return None
        raise ValueError("Somebody sent the bot a kind of message that it does not know")
    return {
        **_where(message),
        **_who(message),
        **_about(_replied_to(message), me),
        "sent_at": _moment(message["date"]),
        "message_id": str(int(message["message_id"])),
        "text": text,
        "files": files,
        "album": message.get("media_group_id", ""),
        "forwarded": "forward_origin" in message or "forward_date" in message,
    }


def _migration(message: Json) -> Json | None:
    """Telegram says it in both chats, in either order."""
    old, new = message.get("migrate_from_chat_id"), message.get("migrate_to_chat_id")
    if not old and not new:
        return None
    here, when = message["chat"]["id"], _moment(message["date"])
    return {"kind": "moved", "chat": address(old or here), "text": address(new or here), "sent_at": when}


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
    # Replies outside any topic have a thread id too, which Telegram refuses to be given back.
    in_topic = message.get("is_topic_message") and chat["id"] < 0
    topic = message["message_thread_id"] if in_topic else None
    return {"chat": address(chat["id"], topic), "chat_title": chat.get("title", "")}


def _who(message: Json) -> Json:
    if "sender_chat" in message:  # Then `from` is one stand-in account shared by everybody.
        return {"sender": "", "sender_name": message["sender_chat"].get("title", "")}
    user = message["from"]
    name = f"{user.get('first_name', '')} {user.get('last_name', '')}".strip()
    return {"sender": address(user["id"]), "sender_name": name}


def _replied_to(message: Json) -> Json | None:
    original: Json | None = message.get("reply_to_message")
    # In a topic, a message that answers nothing is given as a reply to the topic's creation.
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
