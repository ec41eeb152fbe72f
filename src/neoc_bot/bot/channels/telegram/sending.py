"""Turning a parcel into one of the Bot API's calls."""

import html
import json
from dataclasses import replace
from typing import Any

from telegram import (
    Bot,
    ForceReply,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InputFile,
    LinkPreviewOptions,
    Message,
    ReplyParameters,
)
from telegram.request import BaseRequest, RequestData

from neoc_bot.bot.channels.channel import Parcel, Rejected
from neoc_bot.bot.channels.telegram.addresses import NAME, chat_and_topic
from neoc_bot.bot.channels.telegram.api import Api, Fault
from neoc_bot.bot.channels.telegram.failures import meaning_of
from neoc_bot.storage.tables import Attachment
from neoc_bot.views.post import Post

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
_UPLOAD_PATIENCE = 60


class Sender:
    def __init__(self, api: Api) -> None:
        # `Bot` logs its token, so it is given none: `Api` adds the real one.
        request = _ThroughApi(api)
        self._bot = Bot("hidden", request=request, get_updates_request=request)

    async def send(self, parcel: Parcel) -> str:
        try:
            return await self._edit(parcel) if parcel.replaces else str((await self._post(parcel)).message_id)
        except Fault as fault:
            if parcel.reply_to and fault.says("message to be replied not found"):
                return await self.send(replace(parcel, reply_to=""))
            raise meaning_of(fault) from None

    async def _edit(self, parcel: Parcel) -> str:
        post = parcel.post
        target: dict[str, Any] = {
            "chat_id": chat_and_topic(parcel.chat)[0],
            "message_id": int(parcel.replaces),
            "parse_mode": "HTML",
            "reply_markup": _keyboard(post),
        }
        try:
            if post.drawing or post.attachment:
                await self._bot.edit_message_caption(caption=_html(post), **target)
            else:
                await self._bot.edit_message_text(_html(post), link_preview_options=_NO_PREVIEW, **target)
        except Fault as fault:
            if not fault.says("message is not modified"):
                raise
        return parcel.replaces

    async def _post(self, parcel: Parcel) -> Message:
        post = parcel.post
        if post.drawing:
            kind = "photo" if post.drawing.name.endswith(".png") else "document"
            return await self._upload(parcel, kind, post.drawing.name)
        if post.attachment:
            return await self._attachment(parcel, post.attachment)
        return await self._bot.send_message(
            text=_html(post), parse_mode="HTML", link_preview_options=_NO_PREVIEW, **_envelope(parcel)
        )

    async def _attachment(self, parcel: Parcel, attachment: Attachment) -> Message:
        if attachment.kind == "location":
            pin: dict[str, Any] = {"latitude": attachment.latitude, "longitude": attachment.longitude}
            return await self._bot.send_location(**pin, **_envelope(parcel))
        name = attachment.name or attachment.path or attachment.kind
        if attachment.channel != NAME:
            return await self._upload(parcel, "photo" if attachment.kind == "photo" else "document", name)
        try:
            return await self._file(parcel, attachment.kind, attachment.handle)
        except Fault as fault:
            # A handle is of no use to another bot, as after a change of token, but our copy is.
            if fault.code != 400 or not fault.says("file") or parcel.file is None:
                raise
        return await self._upload(parcel, "document", name)

    async def _upload(self, parcel: Parcel, kind: str, name: str) -> Message:
        if parcel.file is None:
            raise Rejected("there is no copy of the file to send")
        return await self._file(parcel, kind, InputFile(parcel.file, filename=name))

    async def _file(self, parcel: Parcel, kind: str, file: InputFile | str) -> Message:
        send = getattr(self._bot, f"send_{kind}")
        sent: Message = await send(
            **{kind: file}, caption=_html(parcel.post), parse_mode="HTML", **_envelope(parcel)
        )
        return sent


class _ThroughApi(BaseRequest):
    """Gives python-telegram-bot the connections, and the errors, that the rest of the channel uses."""

    read_timeout = None

    def __init__(self, api: Api) -> None:
        self._api = api

    async def initialize(self) -> None:
        """`Api` opens its own connections."""

    async def shutdown(self) -> None:
        """`Api` closes its own connections."""

    async def do_request(
        self, url: str, method: str, request_data: RequestData | None = None, *_: Any, **__: Any
    ) -> tuple[int, bytes]:
        data = request_data or RequestData()
        files = data.multipart_data
        patience = _UPLOAD_PATIENCE if files else None
        message = await self._api.post(url.rpartition("/")[2], data.json_parameters, files, patience)
        # The answer repeats the message replied to. Failing to parse that would have ours sent for ever.
        sent = {name: message[name] for name in ("message_id", "date", "chat")}
        return 200, json.dumps({"result": sent}).encode()


def _envelope(parcel: Parcel) -> dict[str, Any]:
    chat_id, topic = chat_and_topic(parcel.chat)
    reply = (
        ReplyParameters(int(parcel.reply_to), allow_sending_without_reply=True) if parcel.reply_to else None
    )
    # A message has buttons or opens the reply box, never both.
    markup = _keyboard(parcel.post) or (ForceReply(selective=True) if parcel.post.wants_reply else None)
    return {
        "chat_id": chat_id,
        "message_thread_id": topic,
        "reply_parameters": reply,
        "reply_markup": markup,
        "disable_notification": parcel.silent or None,
    }


def _keyboard(post: Post) -> InlineKeyboardMarkup | None:
    rows = [[InlineKeyboardButton(one.label, callback_data=one.data) for one in row] for row in post.buttons]
    return InlineKeyboardMarkup(rows) if any(rows) else None


def _html(post: Post) -> str:
    escaped = ((html.escape(line.text, quote=False), line.bold) for line in post.lines)
    return "\n".join(f"<b>{text}</b>" if bold else text for text, bold in escaped)
