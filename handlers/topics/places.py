"""Looking up a place, and correcting it."""

import re

from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.notices import Notice
from eoc.places import editing as places
from eoc.places import gazetteer
from eoc.places.gazetteer import Place
from eoc.places.points import Point, take_point
from eoc.work import attachments
from handlers.command.model import Command, Field, Reading
from handlers.command.model import Place as Stands
from handlers.readers.basic import Reader, Taken
from handlers.topics.maps import MAP
from locales.catalogue import vocabulary
from locales.folding import squash
from locales.phrase import Phrase, Refusal
from views.places import posts as said

_LOOKS_LIKE_A_POINT = re.compile(r"[0-9][.,°][0-9]|[0-9]°|[-−][0-9]+[ ,]+[-−]?[0-9]|[0-9][ ,]+[-−][0-9]")


class PointReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        before, point = take_point(text)
        return (str(point), "") if point and not before else None

    def in_file(self, file: File) -> str | None:
        if file.latitude is None or file.longitude is None:
            return None
        return str(Point(file.latitude, file.longitude))

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.point", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        return len(text.split()) == 1 or not re.search(r"[^\W\d]{2}", text)


def place(
    desk: Desk, name: str = "", area: str = "", point: str = "", same: str = "", wish: str = ""
) -> None:
    """`wish` is `new` to add a separate place with the same name, or `point` to be asked for the point."""
    if not name:
        notices.answer(desk, said.adrift(desk))
    elif same:
        notices.answer(desk, _merge(desk, name, same))
    elif wish == "new":
        notices.answer(desk, _set_apart(desk, name, area, take_point(point)[1]))
    else:
        notices.answer(desk, _show_or_locate(desk, name, area, point))


def _show_or_locate(desk: Desk, name: str, area: str, point: str) -> Notice:
    found, given = _named(desk, name), take_point(point)[1]
    if area and not name.startswith("#"):
        here = [p for p in found if p.within == area] or [p for p in found if not p.within]
        if found and not here and not gazetteer.of(desk).is_region(found[0].key):
            return said.move_or_add(desk, found, area, point)
        found = here or found
    if len(found) > 1:
        return said.which(desk, name, found, f"/place {{}} {point}".strip())
    if not found:
        if not (area or given):
            return said.not_found(desk, name)
        return said.described(desk, places.add(desk, name, area, given))
    if given or (area and (area != found[0].within or name.startswith("#"))):
        return said.described(desk, places.locate(desk, found[0], area, given))
    return said.described(desk, gazetteer.of(desk)[found[0].key])


def _merge(desk: Desk, name: str, same: str) -> Notice:
    spelling, into = _one(desk, name), gazetteer.of(desk)[_one(desk, same).key]
    return said.merged(desk, spelling, places.merge(desk, spelling, into))


def _set_apart(desk: Desk, name: str, area: str, point: Point | None) -> Notice:
    """Undo a merge, or add another place with the same name."""
    known, found = gazetteer.of(desk), _named(desk, name)
    spellings = (merged for each in found for merged in known.spellings_of(known[each.key].key))
    if merged := next((p for p in spellings if p.code == name or squash(p.name) == squash(name)), None):
        apart = places.locate(desk, merged, area, point) if area or point else places.separate(desk, merged)
        return said.described(desk, apart)
    if not (area or point):
        return _show_or_locate(desk, name, "", "")
    spelt = found[0].bare_name if name.startswith("#") else name
    return said.described(desk, places.add(desk, spelt, area, point))


def _named(desk: Desk, name: str) -> list[Place]:
    if not name.startswith("#"):
        return gazetteer.of(desk).matching(name)
    if coded := gazetteer.of(desk).coded(name):
        return [coded]
    raise Refusal("place.no-such", name=name[:40], usage=Phrase("usage.place"))


def _one(desk: Desk, name: str) -> Place:
    found = _named(desk, name)
    if not found:
        raise Refusal("place.no-such", name=name[:40], usage=Phrase("usage.place"))
    if len(found) > 1:
        raise Refusal("place.which", name=name, example=gazetteer.of(desk).label(found[0].key))
    return found[0]


def _read(desk: Desk, text: str) -> Reading:
    text, _, same = (part.strip() for part in " ".join(text.split()).partition("="))
    if same:
        return Reading({"name": text, "same": same})
    known, (before, _, last) = gazetteer.of(desk), text.rpartition(" ")
    wish = vocabulary("words.place", ("new", "point")).get(last) if before else None
    if wish and not known.matching(text):
        text = before
    else:
        wish = None
    text, point = take_point(text)
    if _LOOKS_LIKE_A_POINT.search(text) and not known.matching(text):
        raise Refusal("unread.point", text=text[-40:])
    is_whole_name = any(squash(text) == squash(found.name) for found in known.matching(text))
    name, area = (text, "") if is_whole_name else known.split_area(text)
    given = {"name": name, "area": area, "point": str(point or _replied_to(desk) or ""), "wish": wish}
    return Reading({field: value for field, value in given.items() if value})


def _replied_to(desk: Desk) -> Point | None:
    """The newest location on the record whose message or card they replied to."""
    if desk.origin.tapped or len(desk.origin.about) != 1:
        return None
    for file in reversed(attachments.of_record(desk, records.get(desk, desk.origin.about[0]))):
        if file.latitude is not None and file.longitude is not None:
            return Point(file.latitude, file.longitude)
    return None


PLACE = Command(
    "place",
    place,
    (
        *(Field(name, Reader(), Stands.HIDDEN, False) for name in ("name", "area", "same", "wish")),
        Field("point", PointReader(), Stands.HIDDEN, lambda answers: answers.get("wish") == "point"),
    ),
    read=_read,
)

COMMANDS = (PLACE, MAP)
