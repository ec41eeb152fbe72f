"""The addresses that monitors call."""

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from bot.channels.channel import Switchboard
from bot.config import Config
from bot.health.vitals import condition_of

_FRESH = {"Cache-Control": "no-store"}


def healthz(switchboard: Switchboard) -> Route:
    async def answer(_: Request) -> Response:
        found = await condition_of(switchboard)
        lines = found.faults or ["ok", *(f"down: {part}" for part in found.down)]
        return PlainTextResponse("\n".join(lines) + "\n", 503 if found.faults else 200, _FRESH)

    return Route("/healthz", answer)


def metrics(switchboard: Switchboard, config: Config) -> Route:
    async def answer(_: Request) -> Response:
        # Imported here so that a centre with no Prometheus does not load its library.
        from bot.health.metrics import CONTENT_TYPE, scrape

        return Response(await scrape(switchboard, config), headers=_FRESH, media_type=CONTENT_TYPE)

    return Route("/metrics", answer)
