"""Which panels a map has, what each shows, and what is left to list under them."""

from dataclasses import dataclass

from eoc.places import points
from eoc.places.gazetteer import COUNTRY, Gazetteer
from eoc.places.points import Box, Point
from views.places.mapping.marks import Mark, by_spot

# In degrees. For a wider area, the panel zooms in on the part that has marks.
_WIDEST = 0.6
_CLOSEST, _SURROUNDINGS = 0.13, 0.03


@dataclass(frozen=True)
class Part:
    title: str
    shows: Box
    marks: list[Mark]
    whole: list[Mark]
    """Figures reported for the area as a whole."""
    landmarks: list[tuple[str, Point]]


@dataclass(frozen=True)
class Plan:
    parts: list[Part]
    whole: list[Mark]
    """Figures for a whole area that has no panel, or for the country."""
    unplaced: list[Mark]


def plan(known: Gazetteer, marks: list[Mark], area: str) -> Plan:
    """Plan for one area, or else for each area with marks. Marks with no known area are always listed."""
    marks = by_spot(m for m in marks if not area or m.area == area or not (m.area or m.whole or m.point))
    wanted = [area] if area else [key for key in (*known.areas, "") if any(m.area == key for m in marks)]
    parts = {key: part for key in wanted if (part := _part(known, key, marks))}
    return Plan(
        list(parts.values()) or _overview(known),
        [mark for mark in marks if mark.whole and mark.whole not in parts],
        [mark for mark in marks if not mark.whole and not mark.point],
    )


def _part(known: Gazetteer, area: str, marks: list[Mark]) -> Part | None:
    located = [mark for mark in marks if mark.area == area and mark.point]
    spots, box = [mark.point for mark in located if mark.point], points.boxes_of(known.areas).get(area)
    if not spots and not box:
        return None
    if box and (not spots or box.east - box.west <= _WIDEST):
        shows = Box.round([*box.corners, *spots])
    else:
        shows = _surrounding(Box.round(spots))
    landmarks = [(p.name, p.point) for p in known if p.point and p.point not in spots and p.within == area]
    whole = [mark for mark in marks if area and mark.whole == area]
    return Part(known[area or COUNTRY].name, shows, located, whole, landmarks)


def _surrounding(box: Box) -> Box:
    latitude, longitude = box.centre
    least = Box(longitude - _CLOSEST, latitude - _CLOSEST, longitude + _CLOSEST, latitude + _CLOSEST)
    west, south, east, north = (
        edge + _SURROUNDINGS * side for edge, side in zip(box, (-1, -1, 1, 1), strict=True)
    )
    return Box.round([*least.corners, *Box(west, south, east, north).corners])


def _overview(known: Gazetteer) -> list[Part]:
    """Show the whole country, for when no area has a panel."""
    boxes = points.boxes_of(known.areas)
    if not boxes:
        return []
    shows = Box.round(corner for box in boxes.values() for corner in box.corners)
    return [Part("", shows, [], [], [(known[key].name, box.centre) for key, box in boxes.items()])]
