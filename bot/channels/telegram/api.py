"""All calls to the Bot API. Every URL contains the token, so no URL may leave this file."""

import json
import logging
import mimetypes
import re
from collections.abc import AsyncGenerator
from typing import Any

import httpx
from telegram.error import TelegramError

from bot import http_client

Json = dict[str, Any]

TOKEN = re.compile(r"\d+:[\w-]+", re.ASCII)
# Under a flood limit Telegram may take 8 s to answer. A shorter timeout would send a message twice.
_TIMEOUT = httpx.Timeout(15, connect=5)
_FILE_TYPES = mimetypes.MimeTypes()
_NETWORK_ERRORS = (httpx.HTTPError, httpx.InvalidURL, OSError)


class Fault(TelegramError):
    """A failed call. It is a `TelegramError` so that python-telegram-bot does not wrap it."""

    def __init__(self, description: str, code: int = 0, parameters: Json | None = None) -> None:
        super().__init__(description)
        self.message = description
        self.code = code
        """Telegram's error code, or 0 if Telegram did not answer."""
        self.retry_after: float | None = (parameters or {}).get("retry_after")
        self.moved_to: int | None = (parameters or {}).get("migrate_to_chat_id")

    def says(self, *phrases: str) -> bool:
        return any(phrase.lower() in self.message.lower() for phrase in phrases)


class Api:
    def __init__(self, token: str, url: str) -> None:
        self._token = token
        self._url = url.rstrip("/")
        # No limit on connections, so that calls that hang cannot block other calls.
        limits = httpx.Limits(max_connections=None, max_keepalive_connections=8, keepalive_expiry=30)
        self._client = http_client.client(limits, timeout=_TIMEOUT)
        logging.getLogger("httpx").addFilter(_holds_no_token)

    async def call(self, method: str, *, patience: float | None = None, **parameters: object) -> Any:
        """The method's result as plain JSON. Raises only `Fault`."""
        form = {
            name: value if isinstance(value, str) else json.dumps(value)
            for name, value in parameters.items()
            if value is not None
        }
        return await self.post(method, form, patience=patience)

    async def post(
        self, method: str, form: dict[str, str], files: Any = None, patience: float | None = None
    ) -> Any:
        timeout = httpx.Timeout(patience, connect=min(patience, 5)) if patience else _TIMEOUT
        url = f"{self._url}/bot{self._token}/{method}"
        try:
            response = await self._client.post(url, data=form, files=_typed(files or {}), timeout=timeout)
        except _NETWORK_ERRORS as error:
            fault = self._no_answer(error)
        else:
            return self._answer(response)
        raise fault  # Raised outside `except`, so that it does not keep the original error and its URL.

    async def download(self, path: str) -> AsyncGenerator[bytes, None]:
        try:
            async with self._client.stream("GET", f"{self._url}/file/bot{self._token}/{path}") as response:
                if response.is_success:
                    async for chunk in response.aiter_bytes():
                        yield chunk
                    return
                fault = Fault(f"HTTP {response.status_code} for a file", response.status_code)
        except _NETWORK_ERRORS as error:
            fault = self._no_answer(error)
        raise fault

    async def close(self) -> None:
        await self._client.aclose()

    def _answer(self, response: httpx.Response) -> Any:
        body = json_object(response.content)
        if body.get("ok") is True and "result" in body:
            return body["result"]
        if body.get("ok") is False:
            raise Fault(self._hide(body.get("description")), response.status_code, body.get("parameters"))
        if response.status_code == httpx.codes.REQUEST_ENTITY_TOO_LARGE:
            raise Fault("Request Entity Too Large", response.status_code)
        # This may be a proxy's error page, whose status says nothing about the token or the chat.
        raise Fault(f"HTTP {response.status_code} from something other than the Bot API")

    def _no_answer(self, error: Exception) -> Fault:
        return Fault(self._hide(f"no answer ({type(error).__name__}) {error}".strip()))

    def _hide(self, text: object) -> str:
        return str(text).replace(self._token.rpartition(":")[2], "<token>")


def json_object(content: bytes) -> Json:
    try:
        body = json.loads(content.decode(errors="replace"))
    except (ValueError, RecursionError):
        return {}
    return body if isinstance(body, dict) else {}


def _typed(files: dict[str, tuple[str, bytes, str]]) -> dict[str, tuple[str, bytes, str]]:
    """Sets MIME types from Python's table. The library uses the system's, which any program can change."""
    return {
        field: (name, content, _FILE_TYPES.guess_type(name)[0] or "application/octet-stream")
        for field, (name, content, _) in files.items()
    }


def _holds_no_token(record: logging.LogRecord) -> bool:
    """httpx logs the URL of every request."""
    return not re.search(r"/bot\d+:", record.getMessage())
