"""Several notices as one post, for a chat that has fallen behind."""

from collections.abc import Sequence
from itertools import accumulate

from eoc.core import records
from eoc.core.kinds import Details
from eoc.core.precedence import Precedence
from eoc.work import forwards
from eoc.work.kinds import Work
from locales.phrase import Phrase
from views.core import cards
from views.core.lists import next_step
from views.core.page import Page
from views.core.post import Line

MOST_DESCRIBED = 20
_MOST_NAMED = 100
_ROOM_FOR_THE_REST = 300


def heading(page: Page, count: int) -> Line:
    return Line(page.say("bundle.title", count=count), bold=True)


def entry(page: Page) -> Line:
    """One notice in a bundle. Text that people wrote is never shortened."""
    notice = page.notice
    if notice.view != "card":
        return Line("\n" + "\n".join(filter(None, (page.say.say(notice.says), notice.quote))))
    record = page.record
    sender = Work.of(record).sender or page.name_of(f"person:{record.author_id or 0}")
    facts = [sender, *([Phrase("list.due", due=record.due_at)] if record.due_at else [])]
    if condition := Details.of(record).condition:
        facts.append(page.row(Phrase("field.condition"), condition).text)
    if label := forwards.label(page.desk, record):
        facts.append(label)
    if cards.is_late(record):
        facts.append(Phrase("bundle.late", sent=record.sent_at))
    if Details.of(record).status_by:  # Its status changed while the notice was queued.
        facts.append(records.state_of(record))
    return Line(
        f"\n{cards.title(page, record).text}\n{record.text}\n{page.say.inline(facts)} {next_step(record)}"
    )


def summary(pages: Sequence[Page], refs: Sequence[str], room: int) -> tuple[list[Line], list[str]]:
    """Any number of reminders within `room`, and the references that it shows.

    The most urgent, which have `pages`, are described; the next are named; the rest are counted.
    """
    say = pages[0].say
    lines = [Line(say("bundle.reminders", count=len(refs)), bold=True)]
    room -= len(lines[0].text) + _ROOM_FOR_THE_REST
    described = _fitting([_reminder(page) for page in pages], room)
    room -= sum(len(text) + 2 for text in described)
    named = _fitting(refs[len(described) : _MOST_NAMED], room)
    lines += map(Line, described)
    if named:
        lines.append(Line(f"\n{say.inline(Phrase('bundle.also'))}: {', '.join(named)}"))
    shown = len(described) + len(named)
    if shown < len(refs):
        lines.append(Line(say("bundle.more", count=len(refs) - shown)))
    return lines, list(refs[:shown])


def _reminder(page: Page) -> str:
    record = page.record
    about = f"{cards.MARKS[Precedence(record.precedence)]} {page.say.say(page.notice.says)}"
    return f"\n{about}\n{cards.gist(page, record)} {next_step(record)}"


def _fitting(texts: Sequence[str], room: int) -> list[str]:
    """As many texts as fit in `room`, counting a separator for each."""
    ends = accumulate(len(text) + 2 for text in texts)
    return [text for text, end in zip(texts, ends, strict=True) if end <= room]
