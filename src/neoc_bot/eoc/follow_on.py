"""A task made from a message or an approved request, and what its end means for them."""

from collections.abc import Callable
from datetime import datetime

from neoc_bot.eoc import authority, messages, records, requests, tasks
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.phrase import Refusal
from neoc_bot.storage.tables import Record

Step = Callable[[Desk, Record, str], None]

_TASKED = {Kind.MESSAGE: messages.tasked, Kind.REQUEST: requests.tasked}


def make_task(
    desk: Desk, ref: str, to: Party | None = None, text: str = "", due_at: datetime | None = None
) -> None:
    """With nothing but the reference, as from a tap, it goes as it is to the unit that would act on it."""
    parent = records.get(desk, ref)
    require_taskable(parent)
    authority.require(desk, authority.TASKING)
    if not to and not text and (made := [task for task in records.children(desk, parent) if task.open]):
        raise Refusal("refused.has-task", ref=ref, task=made[0].ref)
    to = to or _likely_holder(desk, parent)
    details = requests.for_its_task(desk, parent) if parent.kind == Kind.REQUEST else {}
    due_at = due_at or (parent.due_at if parent.due_at and parent.due_at > desk.now else None)
    task = tasks.assign(desk, to, text or parent.text, Precedence(parent.precedence), due_at, ref, **details)
    _TASKED[Kind(parent.kind)](desk, parent, task)
    desk.touched = task.ref


def require_taskable(record: Record) -> None:
    if record.details.get("outgoing"):
        raise Refusal("refused.not-for-this", ref=record.ref)
    if record.kind == Kind.MESSAGE:
        records.require_status(record, *messages.LIVE, "closed")
    elif record.kind not in _TASKED:
        raise Refusal("refused.not-for-this", ref=record.ref)
    elif record.status != "approved":
        raise Refusal("refused.not-approved", ref=record.ref, status=records.state_of(record))


def complete_task(desk: Desk, task: Record, note: str) -> None:
    """A request is done when the last of its tasks is."""
    tasks.complete(desk, task, note)
    request = _request_behind(desk, task)
    if request and not any(child.open for child in records.children(desk, request)):
        requests.fulfil(desk, request, note)
        desk.touched = task.ref


def telling_requester(step: Step) -> Step:
    """A step that stalls a task, and is therefore news to whoever requested the work."""

    def take(desk: Desk, task: Record, note: str) -> None:
        step(desk, task, note)
        if request := _request_behind(desk, task):
            requests.task_stalled(desk, request, task, note)
            desk.touched = task.ref

    return take


def _request_behind(desk: Desk, task: Record) -> Record | None:
    parent = records.get(desk, task.parent) if task.parent else None
    return parent if parent and parent.kind == Kind.REQUEST and parent.status == "approved" else None


def _likely_holder(desk: Desk, parent: Record) -> Party:
    if allocation := parent.details.get("allocation"):
        return Party(allocation)
    unit = desk.directory.unit_of(records.holder_of(parent))
    if unit == desk.directory.unit_of(Party.seat(desk.profile.procedure.approver)):
        unit = desk.profile.procedure.messages_to
    return Party.unit(unit)
