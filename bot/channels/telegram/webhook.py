"""Receiving updates by webhook. The bot answers 200 only after the update is committed to the inbox."""

import asyncio
import hmac
import logging
import time
from collections.abc import Sequence
from functools import partial
from http import HTTPStatus

from starlette.background import BackgroundTask
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from bot.channels.channel import Switchboard
from bot.channels.link_watch import LinkWatch
from bot.channels.request_body import body_of
from bot.channels.telegram.api import Api, Fault, Json, json_object
from bot.channels.telegram.intake import Intake
from bot.channels.telegram.retrying import Retrying
from bot.channels.telegram.updates import KINDS, Me
from bot.channels.telegram.watch import Watch

log = logging.getLogger(__name__)

_SECRET_HEADER = "X-Telegram-Bot-Api-Secret-Token"
_LARGEST_UPDATE = 1_000_000
_LOOK_EVERY = 5.0
# Telegram waits up to two minutes between attempts to deliver an update.
_ERROR_STANDS_FOR = 150


class Webhook:
    """Every process serves the `routes`. Only the leader calls `run`, which keeps the webhook set."""

    def __init__(self, api: Api, url: str, secret: str) -> None:
        self._api = api
        self._url = url
        self._secret = secret
        self._intake: Intake | None = None
        self._is_set = False
        self._heard_at = 0.0

    def routes(self, switchboard: Switchboard) -> Sequence[BaseRoute]:
        return [Route("/telegram", partial(self._take, switchboard), methods=["POST"])]

    async def run(self, me: Me, switchboard: Switchboard, link: LinkWatch) -> None:
        """Keeps asking Telegram for the webhook's status: silence may mean no messages, or an outage."""
        self._intake = self._intake or Intake(self._api, me, switchboard)
        self._is_set = False  # Telegram does not say which secret it holds.
        watch, retrying = Watch(switchboard), Retrying("receive messages by webhook")
        while True:
            try:
                await self._look(watch)
            except Fault as fault:
                if fault.code != HTTPStatus.TOO_MANY_REQUESTS:
                    link.failing()
                if fault.code == HTTPStatus.UNAUTHORIZED:
                    await watch.token_refused()
                await retrying.failed(fault)
            else:
                retrying.worked()
                await link.working()
                await watch.polled()
                await asyncio.sleep(_LOOK_EVERY)

    async def _look(self, watch: Watch) -> None:
        if not self._is_set:
            await self._set()
        info = await self._api.call("getWebhookInfo")
        if info.get("url") != self._url:
            self._is_set = False
            await watch.met_another_poller()
            raise Fault("another program removed or changed the webhook", HTTPStatus.CONFLICT)
        if self._is_held_up(info):
            raise Fault(
                f"Telegram cannot reach it ({info.get('last_error_message')})", HTTPStatus.BAD_GATEWAY
            )

    async def _set(self) -> None:
        await self._api.call(
            "setWebhook",
            url=self._url,
            secret_token=self._secret,
            allowed_updates=KINDS,
            drop_pending_updates=False,
        )
        self._is_set = True
        log.info("Telegram: the webhook is set.")

    def _is_held_up(self, info: Json) -> bool:
        """Ignores old errors: Telegram reports its last error long after the fault has ended."""
        failed_at: float = info.get("last_error_date", 0)
        still_stands = failed_at > max(self._heard_at, time.time() - _ERROR_STANDS_FOR)
        return still_stands and bool(info.get("pending_update_count"))

    async def _take(self, switchboard: Switchboard, request: Request) -> Response:
        if not hmac.compare_digest(request.headers.get(_SECRET_HEADER, "").encode(), self._secret.encode()):
            raise HTTPException(HTTPStatus.FORBIDDEN)
        if not (update := json_object(await body_of(request, _LARGEST_UPDATE))):
            raise HTTPException(HTTPStatus.BAD_REQUEST)
        intake = self._intake = self._intake or Intake(self._api, await self._ask_name(), switchboard)
        await intake.commit([update])
        self._heard_at = time.time()
        tap = update.get("callback_query")
        return Response(background=BackgroundTask(intake.stop_spinner, tap) if tap else None)

    async def _ask_name(self) -> Me:
        """For a process that has not been leader. The bot needs its name to recognise its commands."""
        try:
            return Me.of(await self._api.call("getMe"))
        except Fault:
            raise HTTPException(HTTPStatus.SERVICE_UNAVAILABLE) from None
