"""The card of a record: understood from its first line, always showing the present state."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from neoc_bot.eoc import approvals, authority, delegation, messages, records, tasks
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.page import Page
from neoc_bot.views.post import Button, Line, Post

MARKS = {
    Precedence.FLASH: "🔴",
    Precedence.IMMEDIATE: "🟠",
    Precedence.PRIORITY: "🟡",
    Precedence.ROUTINE: "⚪",
}
LATE_AFTER = timedelta(minutes=5)


@dataclass(frozen=True)
class Layout:
    """What one kind of record shows between its text and its status, and the commands that it offers."""

    rows: Callable[[Page, Record], list[Line]] = lambda page, record: []
    steps: Callable[[Page, Record], list[str]] = lambda page, record: []


def card(page: Page, record: Record) -> Post:
    layout, details = LAYOUTS.get(record.kind, Layout()), record.details
    lines = [
        title(page, record),
        *([Line(record.text)] if record.text else []),
        Line(""),
        *layout.rows(page, record),
    ]
    if record.filed_at - record.sent_at > LATE_AFTER:
        lines.append(Line(page.say("card.late", sent=record.sent_at, filed=record.filed_at)))
    lines += page.rows(
        attachments=details.get("attachments"),
        corrected=details.get("corrected_at"),
        parent=record.parent,
        task=details.get("task"),
        status=records.state_of(record),
        authority=details.get("authority") if record.status != approvals.PENDING else None,
        latest=details.get("latest"),
    )
    if record.status == approvals.PENDING:
        lines.append(Line(page.say("card.how-to-decide")))
    return Post(lines, buttons(page, record))


def title(page: Page, record: Record) -> Line:
    precedence = Precedence(record.precedence)
    kind = Phrase(f"kind.{Kind(record.kind).name.lower()}")
    key = "card.title-pending" if record.status == approvals.PENDING else "card.title"
    what = page.say.inline(Phrase(key, kind=kind))
    return Line(f"{MARKS[precedence]} {record.ref} {page.say.inline(precedence.phrase)} · {what}", bold=True)


def buttons(page: Page, record: Record) -> list[list[Button]]:
    steps = LAYOUTS.get(record.kind, Layout()).steps(page, record)
    if record.status == approvals.PENDING:
        steps = ["approve", "reject", *steps]
    offered = [page.button(step, f"/{step} {record.ref}") for step in steps]
    width = 2 if len(page.say.languages) == 1 else 1 if len(offered) < 3 else 2
    return [offered[start : start + width] for start in range(0, len(offered), width)]


def author(page: Page, record: Record) -> Phrase | str:
    member = page.desk.directory.people.get(record.author_id or 0)
    if member is None:
        return Phrase("party.bot")
    # A drill's cast is named by title already.
    seat = "" if page.desk.centre.drill else page.desk.directory.title_of(member)
    return Phrase("party.person", name=member.name, seat=page.say.inline(seat)) if seat else member.name


def may_task(page: Page) -> bool:
    return page.reader is None or authority.may(page.desk, page.reader, authority.TASKING)


def _message_rows(page: Page, record: Record) -> list[Line]:
    details = record.details
    taken_down = "sender" in details or "received_at" in details
    medium = Phrase(f"medium.{details['medium']}") if details.get("medium") in messages.MEDIA else None
    waits_above = Precedence(record.precedence).urgent and record.status in messages.UNANSWERED
    return page.rows(
        sender=details.get("sender") or author(page, record),
        contact=details.get("contact"),
        medium=medium,
        communicator=author(page, record) if taken_down else None,
        to=page.name_of(record.holder),
        received_at=details.get("received_at", record.sent_at),
        action=details.get("action"),
        acknowledger=Phrase(f"role.{page.desk.profile.procedure.urgent_to}") if waits_above else None,
    )


def _message_steps(page: Page, record: Record) -> list[str]:
    if record.status not in messages.LIVE:
        return []
    first = ["ack"] if record.status in messages.UNANSWERED else []
    return [*first, *(["maketask"] if may_task(page) else []), "close", *(["route"] if first else [])]


def _task_rows(page: Page, record: Record) -> list[Line]:
    overdue = record.open and record.due_at and record.due_at < page.desk.now
    due = Phrase("card.overdue", due=record.due_at) if overdue else record.due_at
    return page.rows(to=page.name_of(record.holder), sender=author(page, record), due_at=due)


def _task_steps(page: Page, record: Record) -> list[str]:
    if record.status == "assigned":
        return ["ack", "decline", "done"]
    return ["done", "progress", "blocked"] if record.status in tasks.LIVE else []


def _request_rows(page: Page, record: Record) -> list[Line]:
    return page.rows(sender=author(page, record), decider=page.name_of(record.holder))


def _request_steps(page: Page, record: Record) -> list[str]:
    if record.status == approvals.PENDING:
        return [] if record.holder == delegation.approver(page.desk) else ["passup"]
    return (
        ["maketask"]
        if record.status == "approved" and "task" not in record.details and may_task(page)
        else []
    )


LAYOUTS: dict[str, Layout] = {
    Kind.MESSAGE: Layout(_message_rows, _message_steps),
    Kind.TASK: Layout(_task_rows, _task_steps),
    Kind.REQUEST: Layout(_request_rows, _request_steps),
    Kind.LOG: Layout(lambda page, record: page.rows(sender=author(page, record), received_at=record.sent_at)),
}
