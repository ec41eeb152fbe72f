"""Helpers for the routes of every page: static files, request validation and JSON answers."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Route

from bot.channels.request_body import body_of

Shape = TypeVar("Shape", bound=BaseModel)

_LARGEST_BODY = 200_000
UNCACHED = {"cache-control": "no-store"}
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def static_routes(prefix: str, folder: Path) -> list[Route]:
    """A route for each file. Sets the media type itself, because Windows may call a script plain text."""

    def route(path: Path) -> Route:
        async def serve(_: Request) -> Response:
            return FileResponse(
                path, headers={"cache-control": "no-cache"}, media_type=_MEDIA_TYPES[path.suffix]
            )

        return Route(f"{prefix}/{path.name.removesuffix('index.html')}", serve)

    return [route(path) for path in folder.iterdir() if path.suffix in _MEDIA_TYPES]


def answer(content: dict[str, Any], status: int = 200) -> Response:
    return JSONResponse(content, status, UNCACHED)


def parse(shape: type[Shape], given: bytes | Mapping[str, str]) -> Shape:
    try:
        return (
            shape.model_validate_json(given)
            if isinstance(given, bytes)
            else shape.model_validate(dict(given))
        )
    except ValidationError:
        raise HTTPException(400) from None


async def small_body(request: Request) -> bytes:
    return await body_of(request, _LARGEST_BODY)
