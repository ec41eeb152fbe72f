"""The data sent to a page: the reader's chats, their new lines, and the page's wording."""

from typing import Any

from bot.channels.web import history
from eoc.core.desk import Desk
from locales.catalogue import ENGLISH, catalogue, languages
from locales.wording import Wording
from storage.tables import WebLine


def page_wording(desk: Desk, account: str) -> Wording:
    """A page has room for only one language, so a person who chose both gets English."""
    member = desk.directory.by_account.get(account)
    chosen = (member and member.language) or desk.centre.language
    return desk.wording(chosen if chosen in languages() else ENGLISH)


def page_words(wording: Wording, prefix: str) -> dict[str, str]:
    """The page's catalogue entries, unformatted. The page fills in the placeholders."""
    entries = catalogue(ENGLISH) | catalogue(wording.languages[0])
    return {key: text for key, text in entries.items() if key.startswith(prefix)}


def news_for(
    desk: Desk, account: str, after: int, language_held: str, chats_held: list[str] | None
) -> dict[str, Any]:
    """If the page does not have a chat yet, the chat's history is included."""
    wording, chats = page_wording(desk, account), history.chats_of(desk, account)
    language = wording.languages[0]
    since = {chat: after if chats_held is None or chat in chats_held else 0 for chat in chats}
    lines = (line for chat in chats for line in history.changed(desk, chat, since[chat]))
    return {
        "revision": history.revision(desk),
        "language": language,
        "words": None if language == language_held else page_words(wording, "web."),
        "chats": [_chat(desk, wording, chat) for chat in chats],
        "lines": [_line(desk, wording, line, account) for line in lines],
    }


def _chat(desk: Desk, wording: Wording, address: str) -> dict[str, Any]:
    group = desk.directory.groups.get(address)
    title = wording.say(desk.directory.name_of(group.audience)) if group else wording("web.private")
    return {"address": address, "title": title, "group": bool(group)}


def _line(desk: Desk, wording: Wording, line: WebLine, account: str) -> dict[str, Any]:
    return line.body | {
        "id": line.id,
        "chat": line.chat,
        "side": "mine" if line.sender == account else "other" if line.sender else "bot",
        "author": _author(desk, line) if line.sender else wording("web.bot"),
        "time": wording.say(line.at),
    }


def _author(desk: Desk, line: WebLine) -> str:
    """A person who has signed out has no account, so use the name stored with the line."""
    member = desk.directory.by_account.get(line.sender)
    return member.name if member else str(line.body.get("author", ""))
