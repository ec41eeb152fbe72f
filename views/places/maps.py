"""The map: open reports, shelters and damage, any one board that has places, or the warnings. All offline."""

from typing import TYPE_CHECKING

from eoc.core.desk import Desk
from eoc.places import gazetteer
from eoc.places.coastline import Ring, read_coastline
from eoc.profile import BUILT_IN
from locales.phrase import Phrase
from locales.wording import Wording
from views.core.in_subprocess import apart
from views.core.page import Page, View
from views.core.post import Drawing, Line, Post
from views.places.mapping import marks
from views.places.mapping.plan import plan
from views.places.mapping.warning_plan import plan_warnings

if TYPE_CHECKING:
    from views.places.mapping.sheet import Sheet


def draw_map(desk: Desk, say: Wording, area: str = "", board: str = "") -> bytes:
    """A PNG. `area` and `board` are keys from the profile, and `board` may also be `marks.REPORTS`."""
    return lay_out(desk, say, area, board).png()


def lay_out(
    desk: Desk, say: Wording, area: str = "", board: str = "", shown: list[marks.Mark] | None = None
) -> "Sheet":
    """`shown`, if given, is drawn instead of the board's current marks."""
    # Imported here because it loads Pillow and matplotlib, which only the drawing process needs.
    from views.places.mapping.sheet import Sheet

    geography = desk.profile.geography
    sheet = Sheet(say, _coastline(desk))
    planned = plan(gazetteer.of(desk), marks.gather(desk, board) if shown is None else shown, area)
    sheet.fill(title_of(desk, area, board), planned, exercise=desk.exercise, credit=geography.credit)
    return sheet


def draw_warnings(desk: Desk, say: Wording, area: str = "") -> bytes:
    return lay_out_warnings(desk, say, area).png()


def lay_out_warnings(desk: Desk, say: Wording, area: str = "") -> "Sheet":
    from views.places.mapping.warning_sheet import WarningSheet

    coastline, credit = _coastline(desk), desk.profile.geography.credit
    sheet, planned = WarningSheet(say, coastline), plan_warnings(desk, coastline, area)
    sheet.fill_warnings(_title_of_warnings(desk, area), planned, exercise=desk.exercise, credit=credit)
    return sheet


def _coastline(desk: Desk) -> list[list[Ring]]:
    file = desk.profile.geography.coastline
    return read_coastline(BUILT_IN / file) if file else []


def _title_of_warnings(desk: Desk, area: str) -> Phrase:
    geography = desk.profile.geography
    return Phrase("map.warnings.title", name=geography.areas.get(area, geography.country).phrase)


def title_of(desk: Desk, area: str, board: str) -> Phrase:
    geography = desk.profile.geography
    name = geography.areas.get(area, geography.country).phrase
    if not board:
        return Phrase("map.title", name=name)
    layer = Phrase("map.reports") if board == marks.REPORTS else desk.profile.boards[board].phrase
    return Phrase("map.title-of", name=name, layer=layer)


def _map(page: Page) -> Post:
    asked = page.notice.says.values["area"], page.notice.says.values["board"]
    drawing = Drawing("map.png", apart(page.desk, page.say, draw_map, *asked))
    return Post([Line(page.say.say(title_of(page.desk, *asked)))], drawing=drawing)


def _warnings_map(page: Page) -> Post:
    area = page.notice.says.values["area"]
    drawing = Drawing("map.png", apart(page.desk, page.say, draw_warnings, area))
    return Post([Line(page.say.say(_title_of_warnings(page.desk, area)))], drawing=drawing)


VIEWS: dict[str, View] = {"map": _map, "warnings-map": _warnings_map}
