"""Words added to the record: notes, corrections, and entries in the Master Operations Log."""

from neoc_bot.eoc import approvals, authority, chases, journal, notices, records, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record


def add(desk: Desk, record: Record, text: str) -> None:
    """Keep a note. The holder is told, and so is the author."""
    notice = Notice(records.log(desk, record, "note", text), record, quote=text, view="event")
    notices.tell_others(desk, _concerned(desk, record), notice)
    approvals.heard_from_decider(desk, record)


def add_and_confirm(desk: Desk, record: Record, text: str) -> None:
    add(desk, record, text)
    # A holder who writes "on my way" may think that has acknowledged it.
    unanswered = {chase.owed for chase in chases.of_record(desk, record)} & {
        chases.ACKNOWLEDGEMENT,
        chases.DECISION,
    }
    owes = unanswered and authority.is_among(desk, [records.holder_of(record)])
    says = Phrase("note.kept-unanswered" if owes else "note.kept", ref=record.ref)
    notices.answer(desk, Notice(says, record, view="prompt" if owes else "line"))


def written_by_others(desk: Desk, record: Record) -> bool:
    return any(
        entry.note and entry.actor_id != desk.actor.id for entry in journal.history(desk, record.ref)[1:]
    )


def doubt(desk: Desk, record: Record, text: str) -> None:
    """A decider's unclear answer decides nothing. It is logged, but not passed on to be misread."""
    approvals.require_decider(desk, record)
    records.log(desk, record, "doubt", text)
    approvals.heard_from_decider(desk, record)
    notices.answer(
        desk, Notice(Phrase("decision.unclear", ref=record.ref), record, record.text, view="prompt")
    )


def correct(desk: Desk, record: Record, text: str) -> None:
    """Its author has edited what they wrote. The journal keeps each wording."""
    approval = approvals.of_record(desk, record)
    if (approval and record.status != approvals.PENDING) or _is_settled(desk, record):
        add(desk, record, text)
        notices.answer(desk, Notice(Phrase("edit.too-late", ref=record.ref), record))
        return
    record.text = text
    records.amend(record, corrected_at=desk.now)
    if approval:
        record.version += 1  # A yes to the old words must not approve the new.
    records.announce(desk, record, "corrected", text, tell=[] if approval else _concerned(desk, record))
    if approval:
        approvals.ask(desk, record, Party(approval.decider))


def log(desk: Desk, text: str) -> Record:
    authority.require(desk, authority.ACTING)
    unit = Party.unit(desk.actor.seats[0].unit)
    entry = records.create(desk, Kind.LOG, "logged", text, unit, Precedence.ROUTINE, is_open=False)
    notices.answer(desk, Notice(Phrase("receipt.log", ref=entry.ref), entry))
    return entry


def _is_settled(desk: Desk, record: Record) -> bool:
    """New words would change what was agreed to, or give an order that is no longer theirs to give."""
    if record.kind == Kind.TASK:
        return not tasks.may_reword(desk, record)
    if record.kind == Kind.WARNING:
        return True
    return record.kind == Kind.OFFER and record.status != "offered"


def _concerned(desk: Desk, record: Record) -> list[Party]:
    incoming = record.kind == Kind.MESSAGE and not record.details.get("outgoing")
    urgent = incoming and Precedence(record.precedence).urgent
    urgent_to = [Party.seat(desk.profile.procedure.urgent_to)] if urgent else []
    holder = [] if record.kind in (Kind.LOG, Kind.MEETING) else [records.holder_of(record)]
    drafters = [Party(record.details["drafters"])] if "drafters" in record.details else []
    authors = [tasks.giver(record)] if record.kind == Kind.TASK else records.askers_of(record)
    return [*holder, *authors, *drafters, *urgent_to]
