"""The cards of incoming messages and of log entries."""

from dataclasses import replace

from eoc.boards.kinds import BoardUpdate
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import messages
from eoc.work.kinds import LogEntry, Report
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author, may_task
from views.core.page import Page
from views.core.post import Button, Line


def _message_rows(page: Page, record: Record) -> list[Line]:
    details = Report.of(record)
    taken_down = details.sender or details.received_at is not None
    medium = Phrase(f"medium.{details.medium}") if details.medium in messages.MEDIA else None
    waits_above = Precedence(record.precedence).urgent and record.status in messages.UNANSWERED
    unknown = [Line(page.say("sms.unknown-number"))] if details.held else []
    return unknown + page.rows(
        sender=details.sender or author(page, record),
        contact=details.contact,
        medium=medium,
        communicator=details.filed_by or (author(page, record) if taken_down and record.author_id else None),
        to=page.name_of(record.holder),
        suggested=page.name_of(details.suggested) if details.suggested is not None else None,
        received_at=(details.received_at or record.sent_at),
        action=details.action,
        acknowledger=Phrase(f"role.{page.desk.profile.procedure.urgent_to}") if waits_above else None,
    )


def _message_steps(page: Page, record: Record) -> list[str]:
    if record.status not in messages.LIVE:
        return []
    if Report.of(record).held and record.status == Report.Status.UNCONFIRMED:
        return ["file", "discard"]
    first = ["ack"] if record.status in messages.UNANSWERED else []
    routing = ["route"] if first and _may_direct(page) else []
    return [*first, *(["maketask"] if may_task(page) else []), "close", *routing]


def _suggestion(page: Page, record: Record) -> list[list[Button]]:
    suggested = Report.of(record).suggested
    if not suggested or record.status not in messages.LIVE or not _may_direct(page):
        return []
    label = page.say.inline(Phrase("button.route-to", holder=page.name_of(suggested)))
    return [[Button(label, f"/route {record.ref} {Party(suggested).key}")]]


def _may_direct(page: Page) -> bool:
    return page.reader is None or messages.may_direct(page.desk, page.reader)


MESSAGE = Layout(Report, _message_rows, _message_steps, _suggestion)
LOG = Layout(
    LogEntry, lambda page, record: page.rows(sender=author(page, record), received_at=record.sent_at)
)
BOARD_UPDATE = replace(LOG, kind=BoardUpdate)
