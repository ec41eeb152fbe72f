"""The logs with a line for each record: messages (appendix 6), tasks and requests (appendix 8)."""

from datetime import datetime

from eoc.core import money, records, section_numbers
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.core.records import Kind
from eoc.work import outgoing
from storage.tables import Record
from views.exports.logs.columns import (
    ASKED,
    FIRST,
    LAST,
    author,
    authors_phone,
    authors_unit,
    detail,
    holder,
    medium_of,
    of_kind,
    received_at,
)
from views.exports.logs.log import Column, Log, Term, attribute, local_date, local_time, term


def amount(name: str) -> Column[Record]:
    def cell(desk: Desk, record: Record) -> Term:
        cents = record.details.get(name)
        return Term(
            None if cents is None else cents / 100, money.show(desk.profile.paperwork.currency, cents)
        )

    return cell


def sender(desk: Desk, record: Record) -> object:
    return record.details.get("sender") or author(desk, record)


def _passed_at(message: Record) -> datetime:
    """When it came in, or went out."""
    return message.details.get("went_at") or received_at(message)


def _addressee(desk: Desk, message: Record) -> Term:
    if not message.details.get("outgoing"):
        return holder(desk, message)
    return _party(desk, outgoing.recipient_of(message))


def _party(desk: Desk, party: Party) -> Term:
    name = outgoing.name_of(desk, party)
    return Term(name if party.kind == "person" else party.key, name)


def _request_kind(desk: Desk, request: Record) -> Term:
    key = request.details.get("request_kind", "")
    kind = desk.profile.paperwork.request_kinds.get(key)
    return Term(key, kind.phrase if kind else key)


def _allocation(desk: Desk, request: Record) -> Term | str:
    """Whoever has its task or, until there is one, whoever the requester named."""
    if task := request.details.get("task"):
        return holder(desk, records.get(desk, task))
    return _party(desk, Party(request.details["allocation"])) if "allocation" in request.details else ""


def _contact(desk: Desk, request: Record) -> object:
    return request.details.get("contact") or (
        "" if "sender" in request.details else authors_phone(desk, request)
    )


def _actions_taken(desk: Desk, record: Record) -> str:
    return "\n".join(record.details[name] for name in ("action", "latest") if name in record.details)


_FORM: dict[str, Column[Record]] = {
    "location": detail("location"),
    "under": detail("under"),
    "cost": amount("cost"),
    "commence_at": detail("commence_at", None),
}

COMMUNICATIONS = Log(
    "communications",
    of_kind(Kind.MESSAGE),
    {
        **FIRST,
        "ref": lambda desk, record: section_numbers.label(record),
        "direction": lambda desk, record: term(
            "direction", "out" if record.details.get("outgoing") else "in"
        ),
        "date": lambda desk, record: local_date(desk, _passed_at(record)),
        "time": lambda desk, record: local_time(desk, _passed_at(record)),
        "from": sender,
        "to": _addressee,
        "contact": detail("contact"),
        "medium": medium_of,
        "text": attribute("text"),
        "action": detail("action"),
        "communicator": author,
        "delivered_to": detail("acknowledged_by"),
        "delivered_at": detail("acknowledged_at", None),
        "task": detail("task"),
        "decided_by": detail("decided_by"),
        "authority": detail("authority"),
        **LAST,
    },
    renamed={"ref": "message-number", "text": "situation"},
    printed="ref date time direction precedence from to text action status",
)

TASKS = Log(
    "tasks",
    of_kind(Kind.TASK),
    {
        **FIRST,
        **ASKED,
        "due_at": attribute("due_at"),
        "parent": lambda desk, record: record.parent or "",
        "acknowledged_by": detail("acknowledged_by"),
        "acknowledged_at": detail("acknowledged_at", None),
        "requester": detail("sender"),
        **_FORM,
        "authority": detail("authority"),
        "action": _actions_taken,
        **LAST,
        "condition": detail("condition"),
    },
    printed="ref sent_at precedence from to text due_at status action",
)

REQUESTS = Log(
    "requests",
    of_kind(Kind.REQUEST),
    {
        **FIRST,
        **ASKED,
        "from": sender,
        "from_unit": lambda desk, record: record.details.get("agency") or authors_unit(desk, record),
        "contact": _contact,
        "communicator": author,
        "request_kind": _request_kind,
        "due_at": attribute("due_at"),
        **_FORM,
        "allocation": _allocation,
        "offers": detail("offers", []),
        "decided_by": detail("decided_by"),
        "decided_at": detail("decided_at", None),
        "authority": detail("authority"),
        "task": detail("task"),
        "action": _actions_taken,
        **LAST,
        "condition": detail("condition"),
    },
    printed="ref sent_at precedence from text cost status decided_by task action",
)
