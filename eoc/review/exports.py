"""Asking for a log, a board or a form as a file: how much of it, who may, and where it goes."""

from dataclasses import asdict, dataclass
from datetime import datetime

from eoc.core import authority, incidents, journal, notices, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.work.kinds import Message
from locales.phrase import Phrase, Refusal
from storage.tables import Record

PERMISSION = "export"
_MOST_OFFERED = 5


@dataclass(frozen=True)
class Order:
    subject: str = ""
    """The name of a log or a board, a record's reference, or `after-action`."""
    format: str = ""
    incident: str | None = None
    since: datetime | None = None
    until: datetime | None = None
    """The first moment that is left out."""
    hxl: bool = False


def may_export(desk: Desk, subject: str, *, is_board: bool) -> bool:
    return desk.directory.holds(desk.actor, _exporters(desk, subject, is_board))


def require_may_export(desk: Desk, subject: str, *, is_board: bool) -> None:
    if not may_export(desk, subject, is_board=is_board):
        raise authority.only(desk, [Party.seat(seat) for seat in _exporters(desk, subject, is_board)])


def send(desk: Desk, order: Order, title: Phrase | str, *, is_board: bool = False) -> None:
    """Send the file privately, because a group may include people who may not export it."""
    require_may_export(desk, order.subject, is_board=is_board)
    if not desk.origin.can.files:
        raise Refusal("sms.no-files")
    in_group = is_group(desk.origin.chat)
    chat = desk.directory.account_on(desk.origin.channel, desk.actor) if in_group else desk.origin.chat
    if chat is None:
        raise Refusal("export.ask-privately")
    about = desk.session.get(Record, order.incident or order.subject)
    journal.write(desk, "exported", what=title, format=order.format.upper())
    says = Phrase("export.caption", title=title, order=asdict(order))
    notices.post(desk, chat, Notice(says, about, view="export", rank=Rank.ANSWER, has_file=True))
    if in_group:
        notices.answer(desk, Phrase("export.sent-privately"))


def incident_named(desk: Desk, typed: str) -> Record:
    """Find an incident by its reference, its name, or a unique part of its name."""
    known = incidents.newest_first(desk)
    meant = incidents.called(known, typed)
    if len(meant) == 1:
        return meant[0]
    offered = [f"{one.ref} ({one.text[:40]})" for one in (meant or known)[:_MOST_OFFERED]]
    if not offered:
        raise Refusal("export.no-incidents", text=typed[:40])
    raise Refusal("export.which-incident", text=typed[:40], incidents=offered)


def incident_of(desk: Desk, order: Order) -> Record | None:
    return records.get(desk, order.incident) if order.incident else None


def _exporters(desk: Desk, subject: str, is_board: bool) -> tuple[str, ...]:
    """Whoever may export the communications log may also export a message's form, which has the same data."""
    seats = authority.seats_that_may(desk, PERMISSION)
    if is_board:
        return seats + authority.seats_that_may(desk, "export-boards")
    record = desk.session.get(Record, subject)
    if subject == "communications" or (record and record.kind == Message.letter):
        return seats + authority.seats_that_may(desk, "export-communications")
    return seats
