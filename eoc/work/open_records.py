"""Lists of open records. Each query uses an index and stops early, so it stays fast with large logs."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, func, true
from sqlmodel import col, select

from eoc.core import chases
from eoc.core.desk import Desk
from eoc.core.kinds import Decision, Details
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work.kinds import Message, Outgoing, Request, Task
from storage.tables import Chase, Record

MOST_COUNTED = 1000

_OPEN = col(Record.open) == true()
# An outgoing message is open only while it is pending or approved, which an incoming one never is.
_OUTGOING_STATUSES = (Outgoing.Status.PENDING, Outgoing.Status.APPROVED)
_INCOMING = (Record.kind == Message.letter, col(Record.status).not_in(_OUTGOING_STATUSES))
# Leaves out declined tasks and approved requests: their chase, not their holder, says who must act.
_WITH_ITS_HOLDER = (
    Record.status != Task.Status.DECLINED,
    (col(Record.kind) != Request.letter) | (col(Record.status) != Request.Status.APPROVED),
)
_URGENT_FIRST = (col(Record.precedence), col(Record.filed_at))


class Listing(NamedTuple):
    records: Sequence[Record]
    total: int
    """At most `MOST_COUNTED` for each query behind it."""


def open_records(desk: Desk, *where: ColumnElement[bool] | bool, most: int) -> Listing:
    first = select(Record).where(_OPEN, *where).order_by(*_URGENT_FIRST).limit(most + 1)
    found = desk.session.exec(first).all() if most else []
    if most and len(found) <= most:
        return Listing(found, len(found))
    some = select(Record.open).where(_OPEN, *where).limit(MOST_COUNTED).subquery()
    return Listing(found[:most], desk.session.exec(select(func.count()).select_from(some)).one())


def in_picture(desk: Desk, *where: ColumnElement[bool] | bool, most: int) -> Listing:
    """An exercise is never counted with real work."""
    return open_records(desk, Record.exercise == desk.exercise, *where, most=most)


def urgent_messages(desk: Desk, most: int) -> Listing:
    return in_picture(desk, *_INCOMING, Record.precedence <= Precedence.IMMEDIATE, most=most)


def other_messages(desk: Desk, most: int) -> Listing:
    return in_picture(desk, *_INCOMING, Record.precedence > Precedence.IMMEDIATE, most=most)


def tasks(desk: Desk, most: int) -> Listing:
    return in_picture(desk, Record.kind == Task.letter, most=most)


def overdue_tasks(desk: Desk, most: int) -> Listing:
    return in_picture(desk, Record.kind == Task.letter, col(Record.due_at) < desk.now, most=most)


def tasks_in_hand(desk: Desk, most: int) -> Listing:
    in_time = col(Record.due_at).is_(None) | (col(Record.due_at) >= desk.now)
    return in_picture(desk, Record.kind == Task.letter, in_time, most=most)


def blocked_tasks(desk: Desk, most: int) -> Listing:
    return in_picture(
        desk,
        Record.kind == Task.letter,
        col(Record.status).in_((Task.Status.BLOCKED, Task.Status.DECLINED)),
        most=most,
    )


def unmet_requests(desk: Desk, most: int) -> Listing:
    return in_picture(desk, Record.kind == Request.letter, Record.status == Decision.APPROVED, most=most)


def ending_plans(desk: Desk) -> Listing:
    reminded = select(Chase.ref).where(col(Chase.climbed_to).is_not(None), Chase.owed == chases.NEXT_PLAN)
    plans = (desk.session.get_one(Record, ref) for ref in desk.session.exec(reminded).all())
    found = [plan for plan in plans if plan.exercise == desk.exercise]
    return Listing(found, len(found))


def pending_approvals(desk: Desk, most: int) -> Listing:
    return in_picture(desk, Record.status == Decision.PENDING, most=most)


def approved_requests(desk: Desk, most: int) -> Sequence[Record]:
    """Approved and not yet met, newest first."""
    found = select(Record).where(
        Record.kind == Request.letter, Record.status == Decision.APPROVED, Record.exercise == desk.exercise
    )
    return desk.session.exec(found.order_by(col(Record.number).desc()).limit(most)).all()


def held_by(desk: Desk, parties: Sequence[Party], most: int, *where: ColumnElement[bool] | bool) -> Listing:
    where = (*_WITH_ITS_HOLDER, *where)
    return merged([open_records(desk, Record.holder == party, *where, most=most) for party in parties], most)


def climbed_to(desk: Desk, parties: Sequence[Party], most: int) -> Listing:
    reached = select(Chase.ref).where(col(Chase.climbed_to).in_(parties)).limit(MOST_COUNTED)
    refs = list(dict.fromkeys(desk.session.exec(reached)))
    found = select(Record).where(col(Record.ref).in_(refs)).order_by(*_URGENT_FIRST).limit(most)
    return Listing(desk.session.exec(found).all() if refs else [], len(refs))


def sent_by(desk: Desk, person_id: int, most: int) -> Listing:
    """The person's open records, including those that they took over at a handover."""
    own, taken = open_records(desk, Record.author_id == person_id, most=most), _taken_over(desk, person_id)
    return merged([own, Listing(taken, len(taken))], most) if taken else own


