"""Columns that the logs of records share."""

from datetime import datetime

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.kinds import Details, Kind
from eoc.core.precedence import Precedence
from eoc.work import attachments
from eoc.work.kinds import Message
from locales.catalogue import ENGLISH, catalogue
from locales.phrase import Phrase
from storage.tables import Attachment, Entry, Record
from views.exports.logs.log import Column, Term, attribute, term

_OF_AN_ATTACHMENT = ("kind", "name", "size", "path", "copy_state", "latitude", "longitude")


def of_kind(kind: Kind) -> SelectOfScalar[Record]:
    return select(Record).where(Record.kind == kind.letter).order_by(col(Record.number))


def incident(desk: Desk, row: Record | Entry) -> str:
    return desk.incident_name(row.incident)


def author(desk: Desk, record: Record) -> Phrase | str:
    return desk.directory.name_of(records.author_of(record))


def authors_unit(desk: Desk, record: Record) -> Term:
    return term("unit", desk.directory.unit_of(records.author_of(record)))


def authors_phone(desk: Desk, record: Record) -> str:
    author = desk.directory.people.get(record.author_id or 0)
    return author.phone if author else ""


def holder(desk: Desk, record: Record) -> Term:
    holder = records.holder_of(record)
    name = desk.directory.name_of(holder)
    return Term(name if holder.kind == "person" else holder.key, name)


def received_at(record: Record) -> datetime:
    """When the communicator received the message. For radio, that is before it was sent to the bot."""
    moment: datetime = Message.of(record).received_at or record.sent_at
    return moment


def medium_of(desk: Desk, record: Record) -> Term | str:
    medium: str = Message.of(record).medium
    return term("medium", medium) if f"medium.{medium}" in catalogue(ENGLISH) else medium


def _attachments(desk: Desk, record: Record) -> Term:
    found = attachments.of_record(desk, record) if Details.of(record).attachments else ()
    values = [{name: getattr(attachment, name) for name in _OF_AN_ATTACHMENT} for attachment in found]
    return Term(values, [_where_to_find(attachment) for attachment in found])


def _where_to_find(attachment: Attachment) -> Phrase:
    place = (
        f"{attachment.latitude} {attachment.longitude}" if attachment.kind == "location" else attachment.path
    )
    return Phrase(
        "cell.attachment", kind=Phrase(f"file.{attachment.kind}"), place=place or Phrase("cell.no-copy")
    )


FIRST: dict[str, Column[Record]] = {
    "ref": attribute("ref"),
    "precedence": lambda desk, record: term("precedence", Precedence(record.precedence).key),
    "status": lambda desk, record: term("status", record.status),
}
LAST: dict[str, Column[Record]] = {
    "status_by": lambda desk, record: Details.of(record).status_by or "",
    "status_at": lambda desk, record: Details.of(record).status_at,
    "attachments": _attachments,
    "sent_at": attribute("sent_at"),
    "filed_at": attribute("filed_at"),
    "incident": incident,
    "exercise": attribute("exercise"),
}
ASKED: dict[str, Column[Record]] = {
    "from": author,
    "from_unit": authors_unit,
    "contact": authors_phone,
    "to": holder,
    "text": attribute("text"),
}
