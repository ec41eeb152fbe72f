"""The card of a task."""

from neoc_bot.eoc import tasks
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout, author
from neoc_bot.views.layouts.requests import form_rows
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line


def _task_rows(page: Page, record: Record) -> list[Line]:
    overdue = record.open and record.due_at and record.due_at < page.desk.now
    due = Phrase("card.overdue", due=record.due_at) if overdue else record.due_at
    rows = page.rows(to=page.name_of(record.holder), sender=author(page, record), due_at=due)
    return rows + form_rows(page, record)


def _task_steps(page: Page, record: Record) -> list[str]:
    if record.status == "assigned":
        return ["ack", "decline", "done"]
    return ["done", "progress", "blocked"] if record.status in tasks.LIVE else []


TASK = Layout(_task_rows, _task_steps)
