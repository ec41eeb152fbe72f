"""Whether a CAP polygon or circle touches a box. The answer is None for a shape that marks no area."""

import re
from itertools import pairwise

from eoc.places.points import Box, Point
from eoc.warnings.coast import km_between

_COMMA = re.compile(r" ?, ?")


def polygon_touches(polygon: str, box: Box) -> bool | None:
    try:
        corners = [_point(pair) for pair in _parts(polygon)]
    except ValueError:
        return None
    if len(set(corners)) < 3:
        return None
    edges = list(pairwise(_unwrapped([*corners, corners[0]])))
    return any(
        _encloses(edges, copy.centre) or any(_crosses(*edge, copy) for edge in edges) for copy in _copies(box)
    )


def circle_touches(circle: str, box: Box) -> bool | None:
    """None for a radius of 0, which marks an epicentre and does not show how far the danger reaches."""
    try:
        pair, kilometres = _parts(circle)
        centre, radius = _point(pair), float(kilometres)
    except ValueError:
        return None
    if not radius > 0:
        return None
    return any(km_between(centre, _nearest(centre, copy)) <= radius for copy in _copies(box))


def _parts(shape: str) -> list[str]:
    return _COMMA.sub(",", " ".join(shape.split())).split()


def _point(pair: str) -> Point:
    latitude, longitude = map(float, pair.split(","))
    if not (abs(latitude) <= 90 and abs(longitude) <= 360):
        raise ValueError(pair)
    return Point(latitude, longitude)


def _copies(box: Box) -> list[Box]:
    """The box, and copies 360° east and west of it, because 175° W is also written 185."""
    return [box._replace(west=box.west + turn, east=box.east + turn) for turn in (0, 360, -360)]


def _unwrapped(ring: list[Point]) -> list[Point]:
    """An edge from 179 to -179 goes the short way, unless the ring runs past 180 or round the world."""
    longitudes = {abs(point.longitude) for point in ring}
    if longitudes == {180} or (max(longitudes) > 180 and min(point.longitude for point in ring) >= 0):
        return ring
    unwrapped = ring[:1]
    for point in ring[1:]:
        turns = round((unwrapped[-1].longitude - point.longitude) / 360)
        unwrapped.append(Point(point.latitude, point.longitude + 360 * turns))
    return unwrapped


def _encloses(edges: list[tuple[Point, Point]], point: Point) -> bool:
    y, x = point
    crossings = (
        x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (y1, x1), (y2, x2) in edges if (y1 > y) != (y2 > y)
    )
    return sum(crossings) % 2 == 1


def _crosses(start: Point, end: Point, box: Box) -> bool:
    """Whether the edge touches the box: their bounds overlap, and the box is not all on one side of it."""
    (y1, x1), (y2, x2) = start, end
    if max(x1, x2) < box.west or min(x1, x2) > box.east or max(y1, y2) < box.south or min(y1, y2) > box.north:
        return False
    sides = [
        (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)
        for x in (box.west, box.east)
        for y in (box.south, box.north)
    ]
    return min(sides) <= 0 <= max(sides)


def _nearest(point: Point, box: Box) -> Point:
    return Point(
        min(max(point.latitude, box.south), box.north), min(max(point.longitude, box.west), box.east)
    )
