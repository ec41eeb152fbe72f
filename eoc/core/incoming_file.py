"""A file or a location that came with a message."""

from typing import Literal

from pydantic import BaseModel


class File(BaseModel, frozen=True):
    kind: Literal["photo", "voice", "audio", "video", "document", "location"]
    handle: str = ""
    """What its channel knows the file by."""
    path: str = ""
    """Within the attachments folder, if the channel has already put it there."""
    name: str = ""
    size: int = 0
    latitude: float | None = None
    longitude: float | None = None
