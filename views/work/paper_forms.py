"""The manual's forms for one record: message (appendix 6), tasking and request (8), and handover (4)."""

from collections.abc import Iterator
from typing import Any

from eoc.core import journal, records, section_numbers
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.planning.kinds import ActionPlan
from eoc.work.kinds import Request, Task
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Approval, Record
from views.exports.logs.log import Log
from views.exports.logs.records import COMMUNICATIONS, REQUESTS
from views.exports.logs.staffing import HANDOVERS
from views.paper.document import Block, Bullets, Document, Heading, Table, Text
from views.paper.stationery import boxes, headed, ticked

_BRIEF = {
    "paper.handover.situation": ("situation",),
    "paper.handover.objectives": ("objectives",),
    "paper.handover.taken": ("decisions",),
    "paper.handover.required": ("open_tasks", "pending"),
    "column.critical-risks": ("text",),
    "paper.handover.timings": ("timings",),
    "paper.handover.contacts": ("contacts",),
    "column.comments": ("comments",),
}


def message(desk: Desk, say: Wording, record: Record) -> Document:
    cells = _cells(desk, COMMUNICATIONS, record)
    levels = {level.key: level.phrase for level in reversed(Precedence)}
    precedence = ticked(say, levels, cells["precedence"].value)
    form = boxes(
        say,
        {"column.precedence": " \N{NO-BREAK SPACE} ".join(map(_unbroken, precedence))},
        {"column.incident": cells["incident"], "column.message-number": section_numbers.label(record)},
        _labelled(cells, "date time direction status"),
        _labelled(cells, "from to"),
        _labelled(cells, "contact medium"),
        {"column.situation": record.text},
        _labelled(cells, "action"),
        _labelled(cells, "communicator delivered_to delivered_at"),
        *_if_filled(cells, "decided_by authority", "task", "attachments"),
    )
    return _form(desk, say, "paper.message-form", record, [form, *_history(desk, say, record)])


def tasking(desk: Desk, say: Wording, record: Record) -> Document:
    """Tasks and requests use the same form, because they have the same details."""
    cells, details = _cells(desk, REQUESTS, record), Request.of(record)
    is_task = record.kind == Task.letter
    task = record if is_task else desk.session.get(Record, details.task)
    allocated = task.holder if task else details.allocation
    source = records.get(desk, record.parent) if is_task and record.parent else record
    asked = _cells(desk, REQUESTS, source) if source.kind == Request.letter else cells
    asker = {"column.person": asked["from"], "field.agency": asked["from_unit"]}
    blocks: list[Block] = [
        boxes(say, _labelled(cells, "ref sent_at precedence status")),
        Heading(say.inline(Phrase("paper.requester"))),
        boxes(say, asker | _labelled(asked, "contact")),
        Heading(say.inline(Phrase("paper.detail"))),
        boxes(
            say,
            _labelled(cells, "text"),
            {
                "column.location": cells["location"],
                "paper.timeframe": record.due_at or details.timeframe,
            },
            {"column.authority": cells["under"] or (cells["authority"] if is_task else "")},
            _labelled(cells, "cost commence_at"),
            *_if_filled(cells, "task", "attachments"),
        ),
        Heading(say.inline(Phrase("paper.allocation"))),
        boxes(say, _who(desk, Party(allocated) if allocated else None)),
        Heading(say.inline(Phrase("field.approved_by"))),
        boxes(say, _who(desk, _approver(desk, record, source)), *_if_filled(cells, "condition")),
        Heading(say.inline(Phrase("paper.actions"))),
        boxes(say, _labelled(cells, "action")),
        _journal(desk, say, record),
    ]
    return _form(desk, say, "paper.tasking-form", record, blocks)


def handover(desk: Desk, say: Wording, record: Record) -> Document:
    cells = _cells(desk, HANDOVERS, record)
    top = _labelled(cells, "incident function") | {"column.date": record.sent_at}
    blocks: list[Block] = [boxes(say, top, _labelled(cells, "from to status"))]
    for heading, keys in _BRIEF.items():
        parts = [[cells[key]] if isinstance(cells[key], str) else cells[key] for key in keys]
        items = [say.say(item) for part in parts for item in part if item]
        blocks += [Heading(say.inline(Phrase(heading))), Bullets(items) if items else Text("–")]
    return _form(desk, say, "paper.handover-form", record, [*blocks, *_history(desk, say, record)])


def _form(desk: Desk, say: Wording, title: str, record: Record, blocks: list[Block]) -> Document:
    subtitle = " · ".join(filter(None, (record.ref, desk.incident_name(record.incident))))
    marks = {"exercise.mark": record.exercise}
    marks |= {
        f"status.{status}": record.status == status
        for status in (Decision.PENDING, Decision.REJECTED, Decision.WITHDRAWN)
    }
    return headed(desk, say, Phrase(title), subtitle, blocks, marks)


def _cells(desk: Desk, log: Log[Record], record: Record) -> dict[str, Any]:
    return {key: column(desk, record) for key, column in log.columns.items()}


def _labelled(cells: dict[str, Any], keys: str) -> dict[str, object]:
    return {f"column.{key}": cells[key] for key in keys.split()}


def _if_filled(cells: dict[str, Any], *lines: str) -> list[dict[str, object]]:
    """Extra lines that the manual's form does not have. Empty ones are left out."""
    labelled = (_labelled(cells, keys) for keys in lines)
    return [line for line in labelled if any(getattr(cell, "value", cell) for cell in line.values())]


def _unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def _approver(desk: Desk, record: Record, source: Record) -> Party | None:
    """A task's approver is the person who approved its request or plan, or else the task's author."""
    if source.kind == Request.letter or (
        source.kind == ActionPlan.letter and source.status == Decision.APPROVED
    ):
        approval = desk.session.get(Approval, (source.ref, source.version))
        return Party.person(approval.decided_by) if approval and approval.approved else None
    return records.author_of(record)


def _who(desk: Desk, party: Party | None) -> dict[str, object]:
    directory = desk.directory
    member = directory.people.get(int(party.key)) if party and party.kind == "person" else None
    title = directory.title_of(member) if member else directory.name_of(party) if party else ""
    return {
        "column.person": member and member.name,
        "paper.title-or-agency": title,
        "column.contact": member and member.phone,
    }


def _history(desk: Desk, say: Wording, record: Record) -> Iterator[Block]:
    yield Heading(say.inline(Phrase("paper.journal")))
    yield _journal(desk, say, record)


def _journal(desk: Desk, say: Wording, record: Record) -> Table:
    """Leave out a note that repeats the record's text, which is already on the form."""
    headings = [say.inline(Phrase(f"column.{key}")) for key in ("time", "happening", "remarks")]
    rows = [
        [
            say.inline(entry.at),
            say.say(journal.phrase_of(entry)),
            "" if entry.note == record.text else entry.note,
        ]
        for entry in journal.history(desk, record.ref)
    ]
    return Table(headings, rows)
