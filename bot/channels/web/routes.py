"""The HTTP side of the web channel. Each route acts only within the chats of whoever is asking."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from bot.channels.channel import Switchboard
from bot.channels.web import history
from bot.channels.web.channel import WebChannel
from bot.channels.web.files import TooBig
from bot.channels.web.limits import Allowance
from bot.channels.web.page_updates import news_for, page_wording
from bot.channels.web.serving import UNCACHED, answer, parse, small_body, static_routes
from eoc.core import shared_files
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from handlers import command_table
from handlers.command import grammar
from handlers.incoming import Incoming
from locales.phrase import Phrase

Identify = Callable[[Request], Awaitable[str]]
"""The address of the account that a request comes from."""

Number = Annotated[int, Field(ge=0, lt=2**31)]

UPLOADS_PER_HOUR = 40

_LONGEST_WAIT = 25.0
_LONGEST_UNSENT = timedelta(days=7)


class _Asking(BaseModel):
    after: Number | None = None
    language: str = ""
    chats: str | None = None
    """The chats that the page is showing, separated by commas."""

    @property
    def held(self) -> list[str] | None:
        return None if self.chats is None else self.chats.split(",")

    def is_up_to_date(self, desk: Desk, account: str) -> bool:
        return self.after == history.revision(desk) and self.held in (None, history.chats_of(desk, account))


class _Upload(BaseModel):
    id: str = Field(min_length=8, max_length=64)
    """The page's id for this line. It is the same for every retry."""
    file: str = Field(default="", max_length=255)


class _Sending(_Upload):
    kind: Literal["said", "tapped"] = "said"
    chat: str
    text: str = Field(default="", max_length=WebChannel.longest_text)
    reply_to: Number | None = None
    waited: Number = 0
    """Seconds since the line was written. Not a time of day, because a phone's clock may be wrong."""


class _Fetching(BaseModel):
    chat: str
    line: Number


@dataclass
class ChatRoutes:
    channel: WebChannel
    switchboard: Switchboard
    identify: Identify
    _uploads: Allowance = field(default_factory=lambda: Allowance(timedelta(hours=1), UPLOADS_PER_HOUR))

    def routes(self) -> list[Route]:
        return [
            Route("/chat/news", self._news, middleware=[Middleware(GZipMiddleware, compresslevel=5)]),
            Route("/chat/lines", self._send, methods=["POST"]),
            Route("/chat/file", self._upload, methods=["PUT"]),
            Route("/chat/file", self._file),
            *static_routes("/chat", Path(__file__).parent / "static"),
        ]

    async def account(self, request: Request, chat: str | None = None) -> str:
        """The caller's account. Raises 403 unless the caller is in the centre and in `chat`."""
        account = await self.identify(request)
        chats = await self.switchboard.read(lambda desk: history.chats_of(desk, account))
        if (account if chat is None else chat) not in chats:
            raise HTTPException(403)
        return account

    async def _news(self, request: Request) -> Response:
        """Waits until there is news. This is a plain HTTP request, so it works on a poor network."""
        asking = parse(_Asking, request.query_params)
        changed, account = self.channel.changed, await self.account(request)
        if await self.switchboard.read(lambda desk: asking.is_up_to_date(desk, account)):
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), _LONGEST_WAIT)
        after, language, held = asking.after or 0, asking.language, asking.held
        news = await self.switchboard.read(lambda desk: news_for(desk, account, after, language, held))
        await self.account(request)  # Check again: the person may have been signed out before that read.
        return answer(news)

    async def _send(self, request: Request) -> Response:
        sending = parse(_Sending, await small_body(request))
        account = await self.account(request, sending.chat)
        key = _key(account, sending)
        file = self.channel.files.uploaded(key, sending.file) if sending.file else None
        if sending.file and not file:
            return await self._refuse(account, Phrase("web.file-again"), 400)
        if not file and not sending.text.strip():
            raise HTTPException(400)
        if is_group(sending.chat) and _would_relink(sending.text):
            return await self._refuse(account, Phrase("web.no-linking"), 400)
        waited = min(timedelta(seconds=sending.waited), _LONGEST_UNSENT)
        item = Incoming(
            key=key,
            kind=sending.kind,
            chat=sending.chat,
            sender=account,
            sent_at=await self.switchboard.read(lambda desk: desk.now - waited),
            text=sending.text,
            reply_to=str(sending.reply_to or ""),
            files=(file,) if file else (),
        )
        await self.channel.hear(item)
        return answer({})

    async def _upload(self, request: Request) -> Response:
        upload, account = parse(_Upload, request.query_params), await self.account(request)
        now = await self.switchboard.read(lambda desk: desk.now)
        if not self._uploads.take(account, now):
            return await self._refuse(account, Phrase("web.too-many-files", most=UPLOADS_PER_HOUR), 429)
        try:
            await self.channel.files.upload(_key(account, upload), upload.file, request.stream())
        except ClientDisconnect:
            self._uploads.give_back(account, now)
            raise HTTPException(400) from None
        except TooBig:
            megabytes = f"{self.channel.files.limit / 1e6:g}"
            return await self._refuse(account, Phrase("web.too-big", megabytes=megabytes), 413)
        return answer({})

    async def _refuse(self, account: str, why: Phrase, status: int) -> Response:
        wording = await self.switchboard.read(lambda desk: page_wording(desk, account))
        return answer({"refusal": wording.say(why)}, status)

    async def _file(self, request: Request) -> Response:
        wanted, files = parse(_Fetching, request.query_params), self.channel.files
        await self.account(request, wanted.chat)
        line = await self.switchboard.read(lambda desk: history.find(desk, wanted.chat, str(wanted.line)))
        file = line.body.get("file") if line else None
        if file:
            await self.switchboard.read(lambda desk: shared_files.fetch(desk, file["path"]))
        if not file or not (files.folder / file["path"]).is_file():
            raise HTTPException(404)
        picture = files.picture_type(file["path"])
        return FileResponse(
            files.folder / file["path"],
            headers=UNCACHED | {"content-security-policy": "sandbox"},
            media_type=picture or "application/octet-stream",
            filename=file["name"],
            content_disposition_type="inline" if picture else "attachment",
        )


def _would_relink(text: str) -> bool:
    """A web group's audience decides who may read its history, so nobody may change the audience."""
    spoken = grammar.split_command(text)
    command = command_table.named(spoken[0]) if spoken else None
    return command is not None and command.name in ("link", "unlink")


def _key(account: str, line: _Upload) -> str:
    return f"{account}/{line.id}"
