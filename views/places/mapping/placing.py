"""Finding room for labels, so that none covers another, a point, or the line to another's point."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

DOT = 9
"""The radius of a point's marker."""
NEAR = (14,)
FAR = (14, 34, 60, 90, 130, 180)
"""How far from its point a label may be tried."""

_GAP = 3
# Directions to try, in sixteenths of a circle. Right and left are first: they are easiest to read.
_TURNS = (0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5)

Pixel = tuple[float, float]


class Rectangle(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def touches(self, other: "Rectangle") -> bool:
        across = self.left - _GAP < other.right and other.left < self.right + _GAP
        return across and self.top - _GAP < other.bottom and other.top < self.bottom + _GAP

    def nearest_to(self, x: float, y: float) -> Pixel:
        return min(max(x, self.left), self.right), min(max(y, self.top), self.bottom)


def dot_at(x: float, y: float, radius: float = DOT) -> Rectangle:
    return Rectangle(x - radius, y - radius, x + radius, y + radius)


class Room:
    def __init__(self, width: int, height: int, taken: Iterable[Rectangle]) -> None:
        self._width, self._height, self._taken = width, height, list(taken)
        self._labels: list[Rectangle] = []

    def take(self, wanted: Rectangle) -> bool:
        if free := self._is_free(wanted):
            self._taken.append(wanted)
        return free

    def find(self, at: Pixel, width: float, height: float, reach: Iterable[int] = FAR) -> Rectangle | None:
        """Find and reserve the nearest free place for a label."""
        for wanted in filter(self._is_free, _candidates(at, width, height, reach)):
            line = steps_along(at, wanted.nearest_to(*at))
            if not any(step.touches(label) for label in self._labels for step in line):
                self._taken += [wanted, *line]
                self._labels.append(wanted)
                return wanted
        return None

    def _is_free(self, wanted: Rectangle) -> bool:
        inside = min(wanted.left, wanted.top, self._width - wanted.right, self._height - wanted.bottom) > _GAP
        return inside and not any(map(wanted.touches, self._taken))


def _candidates(at: Pixel, width: float, height: float, reach: Iterable[int]) -> Iterator[Rectangle]:
    for distance in reach:
        for turn in _TURNS:
            across, down = math.cos(turn * math.tau / 16), math.sin(turn * math.tau / 16)
            longer = max(abs(across), abs(down))
            left = at[0] + across / longer * (distance + width / 2) - width / 2
            top = at[1] + down / longer * (distance + height / 2) - height / 2
            yield Rectangle(left, top, left + width, top + height)


def steps_along(start: Pixel, end: Pixel) -> list[Rectangle]:
    """A line, as steps that are too close together for a label to fit between."""
    steps = math.ceil(math.dist(start, end) / (2 * DOT)) or 1
    across, down = (end[0] - start[0]) / steps, (end[1] - start[1]) / steps
    return [dot_at(start[0] + across * step, start[1] + down * step, 0) for step in range(1, steps)]
