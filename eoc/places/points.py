"""Points on the earth, and the areas that they lie in."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from eoc.profile.boards import Area

KM_IN_A_DEGREE = 111.2
_OUTLYING_KM = 170
"""An island or a boat within this distance of an area's box belongs to that area."""

_DEGREES = r"([NSEW]?) ?([-+−–]?)([0-9]{1,3}(?:[.,][0-9]+)?) ?°? ?([NSEW]?)"
_ONE = re.compile(_DEGREES, re.IGNORECASE)
_TYPED = r"[-+−–]?[0-9]{1,3}\.[0-9]+°?(?: ?[NSEW])?"
_PAIR = re.compile(rf"(?<![^\s(,:])({_TYPED})(?: ?[,;/] ?|\s+)({_TYPED})\)?$", re.IGNORECASE)


class Point(NamedTuple):
    latitude: float
    longitude: float

    def __str__(self) -> str:
        return f"{self.latitude:.4f}, {self.longitude:.4f}"

    def km_to(self, other: "Point") -> float:
        """Treats the earth as flat, which is accurate enough within a country."""
        across = (self.longitude - other.longitude) * math.cos(math.radians(self.latitude))
        return math.hypot(across, self.latitude - other.latitude) * KM_IN_A_DEGREE


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float

    @classmethod
    def round(cls, points: Iterable[Point]) -> "Box":
        latitudes, longitudes = zip(*points, strict=True)
        return cls(min(longitudes), min(latitudes), max(longitudes), max(latitudes))

    @property
    def corners(self) -> list[Point]:
        return [Point(self.south, self.west), Point(self.north, self.east)]

    @property
    def centre(self) -> Point:
        return Point((self.south + self.north) / 2, (self.west + self.east) / 2)

    def km_to(self, point: Point) -> float:
        latitude = min(max(point.latitude, self.south), self.north)
        return point.km_to(Point(latitude, min(max(point.longitude, self.west), self.east)))


def boxes_of(areas: Mapping[str, Area]) -> dict[str, Box]:
    return {key: Box(*area.box) for key, area in areas.items() if area.box}


def area_at(areas: Mapping[str, Area], point: Point) -> str:
    """The nearest area, or the smallest of those that hold the point; empty if none is near."""
    found = ((box.km_to(point), box.east - box.west, key) for key, box in boxes_of(areas).items())
    km, _, key = min(found, default=(0, 0, ""))
    return key if km <= _OUTLYING_KM else ""


def fits(areas: Mapping[str, Area], area: str, point: Point) -> bool:
    """Could the point be in that area or, if none is given, in the country?"""
    boxes, nearest = boxes_of(areas), area_at(areas, point)
    if area not in boxes:
        return bool(nearest or area or not boxes)
    km = boxes[area].km_to(point)
    return km == 0 or (km <= _OUTLYING_KM and boxes[nearest].km_to(point) > 0)


def read_degrees(text: str, hemispheres: str) -> float | None:
    """`-21.13`, `-21,13` or `21.13° S`. `hemispheres` is `NS` or `EW`."""
    if not (found := _ONE.fullmatch(text.strip())):
        return None
    letter, negative = (found[1] + found[4]).upper(), found[2] not in ("", "+")
    degrees = float(found[3].replace(",", "."))
    if letter not in ("", *hemispheres) or degrees > (90 if hemispheres == "NS" else 180):
        return None
    if negative and letter == hemispheres[0]:
        return None
    return -degrees if negative or letter == hemispheres[1] else degrees


def take_point(text: str) -> tuple[str, Point | None]:
    """Split a text that ends with a latitude and longitude into (the words before, the point or None)."""
    if found := _PAIR.search(text):
        latitude, longitude = read_degrees(found[1], "NS"), read_degrees(found[2], "EW")
        if latitude is not None and longitude is not None:
            return text[: found.start()].rstrip(" \n,:("), Point(latitude, longitude)
    return text, None
