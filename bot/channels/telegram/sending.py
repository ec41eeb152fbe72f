"""Turning a parcel into one of the Bot API's calls."""

import html
import json
import logging
from collections.abc import AsyncGenerator
from contextlib import aclosing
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

from bot.channels.channel import Parcel
from bot.channels.telegram.addresses import NAME, chat_and_topic
from bot.channels.telegram.api import Api, Fault
from bot.channels.telegram.failures import bars_one_kind, blames_the_content, blames_the_reply, meaning_of
from bot.channels.telegram.fetching import Fetcher
from views.core.post import Post

log = logging.getLogger(__name__)

_ENDINGS = {"photo": ".jpg", "voice": ".ogg", "audio": ".mp3", "video": ".mp4"}
_PICTURES = (".jpg", ".jpeg", ".png")
_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
_UPLOAD_PATIENCE = 60


class Sender:
    def __init__(self, api: Api, fetcher: Fetcher) -> None:
        self._fetcher = fetcher
        # `Bot` logs its token, so it is given none: `Api` adds the real one.
        request = _ThroughApi(api)
        self._bot = Bot("hidden", request=request, get_updates_request=request)

    async def send(self, parcel: Parcel) -> str:
        try:
            return await self._edit(parcel) if parcel.replaces else str((await self._post(parcel)).message_id)
        except Fault as fault:
            if parcel.reply_to and blames_the_reply(fault):
                return await self.send(replace(parcel, reply_to=""))
            raise meaning_of(fault, editing=bool(parcel.replaces)) from None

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
        if post.drawing or post.attachment:
            if sent := await self._with_file(parcel):
                return sent
            post = replace(post, lines=[*post.lines, *post.in_place_of_file])
        return await self._bot.send_message(
            text=_html(post), parse_mode="HTML", link_preview_options=_NO_PREVIEW, **_envelope(parcel)
        )

    async def _with_file(self, parcel: Parcel) -> Message | None:
        """Sends the file in the first form that the chat accepts. None if the chat accepts no form."""
        barred: set[str] = set()
        async with aclosing(self._forms(parcel)) as forms:
            async for kind, content in forms:
                if kind in barred:
                    continue
                try:
                    sent: Message = await getattr(self._bot, f"send_{kind}")(**content, **_envelope(parcel))
                    return sent
                except Fault as fault:
                    if not blames_the_content(fault):
                        raise
                    log.warning("Telegram: %s refused a %s: %s", parcel.chat, kind, fault)
                    if bars_one_kind(fault):
                        barred.add(kind)
        return None

    async def _forms(self, parcel: Parcel) -> AsyncGenerator[tuple[str, dict[str, Any]], None]:
        """Each kind of message that can carry the file, with the call's arguments. The best is first."""
        attachment, content = parcel.post.attachment, parcel.file
        caption = {"caption": _html(parcel.post), "parse_mode": "HTML"}
        if attachment and attachment.kind == "location":
            yield "location", {"latitude": attachment.latitude, "longitude": attachment.longitude}
            return
        if attachment and attachment.channel == NAME:
            yield attachment.kind, {attachment.kind: attachment.handle, **caption}
            # A handle works only for one kind of message and one bot. Our own copy may not exist yet.
            content = content or await self._fetcher.whole(attachment)
        name, kinds = _uploads(parcel.post)
        for kind in kinds if content else ():
            # Otherwise Telegram would treat the file as a voice note again, and refuse it again.
            as_it_is = {"disable_content_type_detection": True} if kind == "document" else {}
            yield kind, {kind: InputFile(content or b"", filename=name), **caption, **as_it_is}


class _ThroughApi(BaseRequest):
    """Makes python-telegram-bot use the same connections and errors as the rest of the channel."""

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
        # Drop the quoted message from the answer: if parsing it failed, we would resend for ever.
        sent = {name: message[name] for name in ("message_id", "date", "chat")}
        return 200, json.dumps({"result": sent}).encode()


def _uploads(post: Post) -> tuple[str, tuple[str, ...]]:
    """The file name to upload with, and the kinds of message to try."""
    if not (attachment := post.attachment):
        name = post.drawing.name if post.drawing else ""
        return name, ("photo", "document") if name.endswith(".png") else ("document",)
    name = attachment.name or attachment.path or f"{attachment.ref}{_ENDINGS.get(attachment.kind, '')}"
    if attachment.kind == "document":
        return name, ("document", "photo") if name.lower().endswith(_PICTURES) else ("document",)
    # Sound and video from another channel may be in a format that Telegram cannot play.
    is_playable = attachment.channel == NAME or attachment.kind == "photo"
    return name, (attachment.kind, "document") if is_playable else ("document",)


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
