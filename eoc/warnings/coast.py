"""How far a point is from the country's nearest coast."""

import math
from functools import cache

from eoc.places.coastline import read_coastline
from eoc.places.points import KM_IN_A_DEGREE, Point
from eoc.profile import BUILT_IN, Profile


def km_from(point: Point, profile: Profile) -> float | None:
    """Great-circle distance, which works across the 180th meridian. None if the profile has no coastline."""
    if not profile.geography.coastline:
        return None
    there = _direction(point)
    chord = min((math.dist(there, here) for here in _shore(profile.geography.coastline)), default=None)
    return None if chord is None else _km_of(chord)


def km_between(one: Point, other: Point) -> float:
    return _km_of(math.dist(_direction(one), _direction(other)))


def _km_of(chord: float) -> float:
    return math.degrees(2 * math.asin(min(chord / 2, 1))) * KM_IN_A_DEGREE


@cache
def _shore(file: str) -> list[tuple[float, float, float]]:
    rings = (ring for polygon in read_coastline(BUILT_IN / file) for ring in polygon)
    return [_direction(point) for ring in rings for point in ring]


def _direction(point: Point) -> tuple[float, float, float]:
    up, round_ = map(math.radians, point)
    return math.cos(up) * math.cos(round_), math.cos(up) * math.sin(round_), math.sin(up)
