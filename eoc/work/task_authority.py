"""Who answers for a task, and who may take each of its steps."""

from eoc.core import authority, records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.work.kinds import Task
from storage.tables import Record

LIVE = (Task.Status.ASSIGNED, Task.Status.ACKNOWLEDGED, Task.Status.IN_PROGRESS, Task.Status.BLOCKED)
STALLED = (Task.Status.BLOCKED, Task.Status.DECLINED)


def giver(task: Record) -> Party:
    return Party(Task.of(task).overseer or records.author_of(task))


def assigners(task: Record) -> list[Party]:
    """Whoever gave it, and a holder who handed it down and so still answers for it."""
    handed_down_by = Task.of(task).handed_down_by
    return [giver(task), *([Party(handed_down_by)] if handed_down_by else [])]


def chain(desk: Desk, task: Record) -> list[Party]:
    return authority.chain(desk, records.holder_of(task))


def acceptors(desk: Desk, task: Record) -> list[Party]:
    """Who may accept the task. For an agency or a cluster that has a lead, only that lead may."""
    holder = records.holder_of(task)
    if _needs_consent(desk, task):
        lead = Party.seat(desk.profile.lead_of(holder.key)) if holder.kind == "unit" else holder
        if desk.directory.members_of(lead):
            return [lead]
    return chain(desk, task)


def overseers(desk: Desk, task: Record) -> list[Party]:
    """The seat from which the task was given, and the seats above it."""
    return authority.chain(desk, Party(Task.of(task).given_from or giver(task)))


def owners_when_stalled(desk: Desk, task: Record) -> list[Party]:
    """Who is chased about a stalled task: its assigner first, then the seats above."""
    still_here = [party for party in reversed(assigners(task)) if desk.directory.members_of(party)][:1]
    people = [desk.directory.members_of(party) for party in still_here]
    return still_here + [
        seat for seat in overseers(desk, task) if desk.directory.members_of(seat) not in people
    ]


def require_worker(desk: Desk, task: Record) -> None:
    """Reporting on an unaccepted task also accepts it, so it needs the authority to accept."""
    authority.require_among(
        desk, acceptors(desk, task) if task.status == Task.Status.ASSIGNED else chain(desk, task)
    )
    records.require_status(task, *LIVE)


def require_may_decline(desk: Desk, task: Record) -> None:
    authority.require_among(desk, acceptors(desk, task))
    records.require_status(task, *LIVE)


def require_may_reassign(desk: Desk, task: Record) -> None:
    holder = records.holder_of(task)
    # Those who handed it down or took it over are named as people, and may since have changed seats.
    answerable = [Party(one) for one in (Task.of(task).overseer, Task.of(task).handed_down_by) if one]
    still_above = authority.may_task(desk, holder) or not desk.directory.members_of(holder)
    if not authority.is_among(desk, [holder, *(answerable if still_above else ())]):
        require_assigner(desk, task)
    records.require_status(task, *LIVE, Task.Status.DECLINED)


def require_may_set_deadline(desk: Desk, task: Record) -> None:
    require_assigner(desk, task)
    records.require_status(task, *LIVE)


def require_may_hand_on(desk: Desk, task: Record) -> None:
    """Nobody may escape their own task, or end a superior's task, by handing it on out of the centre."""
    holder = records.holder_of(task)
    if authority.is_among(desk, [holder]) or not authority.may_task(desk, holder):
        authority.require_among(desk, [*overseers(desk, task), *chain(desk, task)[1:]])


def require_assigner(desk: Desk, task: Record) -> None:
    authority.require(desk, authority.TASKING)
    authority.require_among(desk, overseers(desk, task))


def may_reword(desk: Desk, task: Record) -> bool:
    """The actor must still be allowed to give the task. A task that an agency accepted cannot be reworded."""
    agreed = task.status != Task.Status.ASSIGNED and _needs_consent(desk, task)
    is_theirs = authority.is_among(desk, overseers(desk, task))
    return (
        task.open
        and task.status in LIVE
        and not agreed
        and is_theirs
        and authority.may_task(desk, records.holder_of(task))
    )


def _needs_consent(desk: Desk, task: Record) -> bool:
    unit = desk.profile.units.get(desk.directory.unit_of(records.holder_of(task)))
    return unit is not None and desk.profile.unit_kinds[unit.kind].consents
