"""Looking things up."""

from neoc_bot.eoc import attachments, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.handlers.command import Command, leading, rest
from neoc_bot.handlers.party_readers import PARTY
from neoc_bot.handlers.readers import REFERENCE
from neoc_bot.locales.phrase import Phrase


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
    Command("mine", mine),
    Command("tasks", tasks, (rest("to", PARTY, required=False),)),
    Command("show", show, (leading("ref", REFERENCE),)),
    Command("status", status),
)
