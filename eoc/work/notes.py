"""Words added to the record: notes, corrections, and entries in the Master Operations Log."""

from dataclasses import replace

from eoc.core import approvals, authority, chases, journal, notices, open_questions, records, seen_versions
from eoc.core.desk import Desk
from eoc.core.drafts import Draft
from eoc.core.kinds import Decision, Details, kind_of
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import log_entries, spending, task_authority, tasks, threads
from eoc.work.kinds import LogEntry, Message, Offer, Report, Request, Task, Work
from locales.phrase import Phrase
from storage.tables import Record


def add(desk: Desk, record: Record, text: str, *, event: str = "note", rank: Rank | None = None) -> None:
    """Keep a note, and tell the holder, the author, anyone who asked about the record, and task holders."""
    Details.of(record).noted_at = desk.now
    says = records.log(desk, record, event if desk.member else "more-from-sender", text)
    notice = Notice(says, record, quote=text, view="event", rank=rank)
    working = [records.holder_of(task) for task in threads.live_tasks(desk, record)]
    notices.tell_others(desk, [party for party in _concerned(desk, record) if party not in working], notice)
    threads.pass_down(desk, record, notice)
    if desk.member is None:
        return
    approvals.heard_from_decider(desk, record)
    open_questions.answered(desk, record.ref, record.parent)
    if record.kind == Task.letter and authority.is_among(desk, [records.holder_of(record)]):
        tasks.heard_from_holder(desk, record)
    if open_questions.is_question(text):
        _ask(desk, record, notice)


def _ask(desk: Desk, record: Record, question: Notice) -> None:
    """A task holder's question goes to the reporter. Other questions go to a task's holder or the author."""
    matter = threads.matter_of(desk, record)
    if matter and authority.is_among(desk, [records.holder_of(record)]):
        if records.author_of(matter) not in _concerned(desk, record):
            notices.tell_others(desk, [records.author_of(matter)], replace(question, record=matter))
        record, asked = matter, {matter.author_id}
    elif record.kind == Task.letter:
        in_touch = {entry.actor_id for entry in journal.history(desk, record.ref)}
        holders = desk.directory.members_of(records.holder_of(record))
        asked = {member.id for member in holders if member.id in in_touch or len(holders) == 1}
    elif record.kind in (Message.letter, Request.letter, Offer.letter):
        asked = {record.author_id}
    else:
        return
    Details.of(record).asked_by = sorted({*Details.of(record).asked_by, desk.actor.party})
    open_questions.put(desk, record, (one for one in asked if one and one != desk.actor.id))
    if record.author_id is None and (contact := Work.of(record).contact):
        notices.answer(desk, Notice(Phrase("thread.phone-them", ref=record.ref, contact=contact), record))


def add_and_confirm(desk: Desk, record: Record, text: str) -> None:
    add(desk, record, text)
    notices.answer(desk, receipt(desk, record))


def receipt(desk: Desk, record: Record) -> Notice:
    """Warn a holder that a note, such as "on my way", does not acknowledge or decide the record."""
    unanswered = {chase.owed for chase in chases.of_record(desk, record)} & {
        chases.ACKNOWLEDGEMENT,
        chases.DECISION,
        chases.UPDATE,
    }
    owes = unanswered and authority.is_among(desk, [records.holder_of(record)])
    says = Phrase("note.kept-unanswered" if owes else "note.kept", ref=record.ref)
    return Notice(says, record, view="prompt" if owes else "line")


def written_by_others(desk: Desk, record: Record) -> bool:
    return any(
        entry.note and entry.actor_id != desk.actor.id for entry in journal.history(desk, record.ref)[1:]
    )


def correct(desk: Desk, record: Record, text: str, more: str = "", details: Details | None = None) -> None:
    """The author edited the text, or `more` of it arrived. The journal keeps each wording."""
    approval = approvals.of_record(desk, record)
    if (approval and record.status != Decision.PENDING) or _is_settled(desk, record):
        add(desk, record, more or text)
        notices.answer(desk, Notice(Phrase("note.kept" if more else "edit.too-late", ref=record.ref), record))
        return
    record.text = text + Details.of(record).others_words
    if details:
        details.write_to(record)
    if not more:
        Details.of(record).corrected_at = desk.now
    if approval or record.kind == Offer.letter:
        record.version += 1  # A yes to the old words must not approve the new.
    if record.kind == Request.letter:
        spending.reconsider(desk, record)
    if record.kind == Task.letter:
        tasks.await_acknowledgement_of_update(desk, record)
    if more:
        tell_of_more(desk, record, more)
        notices.answer(desk, Notice(Phrase("parts.added", ref=record.ref), record))
    else:
        news = records.announce(desk, record, "corrected", text, tell=_told_of_new_words(desk, record))
        threads.pass_down(desk, record, news)
    if approval:
        approvals.ask(desk, record, records.holder_of(record))
    elif record.kind == Offer.letter:
        seen_versions.note_asking(desk, record)
        notices.tell(desk, [records.holder_of(record)], notices.card(record))


def tell_of_more(desk: Desk, record: Record, more: str) -> None:
    """Tell people that text was added. For a new record this is not needed: its card shows all the text."""
    news = Notice(records.log(desk, record, "continued", more), record, quote=more, view="event")
    if record.ref not in desk.made:
        notices.tell_others(desk, _told_of_new_words(desk, record), news)
    threads.pass_down(desk, record, news)


def log(desk: Desk, text: str) -> Record:
    authority.require(desk, authority.ACTING)
    entry = log_entries.add(desk, LogEntry.Status.LOGGED, text)
    notices.answer(desk, Notice(Phrase("receipt.log", ref=entry.ref), entry))
    return entry


def _told_of_new_words(desk: Desk, record: Record) -> list[Party]:
    """Nobody for a record that needs a decision, because its decider is asked again instead."""
    return (
        [] if approvals.of_record(desk, record) or record.kind == Offer.letter else _concerned(desk, record)
    )


def _is_settled(desk: Desk, record: Record) -> bool:
    """True if an edit would change what was agreed, or change an order that the actor may no longer give."""
    if record.kind == Task.letter:
        return not task_authority.may_reword(desk, record)
    if kind_of(record).words_are_final:
        return True
    return record.kind == Offer.letter and record.status != Offer.Status.OFFERED


def _concerned(desk: Desk, record: Record) -> list[Party]:
    urgent = Report.includes(record) and Precedence(record.precedence).urgent
    urgent_to = [Party.seat(desk.profile.procedure.urgent_to)] if urgent else []
    holder = [records.holder_of(record)] if kind_of(record).holder_hears_notes else []
    drafters = [Party(Draft.of(record).drafters)] if issubclass(kind_of(record), Draft) else []
    authors = [task_authority.giver(record)] if record.kind == Task.letter else records.askers_of(record)
    owners = chases.asked_so_far(desk, record, chases.FULFILMENT) if record.kind == Request.letter else []
    return [
        *holder,
        *authors,
        *drafters,
        *urgent_to,
        *owners,
        *map(Party, Details.of(record).asked_by),
    ]
