"""Passing news between a report or a request and the tasks made from it."""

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
    """The task's "matter": the report or the request that it was made from."""
    parent = records.get(desk, task.parent) if task.kind == Task.letter and task.parent else None
    return parent if parent and parent.kind in (Message.letter, Request.letter) else None


def tasks_of(desk: Desk, record: Record) -> list[Record]:
    """The tasks made from a message or a request."""
    made = records.children(desk, record) if Work.of(record).task else ()
    return [task for task in made if task.kind == Task.letter]


def has_task_in_hand(desk: Desk, record: Record) -> bool:
    """If true, the task is chased instead of the record. An urgent record needs an urgent task for this."""
    slowest = Precedence.IMMEDIATE if Precedence(record.precedence).urgent else Precedence.ROUTINE
    return any(task.open and task.precedence <= slowest for task in tasks_of(desk, record))


def live_tasks(desk: Desk, record: Record) -> list[Record]:
    return [task for task in tasks_of(desk, record) if task.open and task.status in task_authority.LIVE]


def pass_down(desk: Desk, record: Record, news: Notice) -> None:
    """Send the news to each task's holder at the task's precedence. The holder must acknowledge it."""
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
    """Closing a record does not stop its tasks. The holder and the assigner of each open task are told."""
    for task in tasks_of(desk, record):
        tasks.let_lapse(desk, task)
        if task.open:
            says = Phrase("thread.task-stands", news=news.says, task=task.ref)
            told = [records.holder_of(task), task_authority.giver(task)]
            notices.tell_others(desk, told, replace(news, says=says, record=task))
    desk.touched = record.ref


def raise_tasks(desk: Desk, record: Record) -> None:
    """Raise each open task to the precedence of the record that it was made from."""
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
    """The notes that the card shows, oldest first. A task also shows those of its report or request."""
    # Recipients get an outgoing message's card, so it must show only vetted text.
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
