"""The whole picture, from its title down to its credit, as wide as a phone."""

from collections.abc import Iterable
from io import BytesIO
from itertools import groupby

from PIL import Image, ImageDraw

from eoc.places.coastline import Ring
from locales.phrase import Phrase
from locales.wording import Wording
from views.places.mapping.lettering import QUIET_INK, Block, Line, Words, flow
from views.places.mapping.marks import Mark, by_spot, merged
from views.places.mapping.panel import SMALL, TEXT, Panel, km_of, signs_of
from views.places.mapping.plan import Part, Plan

_WIDTH, MARGIN, GAP = 1080, 30, 20
ROOM = _WIDTH - 2 * MARGIN
_HALF = (ROOM - GAP) // 2
_TITLE, HEADING = 42, 34
# A chat shrinks a picture to fit its longer side, so a taller one would be harder to read.
_ALL_PANELS, _LOWEST, _TALLEST = 1700, 360, 1000
_FEW = 5
_MOST_UNPLACED, _MOST_CROWDED = 80, 12


class Sheet:
    def __init__(self, say: Wording, coastline: list[list[Ring]]) -> None:
        self._say, self._coastline = say, coastline
        self._top = MARGIN
        self.blocks: list[tuple[int, int, Block]] = []
        self.panels: list[tuple[int, int, Panel]] = []

    def fill(self, title: Phrase, plan: Plan, *, exercise: bool, credit: str) -> None:
        self._begin(title, exercise)
        marks = [*plan.whole, *plan.unplaced, *(m for part in plan.parts for m in part.marks + part.whole)]
        if not marks:
            self._write([[Words(self._say.inline(Phrase("map.empty")), HEADING)]])
        for mark in plan.whole:
            self._write(self._whole(mark))
        crowded = self._draw_panels(plan.parts)
        self._list("map.unplaced", plan.unplaced, _MOST_UNPLACED)
        # With several areas, list fewer: the map of a single area has room for the rest.
        most = _MOST_CROWDED if len(plan.parts) > 1 else _MOST_UNPLACED
        self._list("map.crowded", by_spot(crowded), most)
        self._legend(marks)
        self._end(credit)

    def png(self) -> bytes:
        picture = Image.new("RGB", (_WIDTH, self._top + MARGIN), "white")
        for left, top, panel in self.panels:
            picture.paste(panel.picture(), (left, top))
        pen = ImageDraw.Draw(picture)
        for left, top, block in self.blocks:
            block.write(pen, left, top)
        file = BytesIO()
        picture.quantize(256, Image.Quantize.FASTOCTREE).save(file, "png")
        return file.getvalue()

    def _begin(self, title: Phrase, exercise: bool) -> None:
        if exercise:
            self._write([[Words(self._say.inline(Phrase("exercise.mark")), _TITLE, "#b00020", bold=True)]])
        self._write([[Words(self._say.inline(title), _TITLE, bold=True)]])
        self._write([[Words(f"{self._say.now.astimezone(self._say.zone):%d/%m/%Y %H:%M}", TEXT, QUIET_INK)]])

    def _end(self, credit: str) -> None:
        self._top += GAP
        self._write([[Words(credit, SMALL, QUIET_INK)]])

    def _draw_panels(self, parts: list[Part]) -> list[Mark]:
        """An area with many marks gets a whole row. The others are drawn two in a row."""
        quiet = [part for part in parts if len(part.marks) <= _FEW]
        rows = [[part] for part in parts if len(part.marks) > _FEW]
        shares = max(len(rows), 1)
        rows += [quiet[start : start + 2] for start in range(0, len(quiet), 2)]
        spare = _ALL_PANELS - _LOWEST * (len(rows) - shares)
        return [mark for row in rows for mark in self._draw_row(row, spare // shares, alone=len(rows) == 1)]

    def _draw_row(self, row: list[Part], share: int, *, alone: bool) -> list[Mark]:
        width = ROOM if len(row) == 1 else _HALF
        natural = max(round(width * down / across) for across, down in (km_of(part.shows) for part in row))
        roomy = alone or len(row[0].marks) > _FEW
        height = max(min(natural, share, _TALLEST), _LOWEST) if roomy else _LOWEST
        headings = [self._heading(part, width) for part in row]
        top = self._top + GAP + max(heading.height for heading in headings) + 4
        crowded: list[Mark] = []
        for index, (part, heading) in enumerate(zip(row, headings, strict=True)):
            left, panel = MARGIN + index * (_HALF + GAP), Panel(part.title, part.shows, width, height)
            panel.draw_land(self._coastline)
            crowded += panel.draw_marks(part.marks, part.landmarks)
            self.blocks.append((left, self._top + GAP, heading))
            self.panels.append((left, top, panel))
        self._top = top + height
        return crowded

    def _heading(self, part: Part, width: int) -> Block:
        title = flow([[Words(part.title, HEADING, bold=True)]] if part.title else [], width)
        own = flow((group for mark in part.whole for group in self._whole(mark)), width)
        return Block(title.lines + own.lines)

    def _whole(self, mark: Mark) -> list[Line]:
        return [[Words(self._say.inline(Phrase("map.whole", name=mark.name)) + ":", TEXT)], signs_of(mark)]

    def _list(self, key: str, marks: list[Mark], most: int) -> None:
        if not marks:
            return
        self._subheading(self._say.inline(Phrase(key)) + f": {sum(mark.things for mark in marks):,}")
        named, rest = marks[:most], marks[most:]
        if rest:
            more = Phrase("map.more", count=f"{sum(mark.things for mark in rest):,}")
            named.append(merged(self._say.inline(more), rest))
        self._write(_apart([Words(mark.name, TEXT).cut_to(ROOM * 0.7), *signs_of(mark)] for mark in named))

    def _legend(self, marks: list[Mark]) -> None:
        signs = [count.sign for count in merged("", marks).counts] if marks else []
        for heading, group in groupby(signs, lambda sign: sign.heading):
            self._subheading(self._say.inline(heading))
            self._write(
                _apart(
                    [Words(s.shape, TEXT, s.colour, bold=True), Words(self._say.inline(s.meaning), TEXT)]
                    for s in group
                )
            )

    def _subheading(self, text: str) -> None:
        self._top += GAP
        self._write([[Words(text, TEXT, bold=True)]])

    def _write(self, groups: Iterable[Line]) -> None:
        block = flow(groups, ROOM)
        self.blocks.append((MARGIN, self._top, block))
        self._top += block.height


def _apart(groups: Iterable[Line]) -> Iterable[Line]:
    return ([*group[:-1], group[-1].saying(group[-1].text + "   ")] for group in groups)
