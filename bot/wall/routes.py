"""`/board`: the wall display's page, data and map. Each needs a key."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures.process import BrokenProcessPool
from html import escape
from pathlib import Path
from string import Template

from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import BaseRoute, Route

from bot.channels.channel import Rejected, Switchboard
from bot.channels.configured import links_in
from bot.channels.web.serving import static_routes
from bot.config import Config
from bot.delivery.files import Files
from bot.wall.feed import Feed, Pulse
from eoc.people import wall_keys
from formats.channels import WEB
from locales.catalogue import languages
from locales.wording import Wording

_STATIC = Path(__file__).with_name("static")
_PAGE = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
_SECONDS_IN_EACH_LANGUAGE = 30

Answer = Callable[[Feed, Pulse, Wording], Awaitable[Response]]


def routes(switchboard: Switchboard, config: Config) -> Sequence[BaseRoute]:
    feed = Feed(switchboard, Files(config.attachments, switchboard), [*links_in(config), WEB])
    return [
        _behind_key("/board", feed, _page),
        _behind_key("/board/now", feed, _now),
        _behind_key("/board/map.png", feed, _map),
        *static_routes("/board/static", _STATIC),
    ]


def _behind_key(path: str, feed: Feed, answer: Answer) -> Route:
    async def respond(request: Request) -> Response:
        pulse, language = await feed.pulse(), request.query_params.get("language")
        say = pulse.say.only(language) if language and language in languages() else pulse.say
        if not wall_keys.fits(request.query_params.get("key", ""), pulse.keys):
            return PlainTextResponse(say("wall.refused"), 403)
        if language and language not in languages():
            return PlainTextResponse(say("wall.no-language", languages=languages()), 400)
        try:
            return await answer(feed, pulse, say)
        except (Rejected, BrokenProcessPool):
            return PlainTextResponse(say("wall.silent"), 503)

    async def endpoint(request: Request) -> Response:
        response = await respond(request)
        response.headers["cache-control"] = "no-store"
        return response

    return Route(path, endpoint)


async def _page(feed: Feed, pulse: Pulse, say: Wording) -> Response:
    """The page includes its alarm text, because the alarm is shown when nothing can be fetched."""
    words = {
        name: escape("\n".join(say.only(language)(f"wall.{name}") for language in say.languages))
        for name in ("title", "stale", "silent", "refused")
    }
    return HTMLResponse(_PAGE.substitute(words, language=say.languages[0]))


async def _now(feed: Feed, pulse: Pulse, say: Wording) -> Response:
    began = asyncio.get_running_loop().time()
    picture = await feed.picture(pulse, _language(say))
    now = pulse.now.timestamp() + asyncio.get_running_loop().time() - began
    offset = pulse.now.utcoffset()
    return JSONResponse({"now": now, "offset": offset.total_seconds() if offset else 0, "picture": picture})


async def _map(feed: Feed, pulse: Pulse, say: Wording) -> Response:
    return Response(await feed.map(pulse, _language(say)), media_type="image/png")


def _language(say: Wording) -> str:
    """The languages alternate, because two do not fit at a size that the whole room can read."""
    return say.languages[int(say.now.timestamp() // _SECONDS_IN_EACH_LANGUAGE) % len(say.languages)]
