"""Kannel: texts go out through its sendsms address, and it calls the bot with texts and reports."""

import hashlib
import hmac
import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from functools import partial
from urllib.parse import unquote_to_bytes, urlencode
from uuid import uuid4

import httpx
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from bot.channels.channel import Rejected
from bot.channels.request_body import body_of
from bot.channels.sms.calling import Caller, keep_asking
from bot.channels.sms.gateway import Listener, Received, Text
from bot.config import Sms
from eoc.chats.sms_parts import Place
from eoc.chats.sms_receipts import Outcome
from eoc.core.notices import Rank
from formats import gsm

_INBOUND = "/sms/kannel"
_REPORT = "/sms/kannel/report"
# Enough for the longest possible text: 255 parts, recoded as UTF-8.
_LARGEST_BODY = 128 * 1024
_GSM_7, _BINARY, _UCS_2 = "0", "1", "2"
_OUTCOMES = {"1": Outcome.DELIVERED, "2": Outcome.FAILED, "8": Outcome.LEFT, "16": Outcome.UNSENT}
_PRIORITIES = {Rank.FLASH: 3, Rank.URGENT: 2, Rank.ANSWER: 1}
_NO_CARRIER = "3:"
"""The start of Kannel's answer "Queued for later delivery"."""
# The two kinds of header element that number a long text's parts, and the size of each.
_NUMBERING = {0: 3, 8: 4}
_CHARSETS = {"UTF-16BE": "utf-16-be", "ISO-8859-1": "latin-1", "WINDOWS-1252": "cp1252"}


class Kannel:
    def __init__(self, settings: Sms, report_url: str, check_every: float = 10) -> None:
        """`report_url` is the bot's address as Kannel reaches it, with or without the report's path."""
        self._settings = settings
        self._token = settings.inbound_token.get_secret_value()
        self._report_url = report_url.rstrip("/").removesuffix(_REPORT) + _REPORT
        self._check_every = check_every
        self._caller = Caller("Kannel")

    async def send(self, text: Text) -> Outcome:
        fields = {
            "to": text.number,
            "text": text.words,
            "charset": "UTF-8",
            "coding": _GSM_7 if gsm.fits(text.words) else _UCS_2,
            "priority": str(_PRIORITIES.get(text.rank, 0)),
            "validity": str(max(text.good_for // timedelta(minutes=1), 1)),
            "dlr-mask": str(sum(map(int, _OUTCOMES))),
            "dlr-url": self._report_url_for(text.id),
        }
        response = await self._caller.call(self._sendsms(fields), 202, 400)
        if response.status_code == 400:
            raise Rejected("Kannel refuses this number, or has no global-sender")
        return Outcome.QUEUED if response.text.startswith(_NO_CARRIER) else Outcome.UNKNOWN

    def routes(self, listener: Listener) -> Sequence[BaseRoute]:
        return [
            Route(_INBOUND, partial(self._take_text, listener), methods=["POST"]),
            Route(_REPORT, partial(self._take_report, listener)),
        ]

    async def run(self, listener: Listener) -> None:
        await keep_asking(self.probe, listener, self._check_every)

    async def probe(self) -> httpx.Response:
        """Sends with no recipient. Kannel checks the password first, so 400 means that the login works."""
        return await self._caller.call(self._sendsms({}), 400, 202)

    def _sendsms(self, fields: Mapping[str, str]) -> httpx.Request:
        login = {"username": self._settings.username, "password": self._settings.password.get_secret_value()}
        return httpx.Request("GET", httpx.URL(self._settings.url).copy_merge_params({**login, **fields}))

    def _report_url_for(self, id: str) -> str:
        """Kannel replaces %d with the status. Other % signs are doubled, so it does not replace them."""
        url = f"{self._report_url}?{urlencode({'token': self._token, 'id': id})}"
        return url.replace("%", "%%") + "&status=%d"

    async def _take_text(self, listener: Listener, request: Request) -> Response:
        self._admit(request)
        body, place = await body_of(request, _LARGEST_BODY), _place_in(request.url.query)
        await listener.received([_received(request.query_params, body, place)])
        return Response()

    async def _take_report(self, listener: Listener, request: Request) -> Response:
        self._admit(request)
        query = request.query_params
        if (id := query.get("id")) and (outcome := _OUTCOMES.get(query.get("status", ""))):
            await listener.reported(id, outcome)
        return Response()

    def _admit(self, request: Request) -> None:
        given = request.query_params.get("token", "")
        if not hmac.compare_digest(_with_plus(given).encode(), _with_plus(self._token).encode()):
            raise HTTPException(403)


def _received(query: Mapping[str, str], body: bytes, place: Place | None) -> Received:
    sender, stamp = query.get("from", ""), query.get("ts", "")
    if not sender.strip():
        raise HTTPException(400, "Add from=%p to the post-url.")
    return Received(
        id=query.get("id") or _made_up_id(sender, stamp, body),
        number=_with_plus(sender[0]) + sender[1:],
        text=_decode(body, query.get("coding", ""), query.get("charset", "")),
        sent_at=_time(stamp),
        place=place,
    )


def _place_in(query: str) -> Place | None:
    """If a part is missing, Kannel delivers the other parts separately, each with its binary header."""
    found = re.search(r"(?:^|&)udh=([^&]*)", query)
    elements = unquote_to_bytes(found[1].replace("+", " "))[1:] if found else b""
    while len(elements) >= 2:
        kind, size = elements[:2]
        value, elements = elements[2 : 2 + size], elements[2 + size :]
        if _NUMBERING.get(kind) == len(value) and 0 < value[-1] <= value[-2]:
            return Place(reference=value[:-2].hex(), total=value[-2], number=value[-1])
    return None


def _with_plus(value: str) -> str:
    """A + that was not escaped arrives as a space."""
    return value.replace(" ", "+")


def _made_up_id(sender: str, stamp: str, body: bytes) -> str:
    """With no timestamp, a retry looks like a new text. The id is then random, so that no text is lost."""
    return hashlib.sha256(f"{sender} {stamp} ".encode() + body).hexdigest()[:32] if stamp else uuid4().hex


def _decode(body: bytes, coding: str, charset: str) -> str:
    """Bytes that are not text are kept, as hexadecimal."""
    if coding == _BINARY:
        is_text = body.isascii() and body.decode().isprintable()
        return body.decode() if is_text else body.hex(" ")
    codec = "utf-16-be" if coding == _UCS_2 else _CHARSETS.get(charset.upper(), "utf-8")
    return body.decode(codec, "backslashreplace")


def _time(stamp: str) -> datetime:
    now = datetime.now(UTC)
    try:
        return min(datetime.fromtimestamp(int(stamp), UTC), now)
    except (ValueError, OverflowError, OSError):
        return now