def note_taken_over(desk: Desk, found: Sequence[Record]) -> None:
    """Store the references, because no index finds the records that a person has taken over."""
    refs = {record.ref for record in (*_taken_over(desk, desk.actor.id), *found)}
    desk.remember(f"taken over by {desk.actor.id}", sorted(refs))


def _taken_over(desk: Desk, person_id: int) -> list[Record]:
    refs, person = desk.recall(f"taken over by {person_id}"), Party.person(person_id)
    listed = desk.session.exec(select(Record).where(col(Record.ref).in_(refs))) if refs else ()
    return [
        record
        for record in listed
        if record.open and record.author_id != person_id
        if person in (Details.of(record).overseer, Task.of(record).handed_down_by)
    ]


def merged(listings: Sequence[Listing], most: int) -> Listing:
    found = {record.ref: record for listing in listings for record in listing.records}
    repeats = sum(len(listing.records) for listing in listings) - len(found)
    ordered = sorted(found.values(), key=lambda record: (record.precedence, record.filed_at))
    return Listing(ordered[:most], sum(listing.total for listing in listings) - repeats)


def without(listing: Listing, shown: Sequence[Record]) -> Listing:
    refs = {record.ref for record in shown}
    left = [record for record in listing.records if record.ref not in refs]
    return Listing(left, listing.total - len(listing.records) + len(left))


def workload(desk: Desk) -> dict[str, Counter[str]]:
    """Open work by unit: `urgent` and other `messages`, `overdue` and other `tasks`, and `approvals`."""
    overdue = (col(Record.due_at) < desk.now).label("overdue")
    sorts = (col(Record.holder), col(Record.kind), col(Record.status), col(Record.precedence), overdue)
    columns: tuple[Any, ...] = (*sorts, func.count())
    counted = select(*columns).where(_OPEN, Record.exercise == desk.exercise).group_by(*sorts)
    load: dict[str, Counter[str]] = {}
    for holder, kind, status, precedence, is_overdue, count in desk.session.exec(counted):
        if sort := _sort_of_work(kind, status, Precedence(precedence), is_overdue):
            load.setdefault(desk.directory.unit_of(Party(holder)), Counter())[sort] += count
    return load


def _sort_of_work(kind: str, status: str, precedence: Precedence, is_overdue: bool) -> str:
    if status == Decision.PENDING:
        return "approvals"
    if kind == Task.letter:
        return "overdue" if is_overdue else "tasks"
    if kind == Message.letter and status not in _OUTGOING_STATUSES:
        return "urgent" if precedence.urgent else "messages"
    return ""
