"""The card of a record. Its first line says what it is, and it always shows the current state."""

from datetime import timedelta

from eoc.core import conditions, danger_marks, records, section_numbers
from eoc.core.conditions import Leaning
from eoc.core.kinds import Decision, Details, kind_of
from eoc.core.precedence import Precedence
from eoc.registry import steps as moves
from eoc.work import forwards, threads
from eoc.work.kinds import Message, Request, Task, Work
from locales.catalogue import words
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import layout_of
from views.core.page import Page
from views.core.post import Button, Line, Post, snippet

MARKS = {
    Precedence.FLASH: "🔴",
    Precedence.IMMEDIATE: "🟠",
    Precedence.PRIORITY: "🟡",
    Precedence.ROUTINE: "⚪",
}
_LATE_AFTER = timedelta(minutes=5)
_THREADED = (Message.letter, Task.letter, Request.letter)
_MOST_NOTES = 5


def card(page: Page, record: Record) -> Post:
    layout, details = layout_of(record), Work.of(record)
    lines = [
        title(page, record),
        *layout.summary(page, record),
        *([Line(record.text)] if record.text else []),
        *additions(page, record),
        Line(""),
        *layout.rows(page, record),
    ]
    if is_late(record):
        lines.append(Line(page.say("card.late", sent=record.sent_at, filed=record.filed_at)))
    lines += page.rows(
        attachments=details.attachments,
        corrected=details.corrected_at,
        parent=record.parent or details.about,
        task=details.task,
        status=records.state_of(record),
        authority=details.authority if record.status != Decision.PENDING else None,
        latest=details.latest,
    )
    if record.status == Decision.PENDING:
        lines.append(Line(page.say("card.how-to-decide")))
    return Post(lines, buttons(page, record))


def additions(page: Page, record: Record) -> list[Line]:
    """Lines shown next to the record's text: a forward's author, later notes, and signs of danger."""
    added = threads.words_added(page.desk, record) if record.kind in _THREADED else []
    lines = [Line(page.say.say(label))] if (label := forwards.label(page.desk, record)) else []
    lines += [Line(page.say("card.earlier-notes", ref=record.ref))] if len(added) > _MOST_NOTES else []
    for entry in added[-_MOST_NOTES:]:
        key = "card.correction" if entry.event == "corrected" else "card.note"
        if (
            entry.status == Decision.APPROVED
            and entry.ref
            and entry.actor_id == records.get(page.desk, entry.ref).author_id
        ):
            key = "card.note-not-approved"
        by = entry.actor or Phrase("card.its-sender")
        lines.append(Line(f"{page.say.inline(Phrase(key, ref=entry.ref, by=by, at=entry.at))}: {entry.note}"))
    lines += page.rows(undecided=list(Details.of(record).held_words.values()) if record.open else None)
    lines += page.rows(condition=Details.of(record).condition if record.status != Decision.REJECTED else None)
    alarm = danger_marks.of(record)
    if alarm and (alarm.raised_from is not None or not Precedence(record.precedence).urgent):
        key = "card.danger" if alarm.raised_from is None else "card.raised-for"
        lines.append(Line(f"⚠ {page.say.inline(Phrase(key))}: {alarm.words}"))
    return lines


def lowering(page: Page, record: Record) -> list[list[Button]]:
    before = danger_marks.guessed_from(record) if record.open else None
    if before is None:
        return []
    return [
        [Button(page.say.inline(Phrase("button.lower", precedence=before.phrase)), f"/lower {record.ref}")]
    ]


def gist(page: Page, record: Record) -> str:
    own = layout_of(record).gist
    return own(page, record) if own else pointer(page, record)


def pointer(page: Page, record: Record) -> str:
    """The record's first words and, if they were forwarded, when they were written."""
    written = forwards.brief(record)
    return f"{snippet(record.text)} ({page.say.inline(written)})" if written else snippet(record.text)


def _with_held_words(page: Page, record: Record) -> list[Button]:
    """Decision buttons whose labels say that the decider's earlier words will be included."""
    yes, no = (conditions.held(record, leaning) for leaning in (Leaning.YES, Leaning.NO))
    approve = f"/approve {record.ref}"
    waived = page.button("approve-without", f"{approve} {words('words.decision.unconditional')[0]}")
    approving = [page.button("approve-with", approve), waived] if yes else [page.button("approve", approve)]
    return [*approving, page.button("reject-with" if no else "reject", f"/reject {record.ref}")]


def is_late(record: Record) -> bool:
    return record.filed_at - record.sent_at > _LATE_AFTER


def title(page: Page, record: Record) -> Line:
    if own := layout_of(record).title:
        mark = MARKS[Precedence(record.precedence)] if layout_of(record).marked else "📋"
        return Line(f"{mark} {record.ref} {page.say.inline(own(page, record))}", bold=True)
    precedence = Precedence(record.precedence)
    kind = Phrase(f"kind.{kind_of(record).key}")
    key = "card.title-pending" if record.status == Decision.PENDING else "card.title"
    what = page.say.inline(Phrase(key, kind=kind))
    ref = section_numbers.label(record)
    return Line(f"{MARKS[precedence]} {ref} {page.say.inline(precedence.phrase)} · {what}", bold=True)


def buttons(page: Page, record: Record) -> list[list[Button]]:
    steps = layout_of(record).steps(page, record)
    if record.status == Decision.PENDING:
        steps = ["approve", "reject", *steps]
    offered = [page.button(step, f"/{step} {record.ref}") for step in steps]
    if Details.of(record).held_words and moves.is_waiting(record):
        return [[button] for button in _with_held_words(page, record)]
    width = 2 if len(page.say.languages) == 1 else 1 if len(offered) < 3 else 2
    rows = [offered[start : start + width] for start in range(0, len(offered), width)]
    return rows + layout_of(record).buttons(page, record) + lowering(page, record)
