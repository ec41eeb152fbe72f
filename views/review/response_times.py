"""The after-action report's tables and charts of how long things took."""

from collections.abc import Iterator, Sequence
from datetime import timedelta

from eoc.core.desk import Desk
from eoc.review.after_action import ticks, waits
from eoc.review.after_action.ticks import Ticks
from eoc.review.after_action.waits import Measure, Times, Wait
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.paper.document import Block, Heading, Picture, Table, Text
from views.review import charts as review_charts

_MOST_BARS = 12
_NONE = "–"
_TIMES = ("review.answered", "review.median", "review.slowest", "review.unanswered")
_TICKS = {"on_time": "#2166ac", "late": "#ef8a3c", "unticked": "#c9d1d8"}


def answers(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    everything = waits.of_incident(desk, incident)
    for measure in Measure:
        yield Heading(say.inline(Phrase(f"review.{measure}")))
        if own := [wait for wait in everything if wait.measure is measure]:
            yield Text(say(f"review.{measure}.how"), small=True)
            yield from _by_unit(say, own)
            yield from _by_precedence(say, own) if measure is Measure.ACKNOWLEDGE else ()
        else:
            yield Text(say("review.nothing"))


def checklists(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    yield Heading(say.inline(Phrase("review.checklists")))
    held = [
        (say.inline(desk.directory.name_of(p)), own) for p, own in ticks.by_holder(desk, incident).items()
    ]
    if not held:
        yield Text(say("review.nothing"))
        return
    held.sort(key=lambda pair: -pair[1].late - pair[1].unticked)
    yield Text(say("review.checklists.how"), small=True)
    headings = ("review.unit", *(f"review.{name}" for name in _TICKS), "review.median", "review.slowest")
    yield Table(
        _worded(say, headings),
        [(name, *_tick_cells(own)) for name, own in held],
        (say.inline(Phrase("review.all")), *_tick_cells(ticks.overall(desk, incident))),
    )
    names, shown = zip(*held[:_MOST_BARS], strict=True)
    series = [
        (say.inline(Phrase(f"review.{name}")), colour, [getattr(own, name) for own in shown])
        for name, colour in _TICKS.items()
    ]
    ends = [f"{own.on_time + own.late}/{own.on_time + own.late + own.unticked}" for own in shown]
    yield Picture(review_charts.bars(names, series, ends), say.inline(Phrase("review.checklists.chart")))


def clock(length: timedelta | None) -> str:
    """Digits alone, which line up in a column and read the same in every language."""
    if length is None:
        return _NONE
    minutes, seconds = divmod(round(length.total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def _by_unit(say: Wording, own: Sequence[Wait]) -> Iterator[Block]:
    by_unit = waits.times_by(own, lambda wait: wait.unit)
    named = [
        (say.inline(Phrase(f"unit.{unit}")) if unit else _NONE, times) for unit, times in by_unit.items()
    ]
    # A unit that answered nothing is the slowest of all.
    named.sort(key=lambda pair: timedelta.max if pair[1].median is None else pair[1].median, reverse=True)
    yield Table(
        _worded(say, ("review.unit", *_TIMES)),
        [(name, *_cells(times)) for name, times in named],
        (say.inline(Phrase("review.all")), *_cells(waits.times(own))) if len(named) > 1 else (),
    )
    medians = [(name, times.median) for name, times in named if times.median is not None][:_MOST_BARS]
    if len(medians) > 1 and medians[0][1]:
        names, lengths = zip(*medians, strict=True)
        series = [("", "#2166ac", [length.total_seconds() for length in lengths])]
        chart = review_charts.bars(names, series, [clock(length) for length in lengths])
        yield Picture(chart, say.inline(Phrase("review.medians", measure=Phrase(f"review.{own[0].measure}"))))


def _by_precedence(say: Wording, own: Sequence[Wait]) -> Iterator[Block]:
    grouped = waits.times_by(own, lambda wait: wait.precedence)
    rows = [(say.inline(level.phrase), *_cells(grouped[level])) for level in sorted(grouped)]
    yield Table(_worded(say, ("column.precedence", *_TIMES)), rows)


def _cells(times: Times) -> tuple[str, ...]:
    slowest = f"{clock(times.slowest)} ({times.slowest_ref})" if times.answered else _NONE
    return f"{times.answered:,}", clock(times.median), slowest, f"{times.unanswered:,}"


def _tick_cells(own: Ticks) -> tuple[str, ...]:
    return str(own.on_time), str(own.late), str(own.unticked), clock(own.median), clock(own.slowest)


def _worded(say: Wording, keys: Sequence[str]) -> list[str]:
    return [say.inline(Phrase(key)) for key in keys]
