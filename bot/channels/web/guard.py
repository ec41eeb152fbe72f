"""Keeping other websites from acting, or reading, through a person's browser."""

from collections.abc import Callable
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send


class OwnSiteOnly:
    """The host is checked because a website can point its own name at this machine."""

    def __init__(self, app: ASGIApp, is_own_host: Callable[[str], bool], proxied: str = "") -> None:
        """`proxied` is the origin that browsers see, if a proxy stands between them and the bot."""
        self._proxied = proxied
        self._app = app
        self._is_own_host = is_own_host

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._app if self._allows(scope) else PlainTextResponse("Forbidden", 403)
        await answer(scope, receive, send)

    def _allows(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        site = f"{scope['scheme']}://{headers.get('host', '')}"
        try:
            host = urlsplit(site).hostname or ""
        except ValueError:
            return False
        reads = scope["method"] in ("GET", "HEAD")
        origin = headers.get("origin", site if reads else None)
        return self._is_own_host(host) and origin in (site, self._proxied or site)
