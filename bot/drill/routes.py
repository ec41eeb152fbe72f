"""The drill's site: the web channel's routes, with a free choice of role. Only this machine may use it."""

from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route

from bot.channels.channel import Switchboard
from bot.channels.web.channel import WebChannel
from bot.channels.web.guard import OwnSiteOnly
from bot.channels.web.routes import ChatRoutes
from bot.channels.web.serving import answer, static_routes
from bot.config.settings import is_loopback
from bot.drill import stage
from bot.drill.guide import guide_for
from bot.drill.scenario import Scenario
from locales.catalogue import BOTH, languages


def drill_routes(scenario: Scenario, channel: WebChannel, switchboard: Switchboard) -> list[BaseRoute]:
    async def chosen_role(request: Request) -> str:
        part = request.query_params.get("as", "")
        if part not in scenario.cast or not scenario.cast[part].playable:
            raise HTTPException(403)
        return stage.account_of(part)

    async def guide(request: Request) -> Response:
        part = request.query_params.get("as", "")
        return answer(await switchboard.read(lambda desk: guide_for(desk, scenario, part)))

    async def choose_language(request: Request) -> Response:
        language = request.query_params.get("language", "")
        if language not in (*languages(), BOTH):
            raise HTTPException(400)
        await switchboard.write(lambda desk: stage.speak(desk, scenario, language))
        return answer({})

    routes = [
        *ChatRoutes(channel, switchboard, chosen_role).routes(),
        Route("/drill/guide", guide),
        Route("/drill/language", choose_language, methods=["POST"]),
        *static_routes("", Path(__file__).parent / "static"),
    ]
    return [Mount("", routes=routes, middleware=[Middleware(OwnSiteOnly, is_loopback)])]
