"""Tasks (manual 3.4, appendix 8): assigned down the chain of command, and followed until they end."""

from datetime import datetime, timedelta

from eoc.core import authority, chases, danger_marks, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.work import spending, task_authority
from eoc.work.kinds import Task
from eoc.work.task_authority import LIVE, STALLED
from locales.phrase import Phrase, Refusal
from storage.tables import Record

COMPLETION = "completion"
DUE_SOON = "task-due-soon"
_LONGEST_WARNING = timedelta(hours=1)


def assign(
    desk: Desk,
    to: Party,
    text: str,
    precedence: Precedence | None = None,
    due_at: datetime | None = None,
    parent: str | None = None,
    details: Task | None = None,
) -> Record:
    details = details or Task()
    details.given_from = authority.require_may_task(desk, to)
    _require_ahead(desk, due_at)
    precedence = Precedence.PRIORITY if precedence is None else precedence
    if not parent and not precedence.urgent:  # The assigner sets the precedence, so the bot only asks.
        details.alarm = danger_marks.weigh(desk, text, precedence, precedence)[1]
    task = records.create(
        desk,
        details,
        Task.Status.ASSIGNED,
        text,
        to,
        precedence,
        due_at=due_at,
        parent=parent,
        is_open=True,
    )
    says = Phrase(
        "receipt.task-by" if due_at else "receipt.task",
        ref=task.ref,
        precedence=precedence.phrase,
        holder=desk.directory.name_of(to),
        due=due_at,
    )
    notices.answer(desk, Notice(danger_marks.explained(task, says), task, view="receipt"))
    _deliver(desk, task)
    if not parent:
        spending.tell_finance(desk, task)
    return task


def give_order(desk: Desk, key: str, parent: str | None = None) -> Record:
    """A standing order has no author, so the seat that takes urgent messages acts as its assigner."""
    order, touched = desk.profile.standing_orders[key], desk.touched
    task = records.create(
        desk,
        Task(order=key, overseer=Party.seat(desk.profile.procedure.urgent_to)),
        Task.Status.ASSIGNED,
        desk.wording().say(order.phrase),
        Party.unit(order.unit),
        Precedence[order.precedence.upper()],
        due_at=desk.now + order.within,
        parent=parent,
    )
    task.author_id = task.source = None
    records.log(desk, task, "standing-order", due=task.due_at)
    _deliver(desk, task)
    desk.touched = touched
    return task


def acknowledge(desk: Desk, task: Record, note: str) -> None:
    if has_unread_update(task):
        task_authority.require_worker(desk, task)
        _clear_update(desk, task)
        records.announce(desk, task, "update-acknowledged", note, tell=task_authority.assigners(task))
        return
    authority.require_among(desk, task_authority.acceptors(desk, task))
    records.require_status(task, Task.Status.ASSIGNED)
    _move(desk, task, Task.Status.ACKNOWLEDGED, note)


def progress(desk: Desk, task: Record, note: str) -> None:
    task_authority.require_worker(desk, task)
    _move(desk, task, Task.Status.IN_PROGRESS, note)


def block(desk: Desk, task: Record, note: str) -> None:
    task_authority.require_worker(desk, task)
    _move(desk, task, Task.Status.BLOCKED, note)


def complete(desk: Desk, task: Record, note: str) -> None:
    task_authority.require_worker(desk, task)
    _move(desk, task, Task.Status.DONE, note)
    for key, order in desk.profile.standing_orders.items():
        if order.after and order.after == Task.of(task).order:
            give_order(desk, key, task.ref)


def decline(desk: Desk, task: Record, reason: str) -> None:
    task_authority.require_may_decline(desk, task)
    _move(desk, task, Task.Status.DECLINED, reason)


def withdraw(desk: Desk, task: Record, reason: str) -> None:
    task_authority.require_assigner(desk, task)
    records.require_status(task, *LIVE, Task.Status.DECLINED)
    call_off(desk, task, reason)


def call_off(desk: Desk, task: Record, reason: str) -> None:
    """Withdraw a task with no check of authority, as when its request is withdrawn or rejected."""
    _move(desk, task, Task.Status.WITHDRAWN, reason)


