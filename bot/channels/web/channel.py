"""The web channel: what a page sends goes into the inbox, and what the bot sends goes into the history."""

import asyncio
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bot.channels.channel import Parcel, Rejected, Switchboard, Unreachable
from bot.channels.web import history
from bot.channels.web.files import FileStore
from eoc.chats import web_chats
from eoc.core import shared_files
from eoc.core.desk import Desk
from eoc.people import web_sessions
from handlers.incoming import Incoming
from views.core.post import Line

# Other processes add lines, change roles and revoke sign-ins too.
_LOOK_EVERY = 0.5


class WebChannel:
    name = history.NAME
    longest_text = 16_000
    flood_limited = False

    def __init__(
        self, attachments: Path, largest_upload: int = 20_000_000, *, signs_in: bool = False
    ) -> None:
        """Without `signs_in`, as in the drill, the caller must create the accounts and groups."""
        self._signs_in = signs_in
        self.files = FileStore(attachments, largest_upload)
        self.changed = asyncio.Event()
        """Set and then replaced when a line changes. Get this event before you read the history."""
        self._running = asyncio.Event()
        self._switchboard: Switchboard

    async def run(self, switchboard: Switchboard) -> None:
        """Only watches the database, because the web server handles the requests from pages."""
        self._switchboard = switchboard
        known = None
        while True:
            state, settled = await switchboard.read(self._look)
            if not settled:
                await switchboard.write(web_sessions.settle)
            if state != known:
                known = state
                self._announce()
            self._running.set()
            await asyncio.sleep(_LOOK_EVERY)

    def _look(self, desk: Desk) -> tuple[object, bool]:
        """Returns the state whose changes open pages need, and whether the sign-ins are up to date."""
        state = history.revision(desk), desk.recall("directory"), web_sessions.count(desk)
        return state, not self._signs_in or web_sessions.is_settled(desk)

    async def hear(self, item: Incoming) -> None:
        """Show a person's line in its chat, and put it in the inbox. A repeated line is ignored."""
        await self._running.wait()
        whole = await self._switchboard.write(lambda desk: _with_context(desk, item))
        await self._switchboard.receive([whole])
        self._announce()

    async def send(self, parcel: Parcel) -> str:
        await self._running.wait()
        body = _body(parcel) | await self._file_of(parcel)
        message_id = await self._switchboard.write(lambda desk: self._post_if_seen(desk, parcel, body))
        if message_id is None:
            raise Unreachable(web_chats.NOBODY_THERE)
        self._announce()
        return message_id

    def _post_if_seen(self, desk: Desk, parcel: Parcel, body: dict[str, Any]) -> str | None:
        if self._signs_in and not web_chats.is_seen(desk, parcel.chat):
            web_sessions.settle(desk)
            if not web_chats.is_seen(desk, parcel.chat):
                return None
        return _post(desk, parcel, body)

    async def _file_of(self, parcel: Parcel) -> dict[str, Any]:
        drawing, attachment = parcel.post.drawing, parcel.post.attachment
        if drawing and parcel.file is not None:
            name, path = drawing.name, await self.files.keep(drawing.name, parcel.file)
        elif attachment and parcel.file is not None:
            name, path = attachment.name or attachment.path, attachment.path
        else:
            return {}
        return {"file": {"name": name, "path": path, "picture": bool(self.files.picture_type(path))}}

    def _announce(self) -> None:
        self.changed.set()
        self.changed = asyncio.Event()


def _body(parcel: Parcel) -> dict[str, Any]:
    post, place = parcel.post, parcel.post.attachment
    position = [Line(f"{place.latitude}, {place.longitude}")] if place and place.kind == "location" else []
    return {
        "lines": [asdict(line) for line in (*post.lines, *position)],
        "buttons": [[asdict(button) for button in row] for row in post.buttons],
        "wants_reply": post.wants_reply,
        "urgent": parcel.urgent,
    }


def _post(desk: Desk, parcel: Parcel, body: dict[str, Any]) -> str:
    text = parcel.post.text
    if "file" in body:
        shared_files.share(desk, body["file"]["path"])
    if not parcel.replaces:
        return str(history.add(desk, parcel.chat, text, body, parcel.reply_to).id)
    line = history.find(desk, parcel.chat, parcel.replaces)
    if line is None:
        raise Rejected("the message to edit is gone")
    history.edit(desk, line, text, body)
    return parcel.replaces


def _with_context(desk: Desk, item: Incoming) -> Incoming:
    """Add what a chat service would provide: a message id, and the bot's text that the item replies to."""
    answered = history.find(desk, item.chat, item.reply_to)
    group = desk.directory.groups.get(item.chat)
    context = {
        "reply_to": item.reply_to if answered else "",
        "bot_text": answered.text if answered and not answered.sender else None,
        "chat_title": group.title if group else "",
    }
    if item.kind == "tapped":
        return item.model_copy(update=context)
    author = desk.directory.by_account.get(item.sender)
    body: dict[str, Any] = {"lines": [asdict(Line(item.text))], "author": author.name if author else ""}
    for file in item.files:
        shared_files.share(desk, file.path)
        body["file"] = {"name": file.name, "path": file.path, "picture": file.kind == "photo"}
    line = history.add(desk, item.chat, item.text, body, item.reply_to, item.sender, item.key)
    return item.model_copy(update=context | {"message_id": str(line.id)})
