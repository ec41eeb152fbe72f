"""Charts for a phone's screen or for paper: large type, and as tall as their rows need."""

from io import BytesIO
from typing import Any

Series = tuple[str, str, list[int]]
"""A label, a colour, and a value for each row."""

# Every length is in pixels, down from the top left corner.
PHONE, PAPER = 1080, 2000
_MARGIN = 40
_TITLE, _TEXT, _COUNT = 46, 36, 32
_LEADING = 1.3
_BAR, _GAP, _THINNEST = 44, 18, 6
_TOTALS = 150
_SHORTEST_SCALE = 4  # So that a single task does not look like a full load.
_INK, _QUIET_INK, _WARNING_INK = "#1a1a1a", "#555555", "#b00020"


def stacked_bars(
    title: str, rows: list[str], series: list[Series], empty: str, mark: str = "", width: int = PHONE
) -> bytes:
    """A PNG with a bar for each row, and `mark` above the title. Shows `empty` if all values are zero."""
    sheet = _Sheet(width)
    sheet.paragraph(mark, _TITLE, color=_WARNING_INK, weight="bold")
    sheet.paragraph(title, _TITLE, weight="bold")
    sheet.top += _GAP
    if shown := [one for one in series if any(one[2])]:
        _legend(sheet, shown)
        _bars(sheet, rows, shown)
    else:
        sheet.paragraph(empty, _TEXT, color=_QUIET_INK)
    return sheet.png()


class _Sheet:
    """A figure that is filled from the top, and cut to length at the end."""

    def __init__(self, across: int) -> None:
        # matplotlib is slow to import. Without pyplot it has no global state, and may draw on any thread.
        from matplotlib.backends.backend_agg import FigureCanvasAgg
        from matplotlib.figure import Figure

        self._figure = Figure(dpi=72)  # At 72 dpi, a point is a pixel.
        FigureCanvasAgg(self._figure)
        self.axes = self._figure.add_axes((0, 0, 1, 1))
        self.axes.set_axis_off()
        self.top: float = _MARGIN
        self._across, self.room = across, across - 2 * _MARGIN

    def write(self, left: float, middle: float, text: str, size: int, **style: Any) -> Any:
        style = {"color": _INK, "family": "DejaVu Sans", "va": "center_baseline", **style}
        return self.axes.text(left, middle, text, size=size, parse_math=False, **style)

    def width(self, text: str, size: int, **style: Any) -> float:
        trial = self.write(0, 0, text, size, **style)
        width: float = trial.get_window_extent().width
        trial.remove()
        return width

    def paragraph(self, text: str, size: int, **style: Any) -> None:
        for line in text.splitlines():
            for part in self._wrap(line, size, style):
                self.write(_MARGIN, self.top + size * _LEADING / 2, part, size, **style)
                self.top += size * _LEADING

    def png(self) -> bytes:
        height = round(self.top + _MARGIN)
        self.axes.set(xlim=(0, self._across), ylim=(height, 0))
        self._figure.set_size_inches(self._across / 72, height / 72)
        picture = BytesIO()
        self._figure.savefig(picture, format="png", dpi=72, facecolor="white")
        return picture.getvalue()

    def _wrap(self, line: str, size: int, style: dict[str, Any]) -> list[str]:
        """Break between two languages if possible, else between words, else inside a word."""
        if (width := self.width(line, size, **style)) <= self.room:
            return [line]
        fits = int(len(line) * self.room / width)
        first, _, second = line.partition(" / ")
        if not second:
            cut = space if (space := line.rfind(" ", 0, fits)) > 0 else fits
            first, second = line[:cut], line[cut:].lstrip()
        return [*self._wrap(first, size, style), *self._wrap(second, size, style)]


def _legend(sheet: _Sheet, series: list[Series]) -> None:
    left, line = float(_MARGIN), _TEXT * _LEADING
    for label, colour, _ in series:
        width = _BAR + sheet.width(label, _COUNT)
        if left > _MARGIN and left + width > _MARGIN + sheet.room:
            left, sheet.top = _MARGIN, sheet.top + line
        sheet.axes.barh(sheet.top + line / 2, _COUNT, _COUNT, left, color=colour)
        sheet.write(left + _BAR, sheet.top + line / 2, label, _COUNT)
        left += width + 2 * _GAP
    sheet.top += line + _GAP


def _bars(sheet: _Sheet, rows: list[str], series: list[Series]) -> None:
    """Each label has a line of its own above its bar, as two languages would leave no room beside it."""
    counts = list(zip(*(values for _, _, values in series), strict=True))
    scale = (sheet.room - _TOTALS) / max(_SHORTEST_SCALE, *map(sum, counts))
    for label, row in zip(rows, counts, strict=True):
        sheet.paragraph(label, _TEXT)
        left, middle = float(_MARGIN), sheet.top + _BAR / 2
        for (_, colour, _), count in zip(series, row, strict=True):
            if count:
                width = max(count * scale, _THINNEST)
                _segment(sheet, left, middle, width, colour, f"{count:,}" if count < sum(row) else "")
                left += width
        sheet.write(left + _GAP / 2, middle, f"{sum(row):,}", _TEXT, weight="bold")
        sheet.top += _BAR + _GAP


def _segment(sheet: _Sheet, left: float, middle: float, width: float, colour: str, count: str) -> None:
    sheet.axes.barh(middle, width, _BAR, left, color=colour, edgecolor="white", linewidth=1)
    if count and sheet.width(count, _COUNT) + 4 < width:
        sheet.write(left + width / 2, middle, count, _COUNT, color=_ink_on(colour), ha="center")


def _ink_on(colour: str) -> str:
    from matplotlib.colors import to_rgb

    red, green, blue = to_rgb(colour)
    return _INK if 0.299 * red + 0.587 * green + 0.114 * blue > 0.55 else "white"