def reassign(desk: Desk, task: Record, to: Party) -> None:
    """Allowed for the task's assigner, and for a holder who passes it down to their own staff."""
    before = records.holder_of(task)
    task_authority.require_may_reassign(desk, task)
    authority.require_may_task(desk, to)
    if to == before and task.status != Task.Status.DECLINED:
        raise Refusal("refused.same-holder", ref=task.ref, holder=desk.directory.name_of(to))
    if authority.is_among(desk, [before]):
        Task.of(task).handed_down_by = desk.actor.party
    task.holder = to
    _await_acceptance(desk, task)
    told = [*task_authority.assigners(task), before]
    records.announce(desk, task, "reassigned", tell=told, holder=desk.directory.name_of(to))
    _deliver(desk, task)


def give_afresh(desk: Desk, task: Record) -> None:
    """The caller has checked its authority."""
    _await_acceptance(desk, task)
    _deliver(desk, task)


def set_deadline(desk: Desk, task: Record, due_at: datetime) -> None:
    task_authority.require_may_set_deadline(desk, task)
    _require_ahead(desk, due_at)
    task.due_at = due_at
    chases.stop(desk, task, COMPLETION)
    _watch_deadline(desk, task)
    watch(desk, task)
    records.announce(
        desk, task, "deadline", tell=[task_authority.giver(task), records.holder_of(task)], due=due_at
    )


def set_precedence(desk: Desk, task: Record, precedence: Precedence) -> None:
    task_authority.require_assigner(desk, task)
    records.require_status(task, *LIVE)
    event = danger_marks.set_by_a_person(task, precedence)
    records.announce(desk, task, event, tell=[records.holder_of(task)], precedence=precedence.phrase)
    chase_afresh(desk, task)
    if event == "raised":
        await_acknowledgement_of_update(desk, task)


def chase_afresh(desk: Desk, task: Record) -> None:
    """Restart the task's chases, because their periods depend on its precedence."""
    chases.stop(desk, task)
    if task.status in LIVE:
        _watch_deadline(desk, task)
    watch(desk, task)


def await_acknowledgement_of_update(desk: Desk, task: Record) -> None:
    """The task has changed since its holder accepted it, so the holder must acknowledge the change."""
    if task.status in LIVE and task.status != Task.Status.ASSIGNED and not has_unread_update(task):
        Task.of(task).updated_at = desk.now
        Task.of(task).renewed_at = desk.now
        watch(desk, task)


def has_unread_update(task: Record) -> bool:
    return Task.of(task).updated_at is not None


def heard_from_holder(desk: Desk, task: Record) -> None:
    """Restart the progress chase, because the holder has just replied."""
    chases.stop(desk, task, chases.PROGRESS)
    watch(desk, task)


def let_lapse(desk: Desk, task: Record) -> None:
    """Close a declined task once its report or request has been handled in another way."""
    if task.status == Task.Status.DECLINED and task.open:
        chases.stop(desk, task)
        task.open = False
        records.log(desk, task, "no-longer-needed")


def watch(desk: Desk, task: Record) -> None:
    """Start and stop chases so that an open task always has one that fits its state."""
    is_urgent, in_hand = (
        Precedence(task.precedence).urgent,
        task.status in (Task.Status.ACKNOWLEDGED, Task.Status.IN_PROGRESS),
    )
    wanted = {
        chases.ACKNOWLEDGEMENT: task.status == Task.Status.ASSIGNED,
        chases.UPDATE: has_unread_update(task),
        chases.PROGRESS: in_hand and (is_urgent or not task.due_at),
        chases.STALLED: task.status in STALLED,
    }
    running = {chase.owed for chase in chases.of_record(desk, task)}
    for owed, is_wanted in wanted.items():
        if owed in running and not (task.open and is_wanted):
            chases.stop(desk, task, owed)
        elif owed not in running and task.open and is_wanted:
            _start_chase(desk, task, owed)


