"""Checking that the journal is unchanged, and that the records match the journal."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from sqlmodel import SQLModel, col, select

from eoc.boards.kinds import BoardUpdate
from eoc.core import journal
from eoc.core.desk import Desk
from storage.tables import Approval, Counter, Entry, Figure, Record

_DECISIONS = {
    "approved": True,
    "reversed-to-approved": True,
    "rejected": False,
    "reversed-to-rejected": False,
}
_BATCH = 500
_UNREADABLE = (ValueError, TypeError)


class Tampered(Exception):
    """Its message names the first entry or record that is not as it should be."""


@dataclass(frozen=True)
class Findings:
    entries: int
    records: int
    head: str


def verify(desk: Desk, printed_head: str = "") -> Findings:
    """`printed_head`, from a SitRep or digest, must also match an entry of the journal."""
    last_left = _walk_journal(desk)
    records = _check_records(desk, last_left)
    _check_decisions(desk)
    _check_figures(desk)
    if printed_head:
        _check_head(desk, printed_head)
    return Findings(journal.head(desk)[0], records, journal.printed_head(desk))


def _walk_journal(desk: Desk) -> dict[str, tuple[int, str]]:
    """Check the hash chain. Returns the number and fingerprint of each record's last entry."""
    last_left, number, previous = {}, 0, ""
    for number, entry in enumerate(_rows(desk, Entry, "number", "Journal entry"), start=1):
        if entry.number != number:
            raise Tampered(f"Journal entry {number} has been removed.")
        if entry.hash != journal.hash_of(entry, previous):
            raise Tampered(
                f"Journal entry {number}{f' (of {entry.ref})' if entry.ref else ''} has been changed."
            )
        if entry.ref:
            last_left[entry.ref] = number, entry.fingerprint
        previous = entry.hash
    if number < _counted(desk, journal.COUNTER):
        raise Tampered(f"Journal entry {number + 1}, and any after it, has been removed.")
    return last_left


def _check_records(desk: Desk, last_left: dict[str, tuple[int, str]]) -> int:
    unseen, faults = dict(last_left), []
    for record in _rows(desk, Record, "ref", "Record"):
        number, fingerprint = unseen.pop(record.ref, (0, ""))
        if not number:
            faults.append((0, f"Record {record.ref} is not in the journal: it has been added."))
        elif fingerprint != journal.fingerprint(record) or record.ref != f"{record.kind}{record.number}":
            faults.append((number, f"Record {record.ref} has been changed since journal entry {number}."))
    faults += [(number, f"Record {ref} has been removed.") for ref, (number, _) in unseen.items()]
    if faults:
        raise Tampered(min(faults)[1])
    return len(last_left)


def _check_decisions(desk: Desk) -> None:
    events = select(Entry.ref, Entry.actor_id, Entry.event).where(col(Entry.event).in_(_DECISIONS))
    journalled = {(ref, actor, _DECISIONS[event]) for ref, actor, event in desk.session.exec(events)}
    for approval in desk.session.exec(select(Approval).where(col(Approval.approved).is_not(None))):
        if (approval.ref, approval.decided_by, approval.approved) not in journalled:
            raise Tampered(f"The decision on record {approval.ref} has been changed.")


def _check_figures(desk: Desk) -> None:
    """Boards are read from `Figure` rows, so each row must match the update that it was copied from."""
    held: dict[str, list[Figure]] = {}
    for figure in _rows(desk, Figure, "id", "Figure"):
        held.setdefault(figure.ref, []).append(figure)
    for update in desk.session.exec(
        select(Record).where(Record.kind == BoardUpdate.letter, Record.status == BoardUpdate.Status.LOGGED)
    ):
        given, figures = BoardUpdate.of(update), held.pop(update.ref, [])
        copied = sorted((f.field, f.value, f.board, f.subject, f.sent_at, f.exercise) for f in figures)
        row = given.board, given.subject, update.sent_at, update.exercise
        if copied != sorted((field, value, *row) for field, value in given.values.items()):
            raise Tampered(f"The board's figures from record {update.ref} have been changed.")
    if held:
        raise Tampered(f"Figures have been added to a board in the name of record {min(held)}.")


def _check_head(desk: Desk, printed: str) -> None:
    number = printed.partition("-")[0]
    entry = desk.session.get(Entry, int(number))
    if entry is None or journal.as_printed(entry.number, entry.hash) != printed.lower():
        raise Tampered(f"The journal up to entry {number} is not the one that {printed} was printed from.")


def _rows(desk: Desk, table: type[SQLModel], key: str, called: str) -> Iterator[Any]:
    """The table's rows in order. An unreadable row raises `Tampered`, like any other changed row."""
    in_order = select(table).order_by(getattr(table, key))
    read = 0
    try:
        for row in desk.session.exec(in_order.execution_options(yield_per=_BATCH)):
            read += 1
            yield row
    except _UNREADABLE:
        keys = select(getattr(table, key)).order_by(getattr(table, key)).offset(read).limit(_BATCH)
        for suspect in desk.session.exec(keys).all():
            try:
                desk.session.get(table, suspect)
            except _UNREADABLE:
                raise Tampered(f"{called} {suspect} has been changed, and cannot be read.") from None
        raise


def _counted(desk: Desk, name: str) -> int:
    return desk.session.exec(select(col(Counter.value)).where(Counter.name == name)).first() or 0
