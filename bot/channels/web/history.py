"""The lines of each web chat, and who may see them."""

from collections.abc import Sequence
from typing import Any

from sqlmodel import col, func, select

from eoc.core.addresses import channel_of
from eoc.core.desk import Desk
from storage.tables import WebLine

NAME = "web"

_MOST_SHOWN = 200
_LONGEST_QUOTE = 120


def chats_of(desk: Desk, account: str) -> list[str]:
    """The person's private chat, then the groups that they belong to. Empty for a stranger."""
    directory = desk.directory
    member = directory.by_account.get(account)
    if member is None:
        return []
    groups = (group for group in directory.groups.values() if channel_of(group.address) == NAME)
    return [account, *sorted(g.address for g in groups if directory.includes(g.audience, member))]


def find(desk: Desk, chat: str, message_id: str) -> WebLine | None:
    line = desk.session.get(WebLine, int(message_id)) if message_id.isdecimal() else None
    return line if line and line.chat == chat else None


def add(
    desk: Desk,
    chat: str,
    text: str,
    body: dict[str, Any],
    reply_to: str,
    sender: str = "",
    key: str | None = None,
) -> WebLine:
    if key and (earlier := desk.session.exec(select(WebLine).where(WebLine.key == key)).first()):
        return earlier
    if answered := find(desk, chat, reply_to):
        body = body | {"reply": {"id": answered.id, "text": answered.text[:_LONGEST_QUOTE]}}
    revision = desk.next_number(NAME)
    line = WebLine(chat=chat, revision=revision, sender=sender, key=key, text=text, body=body, at=desk.now)
    desk.session.add(line)
    desk.session.flush()
    return line


def edit(desk: Desk, line: WebLine, text: str, changes: dict[str, Any]) -> None:
    line.text, line.body, line.revision = text, line.body | changes, desk.next_number(NAME)


def revision(desk: Desk) -> int:
    return desk.session.exec(select(func.max(WebLine.revision))).one() or 0


def changed(desk: Desk, chat: str, after: int) -> Sequence[WebLine]:
    """The newest lines added or edited since a revision, oldest first."""
    query = select(WebLine).where(WebLine.chat == chat, WebLine.revision > after)
    return desk.session.exec(query.order_by(col(WebLine.id).desc()).limit(_MOST_SHOWN)).all()[::-1]
