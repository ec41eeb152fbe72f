"""The card of a task."""

from eoc.core.parties import Party
from eoc.work import task_authority, tasks
from eoc.work.kinds import Task
from storage.tables import Record
from views.core.card_layout import Layout, author
from views.core.page import Page
from views.core.post import Line
from views.work.request_cards import form_rows


def _task_rows(page: Page, record: Record) -> list[Line]:
    due = page.due(record.due_at) if record.open else record.due_at
    rows = page.rows(to=page.name_of(record.holder), sender=author(page, record), due_at=due)
    return rows + form_rows(page, record)


def _task_steps(page: Page, record: Record) -> list[str]:
    if record.status == Task.Status.ASSIGNED:
        # The Chase may have escalated to somebody who cannot accept the task for an agency.
        if (
            page.notice.view == "reminder"
            and page.reader
            and not _is_among(page, task_authority.acceptors(page.desk, record))
        ):
            return (
                ["reassign", "withdraw"]
                if _is_among(page, task_authority.overseers(page.desk, record))
                else []
            )
        return ["ack", "decline", "done"]
    is_owner = record.status in task_authority.STALLED and _is_among(
        page, task_authority.owners_when_stalled(page.desk, record)
    )
    if record.open and (is_owner or record.status == Task.Status.DECLINED):
        return ["reassign", "withdraw"] if is_owner or page.reader is None else []
    first = ["ack"] if tasks.has_unread_update(record) else []
    return [*first, "done", "progress", "blocked"] if record.status in task_authority.LIVE else []


def _is_among(page: Page, parties: list[Party]) -> bool:
    return any(page.reader and page.desk.directory.includes(party, page.reader) for party in parties)


TASK = Layout(Task, _task_rows, _task_steps)
