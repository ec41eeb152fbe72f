"""The HTTP side of the web channel. Each route acts only within the chats of whoever is asking."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, Field, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import BaseRoute, Route

from neoc_bot.bot.channels.channel import Switchboard
from neoc_bot.bot.channels.web import history
from neoc_bot.bot.channels.web.channel import WebChannel
from neoc_bot.bot.channels.web.files import TooBig
from neoc_bot.bot.channels.web.news import news_for, page_wording
from neoc_bot.handlers.incoming import Incoming

Identify = Callable[[Request], Awaitable[str]]
"""The address of the account that a request comes from."""

Shape = TypeVar("Shape", bound=BaseModel)
Number = Annotated[int, Field(ge=0, lt=2**31)]

_LONGEST_WAIT = 25.0
_LARGEST_BODY = 200_000
_UNCACHED = {"cache-control": "no-store"}
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


class _Asking(BaseModel):
    after: Number | None = None
    language: str = ""


class _Upload(BaseModel):
    id: str = Field(min_length=8, max_length=64)
    """The page's own for this line, the same each time that it tries."""
    file: str = Field(default="", max_length=255)


class _Sending(_Upload):
    kind: Literal["said", "tapped"] = "said"
    chat: str
    text: str = Field(default="", max_length=WebChannel.longest_text)
    reply_to: Number | None = None


class _Fetching(BaseModel):
    chat: str
    line: Number


@dataclass
class ChatRoutes:
    channel: WebChannel
    switchboard: Switchboard
    identify: Identify

    def routes(self) -> list[BaseRoute]:
        return [
            Route("/chat/news", self._news),
            Route("/chat/lines", self._send, methods=["POST"]),
            Route("/chat/file", self._upload, methods=["PUT"]),
            Route("/chat/file", self._file),
            *static_routes("/chat", Path(__file__).parent / "static"),
        ]

    async def account(self, request: Request, chat: str | None = None) -> str:
        """Who is asking, if they are in the centre and in that chat."""
        account = await self.identify(request)
        chats = await self.switchboard.read(lambda desk: history.chats_of(desk, account))
        if (account if chat is None else chat) not in chats:
            raise HTTPException(403)
        return account

    async def _news(self, request: Request) -> Response:
        """Held open until there is some, which needs no more of a poor network than any other request."""
        asking = parse(_Asking, request.query_params)
        changed = self.channel.changed
        if asking.after == await self.switchboard.read(history.revision):
            with suppress(TimeoutError):
                await asyncio.wait_for(changed.wait(), _LONGEST_WAIT)
        account = await self.account(request)
        after, language = asking.after or 0, asking.language
        return answer(await self.switchboard.read(lambda desk: news_for(desk, account, after, language)))

    async def _send(self, request: Request) -> Response:
        sending = parse(_Sending, await _small_body(request))
        account = await self.account(request, sending.chat)
        key = _key(account, sending)
        file = self.channel.files.uploaded(key, sending.file) if sending.file else None
        if not file and (sending.file or not sending.text.strip()):
            raise HTTPException(400)
        item = Incoming(
            key=key,
            kind=sending.kind,
            chat=sending.chat,
            sender=account,
            sent_at=await self.switchboard.read(lambda desk: desk.now),
            text=sending.text,
            reply_to=str(sending.reply_to or ""),
            files=(file,) if file else (),
        )
        await self.channel.hear(item)
        return answer({})

    async def _upload(self, request: Request) -> Response:
        upload, account = parse(_Upload, request.query_params), await self.account(request)
        try:
            await self.channel.files.upload(_key(account, upload), upload.file, request.stream())
        except ClientDisconnect:
            raise HTTPException(400) from None
        except TooBig:
            wording = await self.switchboard.read(lambda desk: page_wording(desk, account))
            megabytes = f"{self.channel.files.limit / 1e6:g}"
            return answer({"refusal": wording("web.too-big", megabytes=megabytes)}, 413)
        return answer({})

    async def _file(self, request: Request) -> Response:
        wanted, files = parse(_Fetching, request.query_params), self.channel.files
        await self.account(request, wanted.chat)
        line = await self.switchboard.read(lambda desk: history.find(desk, wanted.chat, str(wanted.line)))
        file = line.body.get("file") if line else None
        if not file or not (files.folder / file["path"]).is_file():
            raise HTTPException(404)
        picture = files.picture_type(file["path"])
        return FileResponse(
            files.folder / file["path"],
            headers=_UNCACHED | {"content-security-policy": "sandbox"},
            media_type=picture or "application/octet-stream",
            filename=file["name"],
            content_disposition_type="inline" if picture else "attachment",
        )


def static_routes(prefix: str, folder: Path) -> list[BaseRoute]:
    """A route for each file. Its type is not left to the machine: Windows may call a script plain text."""

    def route(path: Path) -> Route:
        async def serve(_: Request) -> Response:
            return FileResponse(
                path, headers={"cache-control": "no-cache"}, media_type=_MEDIA_TYPES[path.suffix]
            )

        return Route(f"{prefix}/{path.name.removesuffix('index.html')}", serve)

    return [route(path) for path in folder.iterdir() if path.suffix in _MEDIA_TYPES]


def answer(content: dict[str, Any], status: int = 200) -> Response:
    return JSONResponse(content, status, _UNCACHED)


def parse(shape: type[Shape], given: bytes | Mapping[str, str]) -> Shape:
    try:
        return (
            shape.model_validate_json(given)
            if isinstance(given, bytes)
            else shape.model_validate(dict(given))
        )
    except ValidationError:
        raise HTTPException(400) from None


async def _small_body(request: Request) -> bytes:
    body = b""
    with suppress(ClientDisconnect):
        async for chunk in request.stream():
            body += chunk
            if len(body) > _LARGEST_BODY:
                raise HTTPException(413)
    return body


def _key(account: str, line: _Upload) -> str:
    return f"{account}/{line.id}"
