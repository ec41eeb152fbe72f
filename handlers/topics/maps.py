"""Asking for a map."""

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.places import gazetteer
from eoc.profile import names_of
from handlers.command.model import Command, rest
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal
from views.places.mapping.marks import REPORTS, has_places

_WARNINGS = "warnings"


def show(desk: Desk, about: str = "") -> None:
    area, board = _area_and_board(desk, about)
    if board not in ("", *_layers(desk)):
        raise Refusal("map.no-places", board=desk.profile.boards[board].phrase, key=board)
    view = "warnings-map" if board == _WARNINGS and board not in desk.profile.boards else "map"
    notices.answer(desk, Notice(Phrase("map.asked", area=area, board=board), view=view, has_file=True))


def _area_and_board(desk: Desk, text: str) -> tuple[str, str]:
    """Read an area and a board in either order. A village's name means its area."""
    words = text.split()[:12]
    for cut in range(len(words) + 1):
        first, second = " ".join(words[:cut]), " ".join(words[cut:])
        for where, what in ((first, second), (second, first)):
            area, board = _area(desk, where), _board(desk, what)
            if area is not None and board is not None:
                return area, board
    areas = [area.phrase for area in desk.profile.geography.areas.values()]
    raise Refusal("map.unread", text=text[:40], areas=areas, boards=_layers(desk))


def _area(desk: Desk, text: str) -> str | None:
    known = gazetteer.of(desk)
    if not text or text in known.areas:
        return text
    areas = {known.area_of(place.key) for place in known.matching(text)}
    return areas.pop() if len(areas) == 1 else None


def _board(desk: Desk, text: str) -> str | None:
    """A board in the profile is chosen over a built-in layer of the same name."""
    built_in = vocabulary("words.map", [REPORTS, _WARNINGS])
    return text and (names_of(desk.profile.boards).get(text) or built_in.get(text))


def _layers(desk: Desk) -> list[str]:
    boards = desk.profile.boards
    placed = [key for key, board in boards.items() if has_places(board)]
    return [REPORTS, *placed, *([] if _WARNINGS in boards else [_WARNINGS])]


MAP = Command("map", show, (rest("about", required=False),))
