"""Resuming work after a restore from a backup."""

from datetime import datetime

from sqlmodel import col, select, update

from eoc.chats import web_chats
from eoc.core import journal, kinds, schedules
from eoc.core.desk import Desk
from eoc.core.schedules import Job
from storage.tables import Entry, Inbound, Outbound, Person

NOTE = "restored"


def is_blank(desk: Desk) -> bool:
    return not any(desk.session.exec(select(table).limit(1)).first() for table in (Person, Entry, Inbound))


def take_up(desk: Desk, made_at: datetime, skip_references: int = 0) -> None:
    """Drop waiting notices: they were probably sent after the backup. Chases cover what is still owed."""
    waiting = update(Outbound).where(col(Outbound.state) == "waiting")
    desk.session.exec(waiting.values(state="dropped", due_at=None))
    web_chats.arrange_for(desk, [])  # No sign-in is kept in a backup.
    for letter in kinds.letters() if skip_references else ():
        desk.next_number(letter, step=skip_references)
    # Journalled when the bot next runs, so that until then the logs equal those that were backed up.
    schedules.put(desk, NOTE, schedules.once(made_at))


def note(desk: Desk, made_at: datetime, subject: str) -> None:
    journal.write(desk, "restored", made=made_at)


JOBS: dict[str, Job] = {NOTE: note}
