"""Whose words a message forwards, quotes or answers, and when they were written."""

from datetime import UTC, datetime

from bot.channels.telegram.api import Json
from bot.channels.telegram.content import files_of, story_link, text_of
from eoc.core.authorship import Author
from handlers.incoming import Quotation


def name_of(account: Json, signature: str = "") -> str:
    """`account` is a person, a group or a channel."""
    name = account.get("title") or f"{account.get('first_name', '')} {account.get('last_name', '')}".strip()
    return f"{name} ({signature})" if name and signature else name or signature


def forwarded_from(message: Json) -> Author | None:
    """None if the words are the sender's own."""
    if "forward_origin" in message:
        return _origin(message["forward_origin"])
    if "forward_date" in message:
        account = message.get("forward_from") or message.get("forward_from_chat") or {}
        name = name_of(account, message.get("forward_signature", ""))
        return _author(name or message.get("forward_sender_name", ""), message["forward_date"])
    if "via_bot" in message and "text" in message:  # Another bot wrote it; the sender only chose it.
        return _author(f"@{message['via_bot'].get('username', '')}", message["date"])
    return None


def quotation_in(message: Json, original: Json | None, bot_id: int) -> Quotation | None:
    """`original` is the message in the same chat that `message` replies to."""
    chosen = text_of(message.get("quote", {})) or _item_chosen(message, original or {})
    if elsewhere := message.get("external_reply"):
        origin = elsewhere.get("origin", {})
        return Quotation(
            author=_origin(origin),
            text="\n".join(filter(None, (chosen, text_of(_without(elsewhere, "origin"))))),
            files=files_of(elsewhere),
            is_the_bots=origin.get("sender_user", {}).get("id") == bot_id,
        )
    if story := message.get("reply_to_story"):
        return Quotation(author=Author(name=name_of(story.get("chat", {}))), text=story_link(story))
    if not original:
        return Quotation(author=Author(), text=chosen) if chosen else None
    sender = original.get("sender_chat") or original.get("from", {})
    is_the_bots = sender.get("id") == bot_id
    if is_the_bots and not chosen:
        return None
    own = _author(name_of(sender, original.get("author_signature", "")), original.get("date"))
    return Quotation(
        author=forwarded_from(original) or own,
        text=chosen or text_of(original),
        files=() if chosen else files_of(original),
        is_chosen=bool(chosen),
        is_the_bots=is_the_bots,
    )


def _item_chosen(message: Json, original: Json) -> str:
    """A reply may be to one task of a checklist, or to one option of a poll."""
    tasks = {task["id"]: task for task in original.get("checklist", {}).get("tasks", [])}
    options = {one.get("persistent_id", ""): one for one in original.get("poll", {}).get("options", [])}
    task = tasks.get(message.get("reply_to_checklist_task_id"))
    return text_of(task or options.get(message.get("reply_to_poll_option_id")) or {})


def _origin(origin: Json) -> Author:
    account = origin.get("sender_user") or origin.get("sender_chat") or origin.get("chat") or {}
    name = name_of(account, origin.get("author_signature", ""))
    return _author(name or origin.get("sender_user_name", ""), origin.get("date"))


def _author(name: str, seconds: int | None) -> Author:
    return Author(name=name, written_at=datetime.fromtimestamp(seconds, UTC) if seconds else None)


def _without(whole: Json, field: str) -> Json:
    return {name: value for name, value in whole.items() if name != field}
