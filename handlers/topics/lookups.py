"""Looking things up."""

from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.work import attachments
from handlers.command.model import BySms, Command, leading, rest
from handlers.readers.basic import REFERENCE
from handlers.readers.parties import PARTY
from locales.phrase import Phrase


def mine(desk: Desk) -> None:
    notices.answer(
        desk, Notice(Phrase("mine.title", name=desk.actor.name, person=desk.actor.id), view="mine")
    )


def tasks(desk: Desk, to: Party | None = None) -> None:
    notices.answer(desk, Notice(Phrase("tasks.title", holder=to), view="tasks"))


def status(desk: Desk) -> None:
    notices.answer(desk, Notice(Phrase("status.title", at=desk.now), view="status"))


def show(desk: Desk, ref: str) -> None:
    record = records.get(desk, ref)
    notices.answer(desk, Notice(Phrase("card"), record, view="history"))
    for attachment in attachments.of_record(desk, record):
        notices.answer(desk, attachments.notice_of(record, attachment))


COMMANDS = (
    Command("mine", mine, by_sms=BySms.PERSONAL),
    Command("tasks", tasks, (rest("to", PARTY, required=False),), by_sms=BySms.PERSONAL),
    Command("show", show, (leading("ref", REFERENCE),), by_sms=BySms.PERSONAL),
    Command("status", status, by_sms=BySms.PERSONAL),
)
