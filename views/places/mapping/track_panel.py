"""The island groups with their worst warnings, and each cyclone's reported track. No forecast is drawn."""

import math
from collections.abc import Sequence
from itertools import accumulate, cycle, pairwise

from eoc.places.points import Box, Point
from eoc.warnings.advisories.advisory import Fix
from locales.phrase import Phrase
from locales.wording import Wording
from views.places.mapping.lettering import INK, QUIET_INK, Block, Line, Words, flow
from views.places.mapping.panel import SMALL, TEXT, Panel, enlarged, km_of
from views.places.mapping.placing import FAR, Pixel, Rectangle, Room, dot_at, steps_along
from views.places.mapping.warning_plan import Cyclone, Group, beside
from views.warnings.level_signs import Signed

_LEVEL_COLOURS = ("#c00021", "#b85c00", "#1558b0", QUIET_INK)
_TRACK_COLOURS = ("#4a148c", "#00594f")

_COLUMN, _EDGE, _PADDING, _BETWEEN = 356, 10, 7, 8
_SURROUND = 70
_LOWEST, _TALLEST = 560, 860
_EYE, _FIX, _GROUP = 21, 7, 13
_WIDEST_NAME = 340
_BETWEEN_DATES = 70
_LEADER = "#6b7c87"


class TrackPanel(Panel):
    """The groups are tiny at this scale, so their labels go in a column, away from the cyclones."""

    def __init__(
        self, say: Wording, groups: Sequence[Group], cyclones: Sequence[Cyclone], width: int
    ) -> None:
        self._say, self._cyclones = say, [cyclone for cyclone in cyclones if cyclone.track]
        corners = [corner for group in groups for corner in group.box.corners]
        self._home = home = Box.round(corners).centre.longitude
        fixes = [beside(fix.point, home) for cyclone in self._cyclones for fix in cyclone.track]
        shows = Box.round([*corners, *fixes])
        from_north = sorted(groups, key=lambda group: -group.box.centre.latitude)
        self._groups = [(group, self._group_label(group)) for group in from_north]
        (across, down), room = km_of(shows), width - _COLUMN - 2 * _SURROUND
        column = sum(block.height + 2 * _PADDING + _BETWEEN for _, block in self._groups) + 2 * _EDGE
        natural = round(room * down / across) + 2 * _SURROUND
        super().__init__("", shows, width, max(min(natural, _TALLEST), _LOWEST, column))
        self._per_km = min(room / across, (self.size[1] - 2 * _SURROUND) / down)
        self._is_column_west = shows.centre.longitude > home
        self._shift = _COLUMN / 2 if self._is_column_west else -_COLUMN / 2

    def draw_warnings(self) -> None:
        width, height = self.size
        left = 0 if self._is_column_west else width - _COLUMN
        taken = [Rectangle(left, 0, left + _COLUMN, height), self._scale_bar(_COLUMN * self._is_column_west)]
        leaders = self._draw_groups(left + _EDGE)
        tracks = [[self._place(fix) for fix in cyclone.track] for cyclone in self._cyclones]
        taken += [dot_at(*at, _GROUP + 4) for at, _ in leaders]
        for spots, colour in zip(tracks, cycle(_TRACK_COLOURS)):
            self._pen.line(enlarged(spots), colour, 7, "curve")
            taken += [dot_at(*spots[-1], _EYE), *(dot_at(*at, _FIX) for at in spots)]
        lines = [step for spots in tracks for leg in pairwise(spots) for step in steps_along(*leg)]
        for cyclone, spots, colour in zip(self._cyclones, tracks, cycle(_TRACK_COLOURS)):
            rooms = Room(width, height, taken + lines), Room(width, height, taken)
            taken += self._name(cyclone, spots[-1], colour, rooms)
        room = Room(width, height, taken + lines)
        for cyclone, spots, colour in zip(self._cyclones, tracks, cycle(_TRACK_COLOURS)):
            self._date(room, cyclone.track, spots, colour)
            self._draw_fixes(cyclone.track, spots, colour)

    def _group_label(self, group: Group) -> Block:
        room, gravest = _COLUMN - 2 * (_EDGE + _PADDING), group.gravest
        lines = flow([[Words(self._say.inline(group.name), TEXT + 2, bold=True)]], room).lines
        if gravest:
            # If the level's name does not fit, show only its shape. The list under the map has both.
            whole, short = (
                flow(words_of(gravest, self._say.inline(said), SMALL + 2), room).lines
                for said in (gravest.phrase, gravest.name)
            )
            lines += whole if len(whole) == 1 else short
        for cyclone, km in group.distances:
            name = f"{self._say.inline(cyclone.name)}:" if len(group.distances) > 1 else ""
            said = f"{name} {'≈' * cyclone.track[-1].is_rough}{write_km(km)}".strip()
            lines += flow([[Words(said, SMALL + 2)]], room).lines
        return Block(lines)

    def _draw_groups(self, left: float) -> list[tuple[Pixel, Pixel]]:
        """Returns the line from each group to its label."""
        spots = [self._at(group.box.centre) for group, _ in self._groups]
        heights = [block.height + 2 * _PADDING for _, block in self._groups]
        tops = _stacked([y for _, y in spots], heights, self.size[1])
        leaders = []
        for (group, block), at, top, height in zip(self._groups, spots, tops, heights, strict=True):
            where = Rectangle(left, top, left + _COLUMN - 2 * _EDGE, top + height)
            leaders.append((at, (where.right if self._is_column_west else where.left, top + height / 2)))
            self._pen.line(enlarged(leaders[-1]), _LEADER, 3)
            self._box(where, block, _colour_of(group.gravest))
        for (group, _), at in zip(self._groups, spots, strict=True):
            if group.gravest and not group.gravest.is_lesser:
                self._sign(at, group.gravest.rank)
            else:
                self._pen.rectangle(enlarged(_corners(dot_at(*at, 4))), _LEADER)
        return leaders

    def _sign(self, at: Pixel, rank: int) -> None:
        """Draw the same shape that the level has in the list."""
        circle, colour = (*enlarged([at])[0], _GROUP * 2), _LEVEL_COLOURS[rank]
        if rank < 2:
            self._pen.regular_polygon(circle, 3 + rank, 45 * rank, colour, "white", 2)
        else:
            self._pen.ellipse(enlarged(_corners(dot_at(*at, 9))), colour if rank == 2 else "white", colour, 4)

    def _name(self, cyclone: Cyclone, at: Pixel, colour: str, rooms: Sequence[Room]) -> list[Rectangle]:
        """Draw the cyclone's label, away from the tracks if possible. Returns the space that it covers."""
        latest = cyclone.track[-1]
        said = [Words(self._say.inline(cyclone.name), TEXT + 4, colour, bold=True)]
        if latest.category:
            said.append(Words(self._say.inline(category_of(latest)), SMALL + 2, colour, bold=True))
        if when := self._when(latest):
            said.append(Words(when, SMALL + 2, colour))
        block = Block([line for words in said for line in flow([[words]], _WIDEST_NAME).lines])
        size = block.width + 2 * _PADDING, block.height + 2 * _PADDING
        for room in rooms:
            if where := room.find(at, *size, (*FAR, 240, 320)):
                self._pen.line(enlarged([at, where.nearest_to(*at)]), INK, 2)
                self._box(where, block, colour)
                return [where, *steps_along(at, where.nearest_to(*at))]
        return []

    def _date(self, room: Room, track: Sequence[Fix], spots: Sequence[Pixel], colour: str) -> None:
        """Label the positions with their times, oldest first, skipping those that are too close together."""
        dated = [spots[-1]]
        for fix, at in zip(track[:-1], spots, strict=False):
            if not fix.at or min(math.dist(at, other) for other in dated) < _BETWEEN_DATES:
                continue
            block = Block([[Words(self._when(fix), SMALL, colour)]])
            if where := room.find(at, block.width, block.height, (14, 26, 44, 70)):
                self._pen.line(enlarged([at, where.nearest_to(*at)]), colour, 2)
                self.labels.append((where, block))
                dated.append(at)

    def _draw_fixes(self, track: Sequence[Fix], spots: Sequence[Pixel], colour: str) -> None:
        """An approximate position is hollow. The latest position is larger, and shows the category."""
        for number, (fix, at) in enumerate(zip(track, spots, strict=True), 1):
            spot = enlarged(_corners(dot_at(*at, _EYE if number == len(track) else _FIX)))
            self._pen.ellipse(spot, *(("white", colour, 5) if fix.is_rough else (colour, "white", 2)))
        if category := track[-1].category:
            x, y = enlarged([spots[-1]])[0]
            block = Block([[Words(str(category), TEXT * 2, colour if track[-1].is_rough else "white", True)]])
            block.write(self._pen, x - block.width / 2, y - block.height / 2)

    def _when(self, fix: Fix) -> str:
        when = f"{fix.at.astimezone(self._say.zone):%d/%m %H:%M}" if fix.at else ""
        return f"{'≈' * fix.is_rough} {when}".strip()

    def _box(self, where: Rectangle, block: Block, colour: str) -> None:
        self._pen.rectangle(enlarged(_corners(where)), "white", colour, 2 if colour == _LEADER else 6)
        self.labels.append((where._replace(left=where.left + _PADDING, top=where.top + _PADDING), block))

    def _place(self, fix: Fix) -> Pixel:
        return self._at(beside(fix.point, self._home))

    def _at(self, point: Point) -> Pixel:
        x, y = super()._at(point)
        return x + self._shift, y


