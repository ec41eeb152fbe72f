"""Photos, voice notes, documents and locations on a record."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sqlmodel import col, select

from eoc.core import notices, records, shared_files
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.work import log_entries, threads
from eoc.work.kinds import LogEntry, Task
from locales.phrase import Phrase
from storage.tables import Attachment, Outbound, Record


def attach(desk: Desk, record: Record, files: Iterable[File]) -> None:
    """Keep the files, and pass them on to wherever the record's card went, and to those doing its work."""
    carded = select(Outbound.party).where(
        Outbound.ref == record.ref, Outbound.view == "card", Outbound.party != ""
    )
    for file in files:
        copy_state = "none" if file.kind == "location" else "stored" if file.path else "wanted"
        attachment = Attachment(
            ref=record.ref, channel=desk.origin.channel, copy_state=copy_state, **dict(file)
        )
        desk.session.add(attachment)
        if file.kind == "document" and desk.member:
            have_read(desk, attachment)
        Details.of(record).attachments = Details.of(record).attachments + 1
        records.log(desk, record, "attached", file.name, kind=Phrase(f"file.{file.kind}"))
        desk.session.flush()
        working = threads.live_tasks(desk, record)
        told = set(map(Party, desk.session.exec(carded))) - set(map(records.holder_of, working))
        notices.tell_others(desk, sorted(told), notice_of(record, attachment))
        for task in working:
            pass_on(desk, record, [attachment], task)


def pass_on(desk: Desk, record: Record, files: Sequence[Attachment], task: Record) -> None:
    """Send the files to the holder of a task made from the record, at that task's precedence."""
    for file in files:
        Task.of(task).attachments = Task.of(task).attachments + 1
        notices.refresh_cards(desk, task)
        notices.tell_others(desk, [records.holder_of(task)], replace(notice_of(record, file), record=task))


def have_read(desk: Desk, attachment: Attachment, command: str = "", words: str = "") -> None:
    attachment.read_for = {
        "person": desk.actor.id,
        "chat": desk.origin.chat,
        "command": command,
        "words": words,
    }
    attachment.due_at = desk.now


def hand_in(desk: Desk, command: str, words: str, files: Sequence[File]) -> bool:
    """Have a command read the documents sent with it, or those of the record replied to, if there are any."""
    if sent := [file for file in files if file.kind == "document"]:
        names = ", ".join(file.name for file in sent)
        record = log_documents(desk, f"/{command} {words}".rstrip() + f": {names}", files)
    elif len(desk.origin.about) == 1:
        record = records.get(desk, desk.origin.about[0])
    else:
        return False
    documents = [attachment for attachment in of_record(desk, record) if attachment.kind == "document"]
    for document in documents if sent else documents[-1:]:
        have_read(desk, document, command, words)
    return bool(documents)


def log_documents(desk: Desk, text: str, files: Sequence[File]) -> Record:
    """Make a log entry for the files, because a file is fetched and read only as part of a record."""
    entry = log_entries.add(desk, LogEntry.Status.LOGGED, text)
    attach(desk, entry, files)
    return entry


def content(desk: Desk, attachment: Attachment) -> bytes | None:
    """None if there is no local copy."""
    try:
        return shared_files.fetch(desk, attachment.path).read_bytes() if attachment.path else None
    except OSError:
        return None


def notice_of(record: Record, attachment: Attachment) -> Notice:
    says = Phrase("file.of", ref=record.ref, kind=Phrase(f"file.{attachment.kind}"), id=attachment.id)
    return Notice(says, record, view="attachment", has_file=True)


def of_record(desk: Desk, record: Record) -> Sequence[Attachment]:
    return desk.session.exec(
        select(Attachment).where(Attachment.ref == record.ref).order_by(col(Attachment.id))
    ).all()


def follow_location(desk: Desk, record: Record, location: File) -> None:
    """A live location has moved. It moves often, so nobody is told."""
    for attachment in [found for found in of_record(desk, record) if found.kind == "location"][-1:]:
        attachment.latitude, attachment.longitude = location.latitude, location.longitude


def too_big(desk: Desk, attachment_id: int, limit: int) -> None:
    attachment = desk.session.get_one(Attachment, attachment_id)
    attachment.copy_state = "too-big"
    record = records.get(desk, attachment.ref)
    says = Phrase("file.too-big", ref=record.ref, megabytes=round(limit / 1e6))
    notices.tell(desk, [records.author_of(record)], Notice(says, record))
