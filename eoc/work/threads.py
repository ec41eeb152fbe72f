"""One thread from a report or a request to whoever holds work made from it, and back."""

from dataclasses import replace

from eoc.core import danger_marks, journal, notices, records
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.precedence import Precedence
from eoc.work import task_authority, tasks
from eoc.work.kinds import Message, Outgoing, Request, Task, Work
from locales.phrase import Phrase
from storage.tables import Entry, Record

_NOTES = ("note", "more-from-sender")


def matter_of(desk: Desk, task: Record) -> Record | None:
    """The report or the request that a task was made from."""
    parent = records.get(desk, task.parent) if task.kind == Task.letter and task.parent else None
    return parent if parent and parent.kind in (Message.letter, Request.letter) else None


def tasks_of(desk: Desk, record: Record) -> list[Record]:
    """The tasks made from a message or a request."""
    made = records.children(desk, record) if Work.of(record).task else ()
    return [task for task in made if task.kind == Task.letter]


def has_task_in_hand(desk: Desk, record: Record) -> bool:
    """If so, it is the task that is chased. A less urgent task cannot stand in for an urgent matter."""
    slowest = Precedence.IMMEDIATE if Precedence(record.precedence).urgent else Precedence.ROUTINE
    return any(task.open and task.precedence <= slowest for task in tasks_of(desk, record))


def live_tasks(desk: Desk, record: Record) -> list[Record]:
    return [task for task in tasks_of(desk, record) if task.open and task.status in task_authority.LIVE]


def pass_down(desk: Desk, record: Record, news: Notice) -> None:
    """Those doing the work hear it at the work's precedence, and must say that they have."""
    for task in live_tasks(desk, record):
        if desk.member and records.holder_of(task) in desk.directory.parties_of(desk.member):
            notices.refresh_cards(desk, task)
            notices.tell_others(desk, [records.holder_of(task)], news)
        else:
            tasks.await_acknowledgement_of_update(desk, task)
            says = records.log(desk, task, "updated", news=news.says)
            notices.tell_others(desk, [records.holder_of(task)], replace(news, says=says, record=task))
    desk.touched = record.ref


def ended(desk: Desk, record: Record, news: Notice) -> None:
    """Closing a report calls nobody back: those still at work are told, and so is whoever sent them."""
    for task in tasks_of(desk, record):
        tasks.let_lapse(desk, task)
        if task.open:
            says = Phrase("thread.task-stands", news=news.says, task=task.ref)
            told = [records.holder_of(task), task_authority.giver(task)]
            notices.tell_others(desk, told, replace(news, says=says, record=task))
    desk.touched = record.ref


def raise_tasks(desk: Desk, record: Record) -> None:
    """Work is as urgent as the matter that it was made for."""
    alarm, is_a_guess = danger_marks.of(record), danger_marks.guessed_from(record) is not None
    for task in tasks_of(desk, record):
        if not task.open or task.precedence <= record.precedence:
            continue
        if alarm and is_a_guess:
            says = danger_marks.sound(desk, task, Signs(frozenset(alarm.kinds), tuple(alarm.quoted)))
        else:
            precedence = Precedence(record.precedence)
            danger_marks.set_by_a_person(task, precedence)
            says = records.log(desk, task, "raised", precedence=precedence.phrase)
        tell_of_raising(desk, task, says)
    desk.touched = record.ref


def tell_of_raising(desk: Desk, task: Record, says: Phrase) -> None:
    tasks.chase_afresh(desk, task)
    tasks.await_acknowledgement_of_update(desk, task)
    if task.status in task_authority.LIVE:
        notices.tell_others(desk, [records.holder_of(task)], Notice(says, task, view="event"))


def words_added(desk: Desk, record: Record) -> list[Entry]:
    """The notes that its card shows, oldest first. A task has those of its matter too."""
    # An outgoing message's card is what its recipients get, and they get only what was vetted.
    is_noted = Details.of(record).noted_at is not None and not Outgoing.includes(record)
    own = journal.history(desk, record.ref) if is_noted else ()
    added = [entry for entry in own if entry.event in _NOTES]
    if matter := matter_of(desk, record):
        added += [entry for entry in journal.history(desk, matter.ref) if _is_news(entry, record)]
    return sorted(added, key=lambda entry: entry.number)


def _is_news(entry: Entry, task: Record) -> bool:
    """A correction that came before the task is in its text already."""
    is_later = entry.at >= task.filed_at and entry.note != task.text
    corrects = entry.event in ("corrected", "continued") and is_later
    return corrects or entry.event in _NOTES
