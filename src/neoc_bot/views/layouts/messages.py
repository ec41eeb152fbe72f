"""The cards of incoming messages and of log entries."""

from neoc_bot.eoc import messages
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout, author, may_task
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line


def _message_rows(page: Page, record: Record) -> list[Line]:
    details = record.details
    taken_down = "sender" in details or "received_at" in details
    medium = Phrase(f"medium.{details['medium']}") if details.get("medium") in messages.MEDIA else None
    waits_above = Precedence(record.precedence).urgent and record.status in messages.UNANSWERED
    unknown = [Line(page.say("sms.unknown-number"))] if details.get("held") else []
    return unknown + page.rows(
        sender=details.get("sender") or author(page, record),
        contact=details.get("contact"),
        medium=medium,
        communicator=details.get("filed_by")
        or (author(page, record) if taken_down and record.author_id else None),
        to=page.name_of(record.holder),
        received_at=details.get("received_at", record.sent_at),
        action=details.get("action"),
        acknowledger=Phrase(f"role.{page.desk.profile.procedure.urgent_to}") if waits_above else None,
    )


def _message_steps(page: Page, record: Record) -> list[str]:
    if record.status not in messages.LIVE:
        return []
    if record.details.get("held") and record.status == "unconfirmed":
        return ["file", "discard"]
    first = ["ack"] if record.status in messages.UNANSWERED else []
    return [*first, *(["maketask"] if may_task(page) else []), "close", *(["route"] if first else [])]


MESSAGE = Layout(_message_rows, _message_steps)
LOG = Layout(lambda page, record: page.rows(sender=author(page, record), received_at=record.sent_at))
