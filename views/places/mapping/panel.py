"""One area's land, sea, points and labels."""

import math
from collections.abc import Iterable, Sequence

from PIL import Image, ImageDraw

from eoc.places.coastline import Ring
from eoc.places.points import KM_IN_A_DEGREE, Box, Point
from views.places.mapping.lettering import INK, QUIET_INK, Block, Line, Words, flow
from views.places.mapping.marks import Mark
from views.places.mapping.placing import DOT, NEAR, Pixel, Rectangle, Room, dot_at

TEXT, SMALL = 28, 24

_SEA, _LAND, _SHORE = "#d8e9f3", "#fbf6e6", "#8497a3"
_SMOOTHING = 2  # Pillow draws shapes with hard edges, so they are drawn larger and reduced.
_INSET, _PADDING = 24, 5
_WIDEST_LABEL = 310
_MOST_LANDMARKS = 8


class Panel:
    def __init__(self, area: str, shows: Box, width: int, height: int) -> None:
        self._area, self.size, self._centre = area, (width, height), shows.centre
        across, down = km_of(shows)
        self._per_km = min((width - 2 * _INSET) / across, (height - 2 * _INSET) / down)
        self._shapes = Image.new("RGB", (width * _SMOOTHING, height * _SMOOTHING), _SEA)
        self._pen = ImageDraw.Draw(self._shapes)
        self.labels: list[tuple[Rectangle, Block]] = []

    def draw_land(self, coastline: Iterable[list[Ring]]) -> None:
        frame = Rectangle(0, 0, *self.size)
        for rings in coastline:
            west, south, east, north = Box.round(rings[0])
            if Rectangle(*self._at(Point(north, west)), *self._at(Point(south, east))).touches(frame):
                for index, ring in enumerate(rings):
                    outline = enlarged(map(self._at, ring))
                    self._pen.polygon(outline, _SEA if index else _LAND)
                    self._pen.line(outline, _SHORE, 3)

    def draw_marks(self, marks: Sequence[Mark], landmarks: Iterable[tuple[str, Point]]) -> list[Mark]:
        """`marks` must have the most urgent first. Returns the marks that had no room for a label."""
        spots = [(mark, self._at(mark.point)) for mark in marks if mark.point]
        room = Room(*self.size, [self._scale_bar(), *(dot_at(*at) for _, at in spots)])
        crowded = [mark for mark, at in spots if not self._label(room, mark, at)]
        for mark, at in reversed(spots):
            self._dot(at, DOT, mark.worst.colour)
        for name, point in landmarks:
            if len(self.labels) <= _MOST_LANDMARKS:
                self._landmark(room, name, self._at(point))
        return crowded

    def picture(self) -> Image.Image:
        picture = self._shapes.reduce(_SMOOTHING)
        pen = ImageDraw.Draw(picture)
        for where, block in self.labels:
            block.write(pen, where.left, where.top, halo=3)
        return picture

    def _label(self, room: Room, mark: Mark, at: Pixel) -> bool:
        name = Words(mark.name.removesuffix(f", {self._area}"), TEXT).cut_to(_WIDEST_LABEL)
        groups = [[name], *([sign] for sign in signs_of(mark))]
        block = flow(groups, _WIDEST_LABEL)
        if where := room.find(at, block.width + 2 * _PADDING, block.height):
            self.labels.append((where._replace(left=where.left + _PADDING), block))
            self._pen.rectangle(enlarged([where[:2], where[2:]]), "white", _SHORE, 2)
            self._pen.line(enlarged([at, where.nearest_to(*at)]), INK, 3)
        return where is not None

    def _landmark(self, room: Room, name: str, at: Pixel) -> None:
        block = Block([[Words(name, SMALL, QUIET_INK).cut_to(_WIDEST_LABEL)]])
        if room.take(dot_at(*at, 4)) and (where := room.find(at, block.width, block.height, NEAR)):
            self.labels.append((where, block))
            self._dot(at, 5, QUIET_INK)

    def _dot(self, at: Pixel, radius: int, colour: str) -> None:
        left, top, right, bottom = dot_at(*at, radius)
        self._pen.ellipse(enlarged([(left, top), (right, bottom)]), colour, "white", 3)

    def _scale_bar(self, indent: int = 0) -> Rectangle:
        most = self.size[0] / 5 / self._per_km
        power = 10 ** math.floor(math.log10(most))
        km = max(step * power for step in (1, 2, 5) if step * power <= most)
        block, bottom = Block([[Words(f"{km:g} km", SMALL, QUIET_INK)]]), self.size[1] - 14
        left = indent + 14
        self._pen.line(enlarged([(left, bottom), (left + km * self._per_km, bottom)]), QUIET_INK, 8)
        where = Rectangle(left, bottom - block.height - 6, left + max(block.width, km * self._per_km), bottom)
        self.labels.append((where, block))
        return where

    def _at(self, point: Point) -> Pixel:
        per_degree = self._per_km * KM_IN_A_DEGREE
        across = (point.longitude - self._centre.longitude) * math.cos(math.radians(self._centre.latitude))
        down = self._centre.latitude - point.latitude
        return self.size[0] / 2 + across * per_degree, self.size[1] / 2 + down * per_degree


def signs_of(mark: Mark) -> Line:
    return [Words(count.text, TEXT, count.sign.colour, bold=True) for count in mark.counts]


def km_of(box: Box) -> tuple[float, float]:
    """Width and height, each at least 8 km, so that a single point still shows its surroundings."""
    across = (box.east - box.west) * math.cos(math.radians(box.centre.latitude))
    return max(across * KM_IN_A_DEGREE, 8), max((box.north - box.south) * KM_IN_A_DEGREE, 8)


def enlarged(pixels: Iterable[Pixel]) -> list[Pixel]:
    return [(x * _SMOOTHING, y * _SMOOTHING) for x, y in pixels]