def _start_chase(desk: Desk, task: Record, owed: str) -> None:
    period = chases.period_of(desk, task)
    if owed == chases.STALLED:
        # Nobody is working on a stalled task, so the first reminder comes sooner if it is urgent.
        first_at = desk.now + period if Precedence(task.precedence).urgent else None
        owners = task_authority.owners_when_stalled(desk, task)
        chases.start(desk, task, owed, owners, period=chases.FOLLOW_UP_PERIODS * period, first_at=first_at)
    else:
        period = chases.follow_up_period(desk, task) if owed == chases.PROGRESS else period
        chases.start(desk, task, owed, task_authority.chain(desk, task), period=period)


def _clear_update(desk: Desk, task: Record) -> None:
    Task.of(task).updated_at = None
    heard_from_holder(desk, task)


def warn_due_soon(desk: Desk, due_at: datetime, ref: str) -> None:
    task = records.get(desk, ref)
    if task.open and task.status in LIVE and due_at > desk.now and not desk.is_paused(task):
        says = Phrase("chase.due-soon", ref=ref, due=due_at)
        reminder = Notice(says, task, view="reminder", subject=f"{ref} {COMPLETION}", expires_at=due_at)
        notices.tell(desk, [records.holder_of(task)], reminder)


def pass_oversight(desk: Desk, task: Record, outgoing: Party) -> bool:
    """At a handover, the actor replaces `outgoing` as the task's assigner. False if nothing changed."""
    details = Task.of(task)
    gave_it, handed_it_down = task_authority.giver(task) == outgoing, details.handed_down_by == outgoing
    if not (gave_it or handed_it_down) or task.holder == desk.actor.party:
        return False
    if gave_it:
        details.overseer = desk.actor.party
    if handed_it_down:
        details.handed_down_by = desk.actor.party
    return True


def _await_acceptance(desk: Desk, task: Record) -> None:
    chases.stop(desk, task)
    records.set_status(desk, task, Task.Status.ASSIGNED, is_open=True)
    details = Task.of(task)
    details.acknowledged_by = ""
    details.acknowledged_at = None
    details.latest = ""
    details.updated_at = None


def _deliver(desk: Desk, task: Record) -> None:
    notices.tell(desk, [records.holder_of(task)], notices.card(task))
    chases.start(desk, task, chases.ACKNOWLEDGEMENT, task_authority.chain(desk, task))
    _watch_deadline(desk, task)


def _watch_deadline(desk: Desk, task: Record) -> None:
    if task.due_at:
        warning = max(timedelta(), min((task.due_at - desk.now) / 4, _LONGEST_WARNING))
        schedules.put(desk, DUE_SOON, schedules.once(task.due_at), task.ref, lead=warning)
        chases.start(desk, task, COMPLETION, task_authority.chain(desk, task), first_at=task.due_at)


def _move(desk: Desk, task: Record, status: Task.Status, note: str) -> None:
    details = Task.of(task)
    is_live = status in LIVE
    chases.stop(desk, task, *([chases.ACKNOWLEDGEMENT, chases.PROGRESS] if is_live else []))
    if task.status == Task.Status.ASSIGNED and status != Task.Status.WITHDRAWN:
        details.acknowledged_by = desk.actor.name
        details.acknowledged_at = desk.now
    records.set_status(desk, task, status, is_open=is_live or status == Task.Status.DECLINED)
    details.latest = note or details.latest
    if not is_live:
        details.updated_at = None
    holder, told = records.holder_of(task), task_authority.assigners(task)
    if task.author_id in desk.directory.on_shift:
        told.append(records.author_of(task))  # The author may be back on shift after a handover.
    if not desk.directory.members_of(told[0]):
        told += task_authority.chain(desk, task)[1:2]  # Whoever assigned it has left.
    if status == Task.Status.WITHDRAWN or (not is_live and not authority.is_among(desk, [holder])):
        told.append(holder)
    records.announce(desk, task, status, note, tell=told)
    watch(desk, task)


def _require_ahead(desk: Desk, due_at: datetime | None) -> None:
    # Compare with the time of sending, so that a task delayed by an outage is overdue, not refused.
    if due_at and due_at < desk.origin.sent_at:
        raise Refusal("refused.time-past", at=due_at)


JOBS: dict[str, Job] = {DUE_SOON: warn_due_soon}
