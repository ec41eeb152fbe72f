"""The logs with a line for each record: messages (appendix 6), tasks and requests (appendix 8)."""

from datetime import datetime

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from neoc_bot.eoc import attachments, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.catalogue import ENGLISH, catalogue
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Attachment, Record
from neoc_bot.views.logs.log import Column, Log, Term, attribute, local_date, local_time, term

_OF_AN_ATTACHMENT = ("kind", "name", "size", "path", "copy_state", "latitude", "longitude")


def _of_kind(kind: Kind) -> SelectOfScalar[Record]:
    return select(Record).where(Record.kind == kind).order_by(col(Record.number))


def _detail(name: str, otherwise: object = "") -> Column[Record]:
    return lambda desk, record: record.details.get(name, otherwise)


def _author(desk: Desk, record: Record) -> Phrase | str:
    return desk.directory.name_of(records.author_of(record))


def _authors_unit(desk: Desk, record: Record) -> Term:
    return term("unit", desk.directory.unit_of(records.author_of(record)))


def _authors_phone(desk: Desk, record: Record) -> str:
    author = desk.directory.people.get(record.author_id or 0)
    return author.phone if author else ""


def _holder(desk: Desk, record: Record) -> Term:
    holder = records.holder_of(record)
    name = desk.directory.name_of(holder)
    return Term(name if holder.kind == "person" else holder.key, name)


def _received_at(record: Record) -> datetime:
    """When the communicator took it down, which is earlier if it came by radio."""
    moment: datetime = record.details.get("received_at", record.sent_at)
    return moment


def _medium(desk: Desk, record: Record) -> Term | str:
    medium: str = record.details.get("medium", "")
    return term("medium", medium) if f"medium.{medium}" in catalogue(ENGLISH) else medium


def _attachments(desk: Desk, record: Record) -> Term:
    found = attachments.of_record(desk, record) if record.details.get("attachments") else ()
    values = [{name: getattr(attachment, name) for name in _OF_AN_ATTACHMENT} for attachment in found]
    return Term(values, [_where_to_find(attachment) for attachment in found])


def _where_to_find(attachment: Attachment) -> Phrase:
    place = (
        f"{attachment.latitude} {attachment.longitude}" if attachment.kind == "location" else attachment.path
    )
    return Phrase(
        "cell.attachment", kind=Phrase(f"file.{attachment.kind}"), place=place or Phrase("cell.no-copy")
    )


_FIRST: dict[str, Column[Record]] = {
    "ref": attribute("ref"),
    "precedence": lambda desk, record: term("precedence", Precedence(record.precedence).key),
    "status": lambda desk, record: term("status", record.status),
}
_LAST: dict[str, Column[Record]] = {
    "status_by": _detail("status_by"),
    "status_at": _detail("status_at", None),
    "attachments": _attachments,
    "sent_at": attribute("sent_at"),
    "filed_at": attribute("filed_at"),
    "exercise": attribute("exercise"),
}
_ASKED: dict[str, Column[Record]] = {
    "from": _author,
    "from_unit": _authors_unit,
    "contact": _authors_phone,
    "to": _holder,
    "text": attribute("text"),
}

COMMUNICATIONS = Log(
    "communications",
    _of_kind(Kind.MESSAGE),
    {
        **_FIRST,
        "incident": _detail("incident"),
        "date": lambda desk, record: local_date(desk, _received_at(record)),
        "time": lambda desk, record: local_time(desk, _received_at(record)),
        "from": lambda desk, record: record.details.get("sender") or _author(desk, record),
        "to": _holder,
        "contact": _detail("contact"),
        "medium": _medium,
        "text": attribute("text"),
        "action": _detail("action"),
        "communicator": _author,
        "delivered_to": _detail("acknowledged_by"),
        "delivered_at": _detail("acknowledged_at", None),
        "task": _detail("task"),
        **_LAST,
    },
    renamed={"ref": "message-number", "text": "situation"},
)

TASKS = Log(
    "tasks",
    _of_kind(Kind.TASK),
    {
        **_FIRST,
        **_ASKED,
        "due_at": attribute("due_at"),
        "parent": lambda desk, record: record.parent or "",
        "acknowledged_by": _detail("acknowledged_by"),
        "acknowledged_at": _detail("acknowledged_at", None),
        "action": _detail("latest"),
        **_LAST,
    },
)

REQUESTS = Log(
    "requests",
    _of_kind(Kind.REQUEST),
    {
        **_FIRST,
        **_ASKED,
        "decided_by": _detail("decided_by"),
        "decided_at": _detail("decided_at", None),
        "authority": _detail("authority"),
        "task": _detail("task"),
        "action": _detail("latest"),
        **_LAST,
    },
)
