"""The National Action Plan (manual 7.3, appendix 2): a draft whose taskings become tasks once signed off."""

from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from eoc.core import approvals, authority, chases, delegation, drafts, notices, owning_units, records
from eoc.core.desk import Desk
from eoc.core.drafts import Content
from eoc.core.kind_rules import Rules
from eoc.core.kinds import Decision
from eoc.core.notices import Notice
from eoc.core.parties import ALL, IMT, Party
from eoc.planning.kinds import ActionPlan
from eoc.work import tasks
from eoc.work.kinds import Task
from locales.phrase import Phrase, Refusal
from storage.tables import Record

Item = dict[str, Any]
"""A priority, labelled like `2`, or one of its taskings, labelled like `2.1`. A label is never reused."""

_LONGEST_NOTICE_OF_ENDING = timedelta(hours=3)
_WATCHED = "plan.watched"


def _blank(desk: Desk) -> Content:
    """The new plan's period starts when the plan in force ends, or now if that is later."""
    before = drafts.in_force(desk, PLAN)
    approved = drafts.last_approved(before) if before else None
    start = max(desk.now, approved["until"]) if approved else desk.now
    return {"since": start, "until": start + desk.profile.paperwork.operational_period, "labels": []}


PLAN = drafts.Template(
    ActionPlan,
    sections=lambda profile: profile.paperwork.plan_sections,
    permission="plan",
    drafters=lambda desk: owning_units.unit(desk, desk.profile.paperwork.planned_by),
    blank=_blank,
)


def show(desk: Desk) -> None:
    """Show the working copy to the plan's writers, and the plan in force to everyone else."""
    if drafts.in_force(desk, PLAN) and not authority.may(desk, desk.actor, PLAN.permission):
        show_approved(desk)
    else:
        preview(desk)


def preview(desk: Desk) -> None:
    if plan := drafts.working(desk, PLAN):
        drafts.preview(desk, plan)
    else:
        notices.answer(desk, Phrase("plan.none", sections=list(PLAN.sections(desk.profile))))


def show_approved(desk: Desk) -> None:
    if not (plan := drafts.in_force(desk, PLAN)):
        raise Refusal("plan.none-approved")
    notices.answer(desk, _as_approved(plan))


def begin(desk: Desk, since: datetime | None = None, until: datetime | None = None) -> None:
    """Start the next period's plan. The last plan stays in force until the new plan is approved."""
    authority.require(desk, PLAN.permission)
    last = drafts.working(desk, PLAN)
    if last and (last.status == Decision.PENDING or not drafts.last_approved(last)):
        raise Refusal("plan.unfinished", ref=last.ref, status=records.state_of(last))
    period = _period(_blank(desk), since, until)
    drafts.begin(desk, PLAN)
    drafts.change(desk, PLAN, drafts.content_of(desk, PLAN) | period, "plan-period", "", **period)


def set_period(desk: Desk, since: datetime | None, until: datetime | None) -> None:
    content = drafts.content_of(desk, PLAN)
    period = _period(content, since, until)
    drafts.change(desk, PLAN, content | period, "plan-period", "", **period)


def add_priority(desk: Desk, words: str) -> None:
    content = drafts.content_of(desk, PLAN)
    label = _next_label(content, "")
    added = _with(content, "priorities", {"label": label, "text": words})
    drafts.change(desk, PLAN, added, "plan-priority", words, label=label)


def add_tasking(desk: Desk, priority: str, to: Party, words: str, due_at: datetime | None = None) -> None:
    content = drafts.content_of(desk, PLAN)
    require_priority(desk, priority)
    with approvals.in_approvers_seat(desk):
        authority.require_may_task(desk, to)
    due_at = due_at or content["until"]
    if due_at < desk.origin.sent_at:
        raise Refusal("refused.time-past", at=due_at)
    label = _next_label(content, priority)
    tasking = {"label": label, "priority": priority, "to": to, "text": words, "due_at": due_at}
    values = {"label": label, "holder": desk.directory.name_of(to), "due": due_at}
    drafts.change(desk, PLAN, _with(content, "taskings", tasking), "plan-tasking", words, **values)


def drop(desk: Desk, label: str) -> None:
    """Dropping a priority also drops its taskings."""
    content = drafts.content_of(desk, PLAN)
    parts = {part: content.get(part, []) for part in ("priorities", "taskings")}
    kept = {
        part: [item for item in items if label not in (item["label"], item.get("priority"))]
        for part, items in parts.items()
    }
    if kept == parts:
        raise Refusal("plan.no-item", label=label[:40])
    drafts.change(desk, PLAN, content | kept, "plan-dropped", "", label=label)


def require_priority(desk: Desk, label: str) -> None:
    if all(item["label"] != label for item in drafts.content_of(desk, PLAN).get("priorities", ())):
        raise Refusal("plan.no-priority", label=label)


def task_of(desk: Desk, plan: Record, tasking: Item) -> Record | None:
    ref = ActionPlan.of(plan).tasks.get(tasking["label"])
    return records.get(desk, ref) if ref else None


