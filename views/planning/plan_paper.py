"""The current National Action Plan on paper (appendix 2). It is marked "not approved" until approved."""

from collections.abc import Iterator

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.planning import plans
from eoc.planning.kinds import ActionPlan
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.paper.document import Block, Document, Heading, Table, Text
from views.paper.stationery import boxes, headed, holders, mode_of

# The form has boxes for contact and distribution, and its taskings come after the assumptions.
_CONTACT, _DISTRIBUTION, _BEFORE_TASKINGS = "contact", "distribution", "assumptions"


def document(desk: Desk, say: Wording, plan: Record) -> Document:
    details, content = ActionPlan.of(plan), ActionPlan.of(plan).content
    written, approved = content.get("sections", {}), plan.status == ActionPlan.Status.APPROVED
    incident = records.get(desk, plan.incident) if plan.incident else None
    number = Phrase("paper.plan.edition", ref=plan.ref, edition=details.edition)
    top = boxes(
        say,
        {"field.incident": incident and incident.text, "paper.plan.number": number},
        {
            "paper.plan.controller": holders(desk, desk.profile.procedure.approver),
            "paper.plan.issued": details.decided_at if approved else Phrase(f"status.{plan.status}"),
        },
        {
            "field.operational_period": Phrase("plan.period", since=content["since"], until=content["until"]),
            "paper.activation": mode_of(desk, say, incident),
        },
        {"field.contact": written.get(_CONTACT)},
    )
    signed = {
        "field.prepared_by": details.prepared_by,
        "field.approved_by": [details.decided_by, details.authority] if approved else "",
    }
    blocks = [
        top,
        *_sections(desk, say, plan),
        Heading(say.inline(Phrase("paper.plan.approval"))),
        boxes(say, signed, {"paper.plan.distribution": written.get(_DISTRIBUTION)}),
    ]
    marks = {"exercise.mark": plan.exercise, "paper.not-approved": not approved}
    return headed(desk, say, Phrase("paper.plan"), desk.incident_name(plan.incident), blocks, marks)


def _sections(desk: Desk, say: Wording, plan: Record) -> Iterator[Block]:
    named, written = plans.PLAN.sections(desk.profile), ActionPlan.of(plan).content.get("sections", {})
    keys = [key for key in dict.fromkeys([*named, *written]) if key not in (_CONTACT, _DISTRIBUTION)]
    for key in keys:
        yield Heading(say.inline(named[key].phrase) if key in named else key)
        yield Text(written.get(key, "–"))
        if key == _BEFORE_TASKINGS:
            yield from _taskings(desk, say, plan)
    if _BEFORE_TASKINGS not in keys:
        yield from _taskings(desk, say, plan)


def _taskings(desk: Desk, say: Wording, plan: Record) -> Iterator[Block]:
    content, rows = ActionPlan.of(plan).content, []
    for priority in content.get("priorities", ()):
        own = [item for item in content.get("taskings", ()) if item["priority"] == priority["label"]]
        first, *others = [_tasking(desk, say, plan, item) for item in own] or [["", "", "", ""]]
        rows += [[f"{priority['label']}. {priority['text']}", *first], *(["", *other] for other in others)]
    headings = (
        "paper.plan.priorities",
        "paper.plan.we-will",
        "paper.plan.responsible",
        "column.due_at",
        "column.task",
    )
    yield Heading(say.inline(Phrase("paper.plan.execution")))
    yield Table([say.inline(Phrase(key)) for key in headings], rows)


def _tasking(desk: Desk, say: Wording, plan: Record, tasking: plans.Item) -> list[str]:
    task = plans.task_of(desk, plan, tasking)
    return [
        f"{tasking['label']} {tasking['text']}",
        say.inline(desk.directory.name_of(Party(tasking["to"]))),
        say.inline(tasking["due_at"]),
        f"{task.ref} {say.inline(Phrase(f'status.{task.status}'))}" if task else "",
    ]
