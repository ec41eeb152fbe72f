"""How far a point is from the country's nearest coast."""

import json
import math
from collections.abc import Iterator
from functools import cache
from typing import Any

from neoc_bot.eoc.points import KM_IN_A_DEGREE, Point
from neoc_bot.eoc.profile import BUILT_IN, Profile


def km_from(point: Point, profile: Profile) -> float | None:
    """By the great circle, so the 180th meridian is no edge. None if the profile has no coastline."""
    if not profile.geography.coastline:
        return None
    there = _direction(point)
    chord = min((math.dist(there, here) for here in _shore(profile.geography.coastline)), default=None)
    return None if chord is None else math.degrees(2 * math.asin(min(chord / 2, 1))) * KM_IN_A_DEGREE


@cache
def _shore(file: str) -> list[tuple[float, float, float]]:
    return [_direction(point) for point in _points_in(json.loads((BUILT_IN / file).read_bytes()))]


def _points_in(geojson: Any) -> Iterator[Point]:
    if isinstance(geojson, dict):
        geojson = [geojson.get(key) for key in ("features", "geometries", "geometry", "coordinates")]
    if geojson and isinstance(geojson[0], int | float):
        yield Point(geojson[1], geojson[0])
    else:
        for part in geojson or ():
            yield from _points_in(part)


def _direction(point: Point) -> tuple[float, float, float]:
    up, round_ = map(math.radians, point)
    return math.cos(up) * math.cos(round_), math.cos(up) * math.sin(round_), math.sin(up)
