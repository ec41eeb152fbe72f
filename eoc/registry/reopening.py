"""Undoing a mistake: the closing of a record, a stand-down, or the removal of a person."""

from eoc.activation import stand_down
from eoc.core import incidents, journal, records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.kinds import Decision
from eoc.core.parties import Party
from eoc.people import appointments
from eoc.registry import steps
from eoc.staffing.kinds import Handover
from eoc.warnings.kinds import OfficialWarning
from eoc.work import derived_tasks
from locales.phrase import Refusal
from storage.tables import Record


def reopen(desk: Desk, ref: str = "", note: str = "") -> None:
    """With no reference, undo the last stand-down."""
    if ref.startswith("@"):
        appointments.reinstate(desk, int(ref[1:]))
        return
    record = records.get(desk, ref) if ref else incidents.last_ended(desk)
    if record is None:
        raise Refusal("reopen.nothing")
    if record.kind == Incident.letter:
        stand_down.undo(desk, record, note)
    else:
        _reopen(desk, record, note)


def _reopen(desk: Desk, record: Record, note: str) -> None:
    undo = steps.rules_of(record).reopen
    if undo is None:
        raise Refusal("refused.not-for-this", ref=record.ref)
    statuses = [entry.status for entry in journal.history(desk, record.ref) if entry.status != record.status]
    if record.open or not statuses or record.status in (Handover.Status.ACKNOWLEDGED, Decision.APPROVED):
        raise records.Overtaken("refused.already", ref=record.ref, status=records.state_of(record))
    if (
        record.exercise
        and record.incident
        and records.get(desk, record.incident).status == Incident.Status.CLOSED
    ):
        raise Refusal("reopen.exercise-over", ref=record.ref)
    last = journal.history(desk, record.ref)
    closer = next(
        entry.actor_id for entry in reversed(last) if entry.status == record.status and entry.event != "note"
    )
    undo(desk, record, statuses[-1])
    told = [*records.askers_of(record), Party.person(closer)]
    told += [] if record.kind == OfficialWarning.letter else [records.holder_of(record)]
    records.announce(desk, record, "reopened", note, tell=told, status=records.state_of(record))
    derived_tasks.watch_matter(desk, record)
