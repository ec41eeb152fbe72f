"""A file or a location that came with a message."""

from typing import Literal

from pydantic import BaseModel


class File(BaseModel, frozen=True):
    kind: Literal["photo", "voice", "audio", "video", "document", "location"]
    handle: str = ""
    """The channel's own id for the file."""
    path: str = ""
    """Within the attachments folder, if the channel has already put it there."""
    name: str = ""
    size: int = 0
    latitude: float | None = None
    longitude: float | None = None
