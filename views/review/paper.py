"""The after-action report as a paper. It reads a whole incident, so it is made in the drawing process."""

from collections.abc import Iterator, Sequence

from eoc.core import journal
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.kinds import Kind, kind_of
from eoc.core.parties import Party
from eoc.review.after_action import happenings
from eoc.work.kinds import Message, Request, Task
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Entry, Record
from views.activation.card import mode_of
from views.core.post import snippet
from views.paper import stationery
from views.paper.document import Block, Document, Figures, Heading, Picture, Table, Text
from views.review import charts as review_charts
from views.review import response_times

MOST_EVENTS = 100
_MOST_ROUTES, _MOST_REFERENCES, _LONGEST_QUOTE = 30, 6, 160
_TRAFFIC: dict[Kind, str] = {Message: "#9fb1c1", Task: "#2166ac", Request: "#ef8a3c"}


def document(desk: Desk, say: Wording, incident: Record) -> Document:
    marks = [Phrase("exercise.mark")] if incident.exercise else []
    marks += [] if Incident.of(incident).ended_at is not None else [Phrase("review.interim")]
    return Document(
        say.inline(Phrase("review.title")),
        [
            *_overview(desk, say, incident),
            *_traffic(desk, say, incident),
            *_lessons(desk, say, incident),
            *response_times.answers(desk, say, incident),
            *_escalations(desk, say, incident),
            *response_times.checklists(desk, say, incident),
            *_timeline(desk, say, incident),
        ],
        issuer=say.inline(desk.profile.centre.phrase),
        subtitle=f"{snippet(incident.text, _LONGEST_QUOTE)} ({incident.ref})",
        footer=f"{incident.ref} · {say.with_dates().inline(desk.now)}",
        marks=[say.inline(mark) for mark in marks],
    )


def _overview(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    ended = Incident.of(incident).ended_at
    yield stationery.boxes(
        say.with_dates(),
        {"review.began": incident.filed_at, "column.ended_at": ended or Phrase("review.not-ended")},
        {"field.mode": mode_of(desk, incident), "review.lasted": (ended or desk.now) - incident.filed_at},
        *([{"field.trigger": trigger}] if (trigger := Incident.of(incident).trigger) else []),
    )
    totals = happenings.totals(desk, incident)
    notes = {"tasks": say.inline(Phrase("review.of-them-done", done=f"{totals.pop('done'):,}"))}
    yield Figures(
        [(say.inline(Phrase(f"review.{name}")), f"{n:,}", notes.get(name, "")) for name, n in totals.items()]
    )


def _traffic(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    series = [
        (say.inline(Phrase(f"review.{kind.key}s")), colour, filed)
        for kind, colour in _TRAFFIC.items()
        if (filed := happenings.filing_times(desk, incident, kind))
    ]
    if series:
        step = review_charts.step_for(max(max(filed) for *_, filed in series) - incident.filed_at)
        chart = review_charts.columns(incident.filed_at.astimezone(say.zone), step, series)
        yield Picture(chart, say.inline(Phrase("review.traffic", step=step)))


def _lessons(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    yield Heading(say.inline(Phrase("review.lessons")))
    rows = [
        (lesson.ref, say.inline(desk.directory.name_of(Party(lesson.holder))), lesson.text)
        for lesson in happenings.lessons(desk, incident)
    ]
    yield _table(say, ("column.number", "review.unit", "review.lesson"), rows, "review.no-lessons")


def _escalations(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    routes = happenings.escalations(desk, incident)
    rows = [
        (say.inline(route.holder), say.inline(route.reached), _some(route.refs), f"{len(route.refs):,}")
        for route in routes[:_MOST_ROUTES]
    ]
    yield Heading(say.inline(Phrase("review.escalations")))
    headings = ("review.silent", "review.reached", "review.records", "review.count")
    yield _table(say, headings, rows, "review.no-escalations")
    if len(routes) > len(rows):
        yield Text(say("list.more", shown=len(rows), total=len(routes)), small=True)


def _timeline(desk: Desk, say: Wording, incident: Record) -> Iterator[Block]:
    timeline = happenings.timeline(desk, incident, MOST_EVENTS)
    yield Heading(say.inline(Phrase("review.timeline")))
    if timeline.left_out:
        yield Text(say("review.left-out", count=f"{timeline.left_out:,}"), small=True)
    rows = [
        (
            f"{entry.at.astimezone(say.zone):%d/%m %H:%M}",
            say.say(journal.phrase_of(entry)),
            _quote(entry, record),
        )
        for entry, record in timeline.entries
    ]
    yield _table(say, ("column.time", "column.happening", "column.text"), rows, "review.nothing")


def _quote(entry: Entry, record: Record | None) -> str:
    """What the record is about, then what was said with this step."""
    if entry.event == "activated":
        return ""  # The note is the incident's name, which the event's wording already has.
    about = record.text if record and issubclass(kind_of(record), tuple(_TRAFFIC)) else ""
    parts = dict.fromkeys(snippet(text, _LONGEST_QUOTE) for text in (about, entry.note) if text)
    return "\n→ ".join(parts)


def _table(say: Wording, headings: Sequence[str], rows: Sequence[Sequence[str]], empty: str) -> Block:
    return Table([say.inline(Phrase(key)) for key in headings], rows) if rows else Text(say(empty))


def _some(refs: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(refs))
    return ", ".join(distinct[:_MOST_REFERENCES]) + (" …" if len(distinct) > _MOST_REFERENCES else "")