def watch_period(desk: Desk) -> None:
    """Chase the drafters for the next plan shortly before the plan in force ends."""
    stop_watching(desk)
    plan = drafts.in_force(desk, PLAN)
    if plan and (approved := drafts.last_approved(plan)):
        notice = min((approved["until"] - approved["since"]) / 4, _LONGEST_NOTICE_OF_ENDING)
        plan.due_at = approved["until"]
        owners, first_at = (
            authority.chain(desk, PLAN.drafters(desk)),
            max(approved["until"] - notice, desk.now),
        )
        chases.start(
            desk, plan, chases.NEXT_PLAN, owners, period=_LONGEST_NOTICE_OF_ENDING, first_at=first_at
        )
        desk.remember(_watched(desk), plan.ref)


def _need_no_other(desk: Desk, plan: Record, note: str) -> None:
    authority.require(desk, PLAN.permission)
    if not chases.is_running(desk, plan, chases.NEXT_PLAN):
        raise Refusal("refused.not-for-this", ref=plan.ref)
    chases.stop(desk, plan, chases.NEXT_PLAN)
    records.announce(desk, plan, "last-plan", note, tell=[delegation.approver(desk)])


def stop_watching(desk: Desk) -> None:
    if ref := desk.recall(_watched(desk)):
        chases.stop(desk, records.get(desk, ref), chases.NEXT_PLAN)


def _watched(desk: Desk) -> str:
    """The key that stores the watched plan. An exercise has its own key."""
    return f"{_WATCHED} exercise" if desk.exercise else _WATCHED


def _period(content: Content, since: datetime | None, until: datetime | None) -> Content:
    since, until = since or content["since"], until or content["until"]
    if until <= since:
        raise Refusal("plan.period-backwards", since=since, until=until)
    return {"since": since, "until": until}


def _next_label(content: Content, priority: str) -> str:
    number = 1 + sum(label.rpartition(".")[0] == priority for label in content["labels"])
    return f"{priority}.{number}" if priority else str(number)


def _with(content: Content, part: str, item: Item) -> Content:
    return content | {part: [*content.get(part, ()), item], "labels": [*content["labels"], item["label"]]}


def _as_approved(plan: Record) -> Notice:
    return Notice(Phrase("card"), plan, view="approved-plan", subject=f"{plan.ref} approved")


def _decided(desk: Desk, plan: Record) -> None:
    was_in_force = drafts.last_approved(plan)
    drafts.settle(desk, plan)
    if drafts.last_approved(plan) == was_in_force:
        return
    _bring_tasks_in_line(desk, plan)
    watch_period(desk)
    if plan.status == ActionPlan.Status.APPROVED:
        notices.tell_others(desk, [IMT, ALL], _as_approved(plan))
    else:
        revoked = Phrase("plan.revoked", ref=plan.ref, edition=ActionPlan.of(plan).edition)
        notices.tell_others(desk, [IMT, ALL], Notice(revoked, plan))


def _bring_tasks_in_line(desk: Desk, plan: Record) -> None:
    """Create a task for each tasking in force, and withdraw the open tasks of dropped taskings."""
    details = ActionPlan.of(plan)
    approved = drafts.last_approved(plan) or {}
    wanted = {tasking["label"]: tasking for tasking in approved.get("taskings", ())}
    made: dict[str, str] = dict(details.tasks)
    for label in [label for label in made if label not in wanted]:
        if (task := records.get(desk, made[label])).open:
            tasks.call_off(desk, task, "")
            del made[label]
    made |= {label: _assign(desk, plan, approved, wanted[label]).ref for label in wanted if label not in made}
    if made != details.tasks:
        details.tasks = made
        records.log(desk, plan, "plan-tasks", tasks=list(made.values()) or "–")


def _assign(desk: Desk, plan: Record, approved: Content, tasking: Item) -> Record:
    """A deadline that passed while the plan waited for approval must not make the approval fail."""
    due_at = tasking["due_at"]
    priority = next(item for item in approved["priorities"] if item["label"] == tasking["priority"])
    details = Task(
        authority=Phrase("plan.authority", by=approved["decided_by"], authority=approved["authority"]),
        handed_down_by=delegation.approver(desk),
        priority=f"{priority['label']}. {priority['text']}",
        timeframe=due_at,
    )
    ahead = due_at if due_at > desk.now else None
    # Clear the source, so that editing the approver's "yes" cannot replace the task's text.
    with desk.scope(origin=replace(desk.origin, source="")), approvals.in_approvers_seat(desk):
        return tasks.assign(desk, Party(tasking["to"]), tasking["text"], None, ahead, plan.ref, details)


RULES = Rules(
    ActionPlan,
    moves={
        "withdraw": lambda desk, plan, reason: drafts.withdraw(desk, PLAN, plan, reason),
        "done": _need_no_other,
        "close": _need_no_other,
    },
    after_decision=_decided,
)