def words_of(warning: Signed, text: str, size: int) -> list[Line]:
    """Words for `flow`. A serious warning is bold, with its level's shape and colour."""
    if warning.is_lesser:
        return [[Words(word, size)] for word in text.split()]
    colour = _LEVEL_COLOURS[warning.rank]
    return [[Words(word, size, colour, bold=True)] for word in (warning.shape, *text.split())]


def category_of(fix: Fix) -> Phrase:
    return Phrase("map.warnings.category", category=fix.category)


def write_km(km: float) -> str:
    """Round to 10 km, because positions come in tenths of a degree."""
    return "<10 km" if km < 10 else f"{round(km, -1):,.0f} km"


def _colour_of(warning: Signed | None) -> str:
    return _LEVEL_COLOURS[warning.rank] if warning and not warning.is_lesser else _LEADER


def _stacked(middles: Sequence[float], heights: Sequence[int], room: int) -> list[float]:
    """The top of each label, as close to its group's height as the other labels allow."""
    below = list(accumulate(height + _BETWEEN for height in reversed(heights)))[::-1]
    tops: list[float] = []
    free: float = _EDGE
    for middle, height, needed in zip(middles, heights, below, strict=True):
        tops.append(max(free, min(middle - height / 2, room - _EDGE - needed + _BETWEEN)))
        free = tops[-1] + height + _BETWEEN
    return tops


def _corners(where: Rectangle) -> list[Pixel]:
    return [where[:2], where[2:]]
