"""The cards of an action plan and of a meeting."""

from eoc.core import drafts, records
from eoc.core.drafts import Content
from eoc.core.parties import Party
from eoc.planning import plans
from eoc.planning.kinds import ActionPlan, Meeting
from eoc.work.kinds import LogEntry, Task
from locales.phrase import Phrase
from storage.tables import Record
from views.activation.card import mode_of
from views.core import draft_sections as draft_layouts
from views.core.card_layout import Layout
from views.core.page import Page
from views.core.post import Button, Line


def plan_body(page: Page, plan: Record, content: Content) -> list[Line]:
    """The priorities come first, as they are what is looked up most."""
    period = Phrase("plan.period", since=content["since"], until=content["until"])
    mode = mode_of(page.desk, records.get(page.desk, plan.incident)) if plan.incident else None
    lines = page.rows(operational_period=period, mode=mode)
    for priority in content.get("priorities", ()):
        taskings = [item for item in content.get("taskings", ()) if item["priority"] == priority["label"]]
        lines += _priority(page, plan, priority, taskings)
    return [*lines, *draft_layouts.sections(page, plans.PLAN, content), Line("")]


def _priority(page: Page, plan: Record, priority: plans.Item, taskings: list[plans.Item]) -> list[Line]:
    made = [plans.task_of(page.desk, plan, tasking) for tasking in taskings]
    name = page.say.inline(Phrase("plan.priority", label=priority["label"]))
    lines = [Line(f"\n{name}: {priority['text']}", bold=True)]
    if any(made):
        done = sum(task is not None and task.status == Task.Status.DONE for task in made)
        lines.append(Line(page.say("plan.progress", done=done, total=len(made))))
    for tasking, task in zip(taskings, made, strict=True):
        planned = [page.name_of(tasking["to"]), Phrase("list.due", due=tasking["due_at"])]
        facts = _progress(page, task) if task else page.say.inline(planned)
        lines.append(Line(f"{tasking['label']} {tasking['text']}\n    {facts}"))
    return lines


def _progress(page: Page, task: Record) -> str:
    facts = [page.name_of(task.holder), Phrase(f"status.{task.status}")]
    if task.open and task.due_at:
        facts.append(Phrase("list.due", due=page.due(task.due_at)))
    return f"{page.say.inline(facts)} /show_{task.ref}"


def _plan_rows(page: Page, plan: Record) -> list[Line]:
    content = ActionPlan.of(plan).content
    lines = plan_body(page, plan, content) + page.rows(prepared_by=ActionPlan.of(plan).prepared_by)
    if plan.status != ActionPlan.Status.APPROVED:
        lines += draft_layouts.unwritten(page, plans.PLAN, content)
    if plan.status == ActionPlan.Status.PENDING:
        lines += page.rows(decider=page.name_of(plan.holder))
        lines.append(Line(page.say("plan.how-to-comment")))
    return lines


def _plan_buttons(page: Page, plan: Record) -> list[list[Button]]:
    if page.notice.view == "reminder" and plan.status != ActionPlan.Status.PENDING:
        return [[page.button("next-plan", "/plan new")], [page.button("last-plan", f"/done {plan.ref}")]]
    if plan.status == ActionPlan.Status.APPROVED or plan is not drafts.working(page.desk, plans.PLAN):
        return []
    submit = [[page.button("submit", "/plan submit")]] if plan.status == ActionPlan.Status.DRAFT else []
    in_force = drafts.in_force(page.desk, plans.PLAN)
    return submit + ([[page.button("plan-in-force", "/plan approved")]] if in_force else [])


def _plan_title(page: Page, plan: Record) -> Phrase:
    has_ended = (
        plan.status == ActionPlan.Status.APPROVED and ActionPlan.of(plan).content["until"] <= page.desk.now
    )
    status = Phrase("plan.ended" if has_ended else f"status.{plan.status}")
    return Phrase("plan.title", edition=ActionPlan.of(plan).edition, status=status)


def _minutes(page: Page, meeting: Record) -> list[Line]:
    present = [page.name_of(Party.person(person)) for person in Meeting.of(meeting).present]
    lines = [page.row(Phrase("meeting.attendance", count=len(present)), present or "–")]
    items = records.children(page.desk, meeting)
    if decisions := [Line(f"{item.ref} {item.text}") for item in items if item.kind == LogEntry.letter]:
        lines += [page.heading("meeting.decisions"), *decisions]
    if actions := [item for item in items if item.kind == Task.letter]:
        lines.append(page.heading("meeting.actions"))
        lines += [Line(f"{task.ref} {task.text}\n    {_progress(page, task)}") for task in actions]
    if meeting.status == Meeting.Status.IN_SESSION:
        lines.append(Line("\n" + page.say("meeting.how")))
    return lines


def _meeting_title(page: Page, meeting: Record) -> Phrase:
    in_session = meeting.status == Meeting.Status.IN_SESSION
    return Phrase("imt.now" if in_session else "meeting.minutes", at=Meeting.of(meeting).start)


PLAN = Layout(ActionPlan, _plan_rows, buttons=_plan_buttons, title=_plan_title)
MEETING = Layout(
    Meeting,
    _minutes,
    steps=lambda page, meeting: ["attend"] if meeting.status == Meeting.Status.IN_SESSION else [],
    title=_meeting_title,
)
