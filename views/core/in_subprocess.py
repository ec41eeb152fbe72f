"""Running slow queries in the drawing process, on a separate connection, so that no message is delayed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from eoc.core.centre import Centre
from eoc.core.desk import Desk
from eoc.profile import Profile
from locales.wording import Wording
from storage.database import Database


@dataclass(frozen=True)
class Apart:
    """Picklable, so it can be a `Drawing`'s `draw`. It calls `make(desk, wording, *arguments)`."""

    make: Callable[..., bytes]
    arguments: tuple[Any, ...]
    url: str
    profile: Profile
    languages: tuple[str, ...]
    now: datetime
    scope: tuple[str | None, bool]

    def __call__(self) -> bytes:
        database = Database(self.url)
        try:
            with Centre(database, self.profile, lambda: self.now).reading() as desk:
                desk.file_under(*self.scope)
                say = Wording(self.languages, self.profile.time_zone, self.now, self.profile.wording)
                return self.make(desk, say, *self.arguments)
        finally:
            database.close()


def apart(desk: Desk, say: Wording, make: Callable[..., bytes], *arguments: Any) -> Apart:
    url = desk.centre.database.engine.url.render_as_string(hide_password=False)
    return Apart(make, arguments, url, desk.profile, say.languages, desk.now, (desk.incident, desk.exercise))
