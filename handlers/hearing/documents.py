"""Files that are sent to be read, such as an alert or a staff list. Each is read once its copy is stored."""

from collections.abc import Sequence
from functools import partial

from sqlmodel import col, select

from eoc.core import authority, notices, records
from eoc.core.desk import Desk, Origin
from eoc.work import attachments
from handlers import command_table
from handlers.command.attempts import attempt
from handlers.command.model import Command
from locales.phrase import Phrase
from storage.tables import Attachment

LARGEST = 2_000_000


def due(desk: Desk) -> Sequence[Attachment]:
    found = (
        select(Attachment)
        .where(col(Attachment.due_at) <= desk.now)
        .order_by(col(Attachment.due_at), col(Attachment.id))
    )
    return [attachment for attachment in desk.session.exec(found) if attachment.copy_state != "wanted"]


def _reads_for(desk: Desk, command: Command) -> bool:
    return command.reads_for_anyone or authority.may(desk, desk.actor, command.needs)


def read(desk: Desk, attachment: Attachment) -> None:
    """Read the file with its sender's current authority. With no command, its ending picks the commands."""
    wanted, attachment.due_at = attachment.read_for or {}, None
    sender = desk.directory.people[wanted["person"]]
    with desk.attending(sender, Origin(wanted["chat"], desk.now, about=(attachment.ref,))):
        named = command_table.COMMANDS.get(wanted["command"])
        willing = (
            c for c in command_table.COMMANDS.values() if attachment.name.lower().endswith(c.file_endings)
        )
        readers = [c for c in ([named] if named else willing) if _reads_for(desk, c)]
        content = attachments.content(desk, attachment) if readers and attachment.size <= LARGEST else None
        if content is None or len(content) > LARGEST:
            if named and readers:
                says = Phrase("file.unread", name=attachment.name, megabytes=LARGEST // 1_000_000)
                notices.answer(desk, notices.Notice(says, records.get(desk, attachment.ref)))
            return
        for command in readers:
            if command.reads_file:
                attempt(desk, partial(command.reads_file, desk, content, wanted["words"] if named else None))
