"""Signing in and out, and recognising a browser by its cookie."""

from dataclasses import dataclass, field
from datetime import timedelta
from typing import Any

from pydantic import BaseModel, Field
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from bot.channels.channel import Switchboard
from bot.channels.web.limits import Allowance
from bot.channels.web.serving import answer, parse, small_body
from eoc.chats import web_chats
from eoc.core.desk import Desk, Origin
from eoc.people import web_codes, web_sessions
from formats.channels import WEB
from locales.catalogue import ENGLISH, catalogue
from locales.phrase import Phrase, Refusal

COOKIE = "neoc-sign-in"
GUESSES_EACH, GUESSES_OVERALL, GUESSES_WITHIN = 10, 200, timedelta(minutes=10)


class _Entering(BaseModel):
    code: str = Field(max_length=40, pattern=r"^[^\x00]*$")
    name: str = Field(default="", max_length=80, pattern=r"^[^\x00-\x1f]*$")


@dataclass
class Door:
    switchboard: Switchboard
    _guesses: Allowance = field(
        default_factory=lambda: Allowance(GUESSES_WITHIN, GUESSES_EACH, GUESSES_OVERALL)
    )

    def routes(self) -> list[Route]:
        return [
            Route("/web/me", self._me),
            Route("/web/sign-in", self._sign_in, methods=["POST"]),
            Route("/web/sign-out", self._sign_out, methods=["POST"]),
        ]

    async def identify(self, request: Request) -> str:
        """A page sends the account it expects, because another person may have signed in on another tab."""
        token = request.cookies.get(COOKIE, "")
        account, noted = await self.switchboard.read(lambda desk: _holder(desk, token))
        if not account or request.query_params.get("as", account) != account:
            raise HTTPException(401)
        if not noted:
            await self.switchboard.write(lambda desk: web_sessions.note_use(desk, token))
        return account

    async def _me(self, request: Request) -> Response:
        return answer(await self.switchboard.read(lambda desk: _about(desk, request.cookies.get(COOKIE, ""))))

    async def _sign_in(self, request: Request) -> Response:
        entering, device = parse(_Entering, await small_body(request)), _device(request)
        now, wording = await self.switchboard.read(lambda desk: (desk.now, desk.wording()))
        if not self._guesses.take(device, now):
            minutes = GUESSES_WITHIN // timedelta(minutes=1)
            return answer({"refusal": wording("sign-in.too-many-guesses", minutes=minutes)}, 429)
        try:
            token = await self.switchboard.write(lambda desk: _enter(desk, entering, request))
        except web_codes.NameNeeded:
            return answer({"refusal": wording("sign-in.name-needed"), "needs": "name"}, 400)
        except Refusal:
            token = None
        if not token:
            return answer({"refusal": wording("sign-in.wrong-code")}, 403)
        self._guesses.give_back(device, now)
        return _with_cookie(request, token, web_sessions.LONGEST)

    async def _sign_out(self, request: Request) -> Response:
        await self.switchboard.write(lambda desk: _leave(desk, request))
        return _with_cookie(request, "", timedelta())


def _holder(desk: Desk, token: str) -> tuple[str, bool]:
    """The token's account, and whether a use of the sign-in was recorded recently."""
    if sign_in := web_sessions.find(desk, token):
        return web_chats.account_of(sign_in.person_id), web_sessions.is_use_noted(desk, sign_in)
    return "", False


def _about(desk: Desk, token: str) -> dict[str, Any]:
    """The sign-in form uses the centre's language, or both, because the reader is not known yet."""
    wording, member = desk.wording(), desk.directory.by_account.get(account := _holder(desk, token)[0])
    keys = (key for key in catalogue(ENGLISH) if key.startswith("sign-in.page."))
    return {
        "account": account,
        "name": member.name if member else "",
        "language": wording.languages[0],
        "words": {key: wording.say(Phrase(key)) for key in keys},
    }


def _enter(desk: Desk, entering: _Entering, request: Request) -> str | None:
    token = web_codes.redeem(desk, entering.code, " ".join(entering.name.split()), _device(request))
    if token:
        _leave(desk, request)  # Otherwise the browser's previous user would still seem reachable there.
    return token


def _leave(desk: Desk, request: Request) -> None:
    if sign_in := web_sessions.find(desk, request.cookies.get(COOKIE, "")):
        with desk.attending(desk.directory.people[sign_in.person_id], Origin(f"{WEB}:", desk.now)):
            web_sessions.end(desk, [sign_in])


def _device(request: Request) -> str:
    return request.client.host if request.client else "?"


def _with_cookie(request: Request, token: str, lasts: timedelta) -> Response:
    """Uses the Origin header, which is already checked, and shows HTTPS even behind a proxy."""
    response, secure = answer({}), request.headers["origin"].startswith("https:")
    age = int(lasts.total_seconds())
    response.set_cookie(COOKIE, token, age, secure=secure, httponly=True, samesite="strict")
    return response
