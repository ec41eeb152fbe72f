"""Tasks made from a message or an approved request, and how their end affects that message or request."""

from datetime import datetime

from eoc.core import authority, notices, records
from eoc.core.desk import Desk
from eoc.core.kind_rules import Step
from eoc.core.kinds import Decision, Details
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import attachments, messages, requests, task_authority, tasks, threads
from eoc.work.kinds import Message, Outgoing, Report, Request, Task
from locales.phrase import Refusal
from storage.tables import Record

_TASKED = {Message.letter: messages.tasked, Request.letter: requests.tasked}


def make_task(
    desk: Desk, ref: str, to: Party | None = None, text: str = "", due_at: datetime | None = None
) -> None:
    """With only a reference, as from a tap, the task copies the text and goes to the likely unit."""
    parent = records.get(desk, ref)
    require_taskable(parent)
    authority.require(desk, authority.TASKING)
    if not to and not text and (made := threads.live_tasks(desk, parent)):
        raise Refusal("refused.has-task", ref=ref, task=made[0].ref)
    to = to or requests.likely_holder(desk, parent)
    details = requests.for_its_task(desk, parent) if parent.kind == Request.letter else None
    due_at = due_at or (parent.due_at if parent.due_at and parent.due_at > desk.now else None)
    task = tasks.assign(desk, to, text or parent.text, Precedence(parent.precedence), due_at, ref, details)
    attachments.pass_on(desk, parent, attachments.of_record(desk, parent), task)
    _TASKED[parent.kind](desk, parent, task)
    for earlier in threads.tasks_of(desk, parent):
        tasks.let_lapse(desk, earlier)
    watch_matter(desk, task)
    desk.touched = task.ref


def require_taskable(record: Record) -> None:
    if Outgoing.includes(record):
        raise Refusal("refused.not-for-this", ref=record.ref)
    if record.kind == Message.letter:
        records.require_status(record, *messages.LIVE, Report.Status.CLOSED)
    elif record.kind not in _TASKED:
        raise Refusal("refused.not-for-this", ref=record.ref)
    elif record.status != Decision.APPROVED:
        raise Refusal("refused.not-approved", ref=record.ref, status=records.state_of(record))


def complete_task(desk: Desk, task: Record, note: str) -> None:
    """A request is done when the last of its tasks is. A report waits for a person to close it."""
    tasks.complete(desk, task, note)
    matter = _unfinished_matter(desk, task)
    if matter and matter.kind == Message.letter:
        messages.task_done(desk, matter, task, note)
    elif matter and not any(other.open for other in threads.tasks_of(desk, matter)):
        requests.fulfil(desk, matter, note)
    watch_matter(desk, task)
    desk.touched = task.ref


def telling_requester(step: Step) -> Step:
    """Wrap a step that stalls a task, so that whoever asked for the work is told that it has stalled."""

    def take(desk: Desk, task: Record, note: str) -> None:
        step(desk, task, note)
        if matter := _unfinished_matter(desk, task):
            Details.of(matter).latest = note or Details.of(matter).latest
            says = records.log(
                desk, matter, "task-stalled", note, task=task.ref, state=records.state_of(task)
            )
            unaware = [asker for asker in records.askers_of(matter) if asker != task_authority.giver(task)]
            notices.tell_others(desk, unaware, Notice(says, matter, note, "event"))
        watch_matter(desk, task)
        desk.touched = task.ref

    return take


def reopen_task(desk: Desk, task: Record, before: str) -> None:
    """Reopening gives the order again, so a task that was not done needs its assigner's authority."""
    matter = threads.matter_of(desk, task)
    if (
        matter
        and matter.kind == Request.letter
        and matter.status not in (Decision.APPROVED, Request.Status.DONE)
    ):
        raise Refusal("refused.not-approved", ref=matter.ref, status=records.state_of(matter))
    if task.status == Task.Status.DONE:
        authority.require_among(
            desk, [*task_authority.chain(desk, task), *task_authority.overseers(desk, task)]
        )
    else:
        task_authority.require_assigner(desk, task)
        authority.require_may_task(desk, records.holder_of(task))
    if task.status == Task.Status.DONE and before in task_authority.LIVE:
        records.set_status(desk, task, Task.Status(before), is_open=True)
        tasks.chase_afresh(desk, task)
    else:
        tasks.give_afresh(desk, task)
    if matter and matter.status == Request.Status.DONE:
        records.set_status(desk, matter, Decision.APPROVED, is_open=True)
    if matter:
        says = records.log(desk, matter, "task-reopened", task=task.ref)
        notices.tell_others(desk, records.askers_of(matter), Notice(says, matter, view="event"))


def reassign_task(desk: Desk, task: Record, to: Party) -> None:
    """Its new holder gets the photos and locations too."""
    tasks.reassign(desk, task, to)
    if matter := threads.matter_of(desk, task):
        Task.of(task).attachments = len(attachments.of_record(desk, task))
        attachments.pass_on(desk, matter, attachments.of_record(desk, matter), task)
    watch_matter(desk, task)


def set_precedence_of_task(desk: Desk, task: Record, precedence: Precedence) -> None:
    tasks.set_precedence(desk, task, precedence)
    watch_matter(desk, task)


def watch_matter(desk: Desk, task: Record) -> None:
    """Chase the task's report or request whenever none of its tasks is being chased."""
    if matter := threads.matter_of(desk, task):
        (messages.watch if matter.kind == Message.letter else requests.watch)(desk, matter)


def _unfinished_matter(desk: Desk, task: Record) -> Record | None:
    matter = threads.matter_of(desk, task)
    return matter if matter and matter.status in (*messages.LIVE, Decision.APPROVED) else None
