"""A message from the bot, worded for its reader and ready for any channel."""

from collections.abc import Callable
from dataclasses import dataclass, field

from storage.tables import Attachment


@dataclass(frozen=True)
class Line:
    """Plain text, which may hold line breaks. It never holds markup: each channel adds its own."""

    text: str
    bold: bool = False


@dataclass(frozen=True)
class Button:
    label: str
    data: str
    """Comes back as the text of a tap. At most 64 bytes."""


@dataclass(frozen=True)
class Drawing:
    """A picture or a document that is slow to make, so `draw` must be picklable: another process runs it."""

    name: str
    draw: Callable[[], bytes]


@dataclass
class Post:
    lines: list[Line]
    """With a drawing or an attachment, the lines are its short caption."""
    buttons: list[list[Button]] = field(default_factory=list)
    wants_reply: bool = False
    drawing: Drawing | None = None
    attachment: Attachment | None = None
    in_place_of_file: list[Line] = field(default_factory=list)
    """Sent after `lines` if the chat cannot receive the file in any form."""

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)


def snippet(text: str, most: int = 70) -> str:
    """Shorten text to one line. Only for text that is shown in full elsewhere."""
    flat = " ".join(text.split())
    return flat if len(flat) <= most else f"{flat[: most - 1].rstrip()}…"
