"""SMS Gateway for Android, in local mode. The bot polls the phone, so the bot needs no certificate."""

import hashlib
import json
import logging
import time
from base64 import b64encode
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from itertools import count
from typing import TYPE_CHECKING, Any, TypeVar
from urllib.parse import quote

import httpx
from pydantic import AwareDatetime, BaseModel, Field, TypeAdapter, ValidationError

from bot.channels.channel import Delayed, Rejected
from bot.channels.sms.android_queue import PhoneQueue, ttl_of
from bot.channels.sms.calling import Caller, keep_asking
from bot.channels.sms.gateway import Listener, Received, Text
from bot.config import Sms
from eoc.chats.sms_receipts import Outcome

if TYPE_CHECKING:
    from starlette.routing import BaseRoute

log = logging.getLogger(__name__)
T = TypeVar("T")

_PAGE = 100
_POLLS_PER_SWEEP = 100
_POLLS_PER_REPORT = 5
# By default, the phone lists no text that is dated later than its own clock.
_END_OF_TIME = "9999-01-01T00:00:00Z"
_OLDEST_BELIEVED = timedelta(days=30)
_WRITTEN_BY_PEOPLE = ("SMS", "MMS_DOWNLOADED")


class _Entry(BaseModel):
    id: str
    type: str
    sender: str = ""
    text: str = Field(default="", alias="contentPreview")
    at: AwareDatetime = Field(alias="createdAt")

    @property
    def key(self) -> str:
        """The phone's id is only a 32-bit hash, so two texts can have the same id."""
        return hashlib.sha256(f"{self.id} {self.sender} {self.at.timestamp()}".encode()).hexdigest()[:16]

    def received(self) -> Received:
        now = datetime.now(UTC)
        sent_at = self.at.astimezone(UTC) if now - _OLDEST_BELIEVED < self.at < now else now
        return Received(self.key, self.sender, self.text, sent_at)


class _Progress(BaseModel):
    state: str
    states: dict[str, object] = {}
    """Every state that the text has been in."""

    @property
    def outcome(self) -> Outcome:
        if self.state in ("Failed", "Cancelled"):
            return Outcome.FAILED if "Sent" in self.states else Outcome.UNSENT
        return {"Sent": Outcome.LEFT, "Delivered": Outcome.DELIVERED}.get(self.state, Outcome.UNKNOWN)


_ENTRIES, _PROGRESS = TypeAdapter(list[_Entry]), TypeAdapter(_Progress)


class Android:
    def __init__(
        self, settings: Sms, poll_every: float = 3, clock: Callable[[], float] = time.monotonic
    ) -> None:
        login = f"{settings.username}:{settings.password.get_secret_value()}"
        self._headers = {"Authorization": f"Basic {b64encode(login.encode()).decode()}"}
        self._url = settings.url.rstrip("/")
        self._poll_every = poll_every
        self._caller = Caller("The SMS phone")
        self._queue, self._clock = PhoneQueue(), clock
        self._left: set[str] = set()
        self.reads_dates = True
        """Android 5 and 6 refuse any date in a query."""

    async def send(self, text: Text) -> Outcome:
        message = {
            "id": text.id,
            "phoneNumbers": [text.number],
            "textMessage": {"text": text.words},
            "priority": self._queue.priority_for(text, self._clock()),
            "ttl": ttl_of(text),
        }
        request = self._request("POST", "/messages", json=message, params={"skipPhoneValidation": "true"})
        # 409 means that the phone already accepted an earlier attempt.
        response = await self._caller.call(request, 202, 409, 400)
        if response.status_code == 400:
            self._queue.forget(text.id)
            raise Rejected("The SMS phone refuses this text or its number")
        return Outcome.UNKNOWN

    def routes(self, listener: Listener) -> Sequence["BaseRoute"]:
        return []

    async def run(self, listener: Listener) -> None:
        polls = count()
        await keep_asking(lambda: self._poll(listener, next(polls)), listener, self._poll_every)

    async def probe(self) -> httpx.Response:
        _parse(_ENTRIES, response := await self._page(0))
        return response

    async def describe(self, path: str) -> httpx.Response:
        """Accepts 500: `/health` returns it, with a normal body, when the phone has no internet."""
        return await self._caller.call(self._request("GET", path), 200, 500)

    async def _page(self, offset: int) -> httpx.Response:
        query = {"limit": _PAGE, "offset": offset}
        if self.reads_dates:
            request = self._request("GET", "/inbox", params=query | {"to": _END_OF_TIME})
            if (response := await self._caller.call(request, 200, 400)).is_success:
                return response
        response = await self._caller.call(self._request("GET", "/inbox", params=query), 200)
        self.reads_dates = False
        return response

    async def _poll(self, listener: Listener, poll: int) -> None:
        await self._collect_texts(listener, sweep=poll % _POLLS_PER_SWEEP == 0)
        if poll % _POLLS_PER_REPORT == 0:
            await self._collect_reports(listener)

    async def _collect_texts(self, listener: Listener, sweep: bool) -> None:
        """The cursor is the keys of the phone's texts, not a time, so a wrong clock cannot hide a text."""
        cursor = await listener.cursor()
        known: set[str] = set(json.loads(cursor or "[]"))
        listed, held = await self._list(known, sweep)
        new = [entry for key, entry in listed.items() if key not in known]
        if not cursor:
            log.info("The SMS phone is connected. The %d texts already on it are left unread.", len(new))
        elif texts := [entry.received() for entry in reversed(new) if entry.type in _WRITTEN_BY_PEOPLE]:
            await listener.received(texts)
        if held != known or not cursor:
            await listener.save_cursor(json.dumps(sorted(held)))

    async def _list(self, known: set[str], sweep: bool) -> tuple[dict[str, _Entry], set[str]]:
        """Returns the newest entries and the keys of all. Reads pages until the keys match the total.

        A deleted text and a new one together leave the total unchanged, so a sweep reads every page.
        """
        listed: dict[str, _Entry] = {}
        offset = 0
        while True:
            response = await self._page(offset)
            page = _parse(_ENTRIES, response)
            listed |= {entry.key: entry for entry in page}
            if len(page) < _PAGE:
                return listed, set(listed)
            held = known | set(listed)
            if not sweep and response.headers.get("X-Total-Count") == str(len(held)):
                return listed, held
            offset += _PAGE

    async def _collect_reports(self, listener: Listener) -> None:
        awaited = await listener.unreported()
        self._left &= set(awaited)
        for id in awaited:
            request = self._request("GET", f"/messages/{quote(id, safe='')}")
            response = await self._caller.call(request, 200, 404)
            # If the phone does not know the id, the text was lost with the app's data.
            outcome = _parse(_PROGRESS, response).outcome if response.is_success else Outcome.UNKNOWN
            if not outcome and self._queue.is_stuck(id, self._clock()):
                outcome = Outcome.UNSENT
            if outcome and not (outcome == Outcome.LEFT and id in self._left):
                await listener.reported(id, outcome)
                self._queue.forget(id)
                self._left.add(id)

    def _request(self, method: str, path: str, **content: Any) -> httpx.Request:
        return httpx.Request(method, self._url + path, headers=self._headers, **content)


def _parse(shape: TypeAdapter[T], response: httpx.Response) -> T:
    try:
        return shape.validate_json(response.content)
    except ValidationError:
        raise Delayed("What answers at sms.url is not SMS Gateway for Android, or is too old") from None
