"""The logs with a line for each record: messages (appendix 6), tasks and requests (appendix 8)."""

from datetime import datetime

from eoc.core import money, records, section_numbers
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.parties import Party
from eoc.work import outgoing
from eoc.work.kinds import Message, Outgoing, Request, Task, Tasking, Work
from storage.tables import Record
from views.exports.logs.columns import (
    ASKED,
    FIRST,
    LAST,
    author,
    authors_phone,
    authors_unit,
    holder,
    medium_of,
    of_kind,
    received_at,
)
from views.exports.logs.log import Column, Log, Term, attribute, local_date, local_time, term


def amount(desk: Desk, cents: int | None) -> Term:
    return Term(None if cents is None else cents / 100, money.show(desk.profile.paperwork.currency, cents))


def sender(desk: Desk, record: Record) -> object:
    return Work.of(record).sender or author(desk, record)


def _passed_at(message: Record) -> datetime:
    """When the message was received or sent."""
    return Outgoing.of(message).went_at or received_at(message)


def _addressee(desk: Desk, message: Record) -> Term:
    if not Outgoing.includes(message):
        return holder(desk, message)
    return _party(desk, outgoing.recipient_of(message))


def _party(desk: Desk, party: Party) -> Term:
    name = outgoing.name_of(desk, party)
    return Term(name if party.kind == "person" else party.key, name)


def _request_kind(desk: Desk, request: Record) -> Term:
    key = Request.of(request).request_kind
    kind = desk.profile.paperwork.request_kinds.get(key)
    return Term(key, kind.phrase if kind else key)


def _allocation(desk: Desk, request: Record) -> Term | str:
    """The holder of the request's task or, if there is no task yet, the Party that the requester named."""
    details = Request.of(request)
    if task := details.task:
        return holder(desk, records.get(desk, task))
    return _party(desk, Party(details.allocation)) if details.allocation is not None else ""


def _contact(desk: Desk, request: Record) -> object:
    return Request.of(request).contact or ("" if Request.of(request).sender else authors_phone(desk, request))


def _actions_taken(desk: Desk, record: Record) -> str:
    return "\n".join(filter(None, (Work.of(record).action, Work.of(record).latest)))


_FORM: dict[str, Column[Record]] = {
    "location": lambda desk, record: Tasking.of(record).location or "",
    "under": lambda desk, record: Tasking.of(record).under or "",
    "cost": lambda desk, record: amount(desk, Details.of(record).cost),
    "commence_at": lambda desk, record: Tasking.of(record).commence_at,
}

COMMUNICATIONS = Log(
    "communications",
    of_kind(Message),
    {
        **FIRST,
        "ref": lambda desk, record: section_numbers.label(record),
        "direction": lambda desk, record: term("direction", "out" if Outgoing.includes(record) else "in"),
        "date": lambda desk, record: local_date(desk, _passed_at(record)),
        "time": lambda desk, record: local_time(desk, _passed_at(record)),
        "from": sender,
        "to": _addressee,
        "contact": lambda desk, record: Work.of(record).contact or "",
        "medium": medium_of,
        "text": attribute("text"),
        "action": lambda desk, record: Work.of(record).action or "",
        "communicator": author,
        "delivered_to": lambda desk, record: Details.of(record).acknowledged_by or "",
        "delivered_at": lambda desk, record: Details.of(record).acknowledged_at,
        "task": lambda desk, record: Work.of(record).task or "",
        "decided_by": lambda desk, record: Details.of(record).decided_by or "",
        "authority": lambda desk, record: Details.of(record).authority or "",
        **LAST,
    },
    renamed={"ref": "message-number", "text": "situation"},
    printed="ref date time direction precedence from to text action status",
)

TASKS = Log(
    "tasks",
    of_kind(Task),
    {
        **FIRST,
        **ASKED,
        "due_at": attribute("due_at"),
        "parent": lambda desk, record: record.parent or "",
        "acknowledged_by": lambda desk, record: Details.of(record).acknowledged_by or "",
        "acknowledged_at": lambda desk, record: Details.of(record).acknowledged_at,
        "requester": lambda desk, record: Work.of(record).sender or "",
        **_FORM,
        "authority": lambda desk, record: Details.of(record).authority or "",
        "action": _actions_taken,
        **LAST,
        "condition": lambda desk, record: Details.of(record).condition or "",
    },
    printed="ref sent_at precedence from to text due_at status action",
)

REQUESTS = Log(
    "requests",
    of_kind(Request),
    {
        **FIRST,
        **ASKED,
        "from": sender,
        "from_unit": lambda desk, record: Tasking.of(record).agency or authors_unit(desk, record),
        "contact": _contact,
        "communicator": author,
        "request_kind": _request_kind,
        "due_at": attribute("due_at"),
        **_FORM,
        "allocation": _allocation,
        "offers": lambda desk, record: list(Request.of(record).offers),
        "decided_by": lambda desk, record: Details.of(record).decided_by or "",
        "decided_at": lambda desk, record: Details.of(record).decided_at,
        "authority": lambda desk, record: Details.of(record).authority or "",
        "task": lambda desk, record: Work.of(record).task or "",
        "action": _actions_taken,
        **LAST,
        "condition": lambda desk, record: Details.of(record).condition or "",
    },
    printed="ref sent_at precedence from text cost status decided_by task action",
)
