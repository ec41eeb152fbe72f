"""The after-action report's charts, as wide as a page and no taller than they need be."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from io import BytesIO
from textwrap import fill, shorten
from typing import Any

_WIDTH, _DPI, _TYPE = 7.0, 150, 8
_ROW, _LEGEND_ROW = 0.33, 0.2
_LABEL = 46
_MOST_COLUMNS, _MOST_TICKS = 48, 8
_STEPS = tuple(timedelta(minutes=length) for length in (5, 15, 30, 60, 180, 360, 720, 1440, 10080))

Series = tuple[str, str, Sequence[float]]
"""A label, a colour, and a value for each row."""


def bars(rows: Sequence[str], series: Sequence[Series], ends: Sequence[str]) -> bytes:
    """A stacked bar for each row, with its text from `ends` after it."""
    axes = _axes(0.2 + _ROW * len(rows) + (_LEGEND_ROW if len(series) > 1 else 0))
    places, reached = range(len(rows)), [0.0] * len(rows)
    for label, colour, values in series:
        drawn = axes.barh(places, values, 0.62, reached, color=colour, label=label)
        reached = [left + value for left, value in zip(reached, values, strict=True)]
    axes.bar_label(drawn, ends, padding=4, size=_TYPE, parse_math=False)
    axes.set_yticks(places, [_fitted(row) for row in rows], parse_math=False)
    axes.set(xticks=[], xlim=(0, max(reached) * 1.18 or 1), ylim=(len(rows) - 0.5, -0.5))
    axes.spines["bottom"].set_visible(False)
    return _png(axes, legend=len(series) > 1)


def step_for(length: timedelta) -> timedelta:
    """The length of time that each column of `columns` should cover."""
    return next((step for step in _STEPS if length / step < _MOST_COLUMNS), _STEPS[-1])


def columns(start: datetime, step: timedelta, series: Sequence[tuple[str, str, Sequence[datetime]]]) -> bytes:
    """How many of each series' times fall in each step. `start` is in the zone to be shown."""
    from matplotlib.ticker import MaxNLocator

    midnight = start.replace(hour=0, minute=0, second=0, microsecond=0)
    zone, start = start.tzinfo, (start - (start - midnight) % step).astimezone(UTC)
    labels, colours, moments = zip(*series, strict=True)
    places = [[(moment - start) // step for moment in own] for own in moments]
    count = max(_MOST_TICKS, *(max(own, default=0) + 1 for own in places))
    axes = _axes(2.1)
    axes.hist(places, range(count + 1), stacked=True, rwidth=0.85, color=colours, label=labels)
    ticks = range(0, count + 1, -(-count // _MOST_TICKS))
    axes.set_xticks(
        ticks, [(start + step * tick).astimezone(zone).strftime("%H:%M\n%d/%m") for tick in ticks]
    )
    axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes.set_axisbelow(True)
    axes.grid(axis="y", color="#e2e2e2")
    return _png(axes, legend=True)


def _fitted(label: str) -> str:
    """Fit the label on two lines at most: one for each language, if there are two."""
    first, _, second = label.partition(" / ")
    if second:
        return "\n".join(shorten(part, _LABEL, placeholder="…") for part in (first, second))
    return fill(label, _LABEL, max_lines=2, placeholder="…")


def _axes(height: float) -> Any:
    from matplotlib.figure import Figure  # It is slow to import.

    axes = Figure((_WIDTH, height), _DPI, layout="constrained").add_subplot()
    axes.spines[["top", "right"]].set_visible(False)
    axes.tick_params(labelsize=_TYPE, length=2)
    return axes


def _png(axes: Any, *, legend: bool) -> bytes:
    if legend:
        axes.figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize=_TYPE)
    picture = BytesIO()
    axes.figure.savefig(picture, format="png")
    return picture.getvalue()
