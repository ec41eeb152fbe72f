"""What all records share: a reference, a status, and a journal entry for every change."""

import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from enum import StrEnum
from functools import cache

from sqlmodel import col, select

from eoc.core import journal, kinds, notices, search_index, section_numbers
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from locales.phrase import Phrase, Refusal
from storage.tables import Record


class Overtaken(Refusal):
    """The record's state no longer allows this step. Raised before anything is changed."""


@cache
def reference_pattern() -> re.Pattern[str]:
    return re.compile(
        rf"#?(?P<kind>[{kinds.letters()}])(?P<gap>[- ]?)(?P<number>[0-9]{{1,9}})\b", re.IGNORECASE
    )


def reference(found: re.Match[str]) -> str:
    return f"{found['kind'].upper()}{int(found['number'])}"


def get(desk: Desk, ref: str) -> Record:
    record = desk.session.get(Record, ref)
    if record is None:
        raise Refusal("refused.no-record", ref=ref)
    return record


def children(desk: Desk, record: Record) -> Sequence[Record]:
    return desk.session.exec(
        select(Record).where(Record.parent == record.ref).order_by(col(Record.filed_at), col(Record.number))
    ).all()


def renew(desk: Desk, record: Record) -> None:
    """Mark earlier reminders and buttons as out of date, after a large change to the record."""
    record.version += 1
    Details.of(record).renewed_at = desk.now


def create(
    desk: Desk,
    details: Details,
    status: StrEnum,
    text: str,
    holder: Party,
    precedence: Precedence = Precedence.PRIORITY,
    *,
    due_at: datetime | None = None,
    parent: str | None = None,
    is_open: bool = True,
) -> Record:
    kind = type(details)
    number, made_from = desk.next_number(kind.letter), get(desk, parent) if parent else None
    # A record made from an exercise record is part of that exercise. One made from a real record is real.
    if made_from and (made_from.exercise or desk.exercise):
        desk.join(made_from)
    record = Record(
        ref=f"{kind.letter}{number}",
        kind=kind.letter,
        number=number,
        status=status,
        open=is_open,
        precedence=precedence,
        text=text,
        author_id=desk.member.id if desk.member else None,
        holder=holder,
        parent=parent,
        source=desk.origin.source or None,
        incident=f"{kind.letter}{number}" if kind.is_its_own_incident else desk.incident,
        exercise=desk.exercise,
        due_at=due_at,
        sent_at=desk.origin.sent_at,
        filed_at=desk.now,
        details={},
    )
    details.write_to(record)
    _note_channel(desk, record)
    desk.made.add(record.ref)
    if author := desk.origin.forward:
        Details.of(record).forwarded = dict(author)
    if kind.has_section_number:
        record.section_number = section_numbers.give(desk, holder)
    desk.session.add(record)
    holder_name = desk.directory.name_of(holder)
    journal.write(desk, f"new-{kind.key}", record, text, holder=holder_name, precedence=precedence.phrase)
    if author:
        journal.write(desk, "forwarded", record, name=author.shown_name, at=author.shown_time)
    if record.section_number:
        journal.write(desk, "numbered", record, number=record.section_number)
        search_index.add(desk, record, record.section_number)
    if kind.is_copied_to_own_lead:
        leads = [
            lead for lead in own_leads(desk) if desk.directory.unit_of(lead) != desk.directory.unit_of(holder)
        ]
        notices.tell_others(desk, leads, notices.card(record))
    desk.touched = record.ref
    return record


def own_leads(desk: Desk) -> list[Party]:
    """The leads who get a copy of what the actor sends to the centre, such as an Island Controller."""
    units = dict.fromkeys(seat.unit for seat in desk.member.seats) if desk.member else {}
    profile = desk.profile
    return [
        Party.seat(profile.lead_of(unit))
        for unit in units
        if profile.unit_kinds[profile.units[unit].kind].lead_hears
    ]


def set_status(desk: Desk, record: Record, status: StrEnum, *, is_open: bool) -> None:
    record.status, record.open = status, is_open
    Details.of(record).status_by = desk.member.name if desk.member else ""
    Details.of(record).status_at = desk.now


def announce(
    desk: Desk, record: Record, event: str, note: str = "", /, *, tell: Iterable[Party] = (), **values: object
) -> Notice:
    """Finish a change: journal it, update the record's cards, answer the actor and tell the others."""
    notice = Notice(log(desk, record, event, note, **values), record, quote=note, view="event")
    notices.answer(desk, notice)
    notices.tell_others(desk, tell, notice)
    return notice


def log(desk: Desk, record: Record, event: str, note: str = "", /, **values: object) -> Phrase:
    """Finish a change that needs no message of its own."""
    desk.touched = record.ref
    _note_channel(desk, record)
    notices.refresh_cards(desk, record)
    return journal.write(desk, event, record, note, **values)


def _note_channel(desk: Desk, record: Record) -> None:
    """Note whether the actor used SMS. They may have no internet, so the record's news is texted to them."""
    texting = Details.of(record).texting
    if desk.member and desk.origin.can.by_phone_number != (desk.member.id in texting):
        Details.of(record).texting = sorted({desk.member.id} ^ set(texting)) or ()


def require_status(record: Record, *allowed: StrEnum) -> None:
    if record.status not in allowed:
        raise Overtaken("refused.already", ref=record.ref, status=state_of(record))


def state_of(record: Record) -> Phrase:
    """The record's status, with who set it and when."""
    status = Phrase(f"status.{record.status}")
    if by := Details.of(record).status_by:
        return Phrase("status.by", status=status, by=by, at=Details.of(record).status_at)
    return status


def author_of(record: Record) -> Party:
    return Party.person(record.author_id)


def askers_of(record: Record) -> list[Party]:
    """The record's author, and whoever has taken over from the author."""
    successor = Details.of(record).overseer
    return [author_of(record), *([Party(successor)] if successor else [])]


def holder_of(record: Record) -> Party:
    return Party(record.holder)
