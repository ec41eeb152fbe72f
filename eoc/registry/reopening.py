"""No slip is final: a closing, a stand-down and a removal can each be undone."""

from eoc.activation import stand_down
from eoc.core import authority, incidents, journal, notices, records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.core.records import Kind
from eoc.people import appointments
from eoc.registry import steps
from eoc.work import derived_tasks, messages
from locales.phrase import Refusal
from storage.tables import Record


def reopen(desk: Desk, ref: str = "", note: str = "") -> None:
    """With no reference, the last stand-down."""
    if ref.startswith("@"):
        appointments.reinstate(desk, int(ref[1:]))
        return
    record = records.get(desk, ref) if ref else incidents.last_ended(desk)
    if record is None:
        raise Refusal("reopen.nothing")
    if record.kind == Kind.INCIDENT:
        stand_down.undo(desk, record, note)
    else:
        _reopen(desk, record, note)


def _reopen(desk: Desk, record: Record, note: str) -> None:
    undo = _reopen_report if records.is_report(record) else steps.rules_of(record).reopen
    if undo is None:
        raise Refusal("refused.not-for-this", ref=record.ref)
    statuses = [entry.status for entry in journal.history(desk, record.ref) if entry.status != record.status]
    if record.open or not statuses or record.status in ("acknowledged", "approved"):
        raise records.Overtaken("refused.already", ref=record.ref, status=records.state_of(record))
    if record.exercise and record.incident and records.get(desk, record.incident).status == "closed":
        raise Refusal("reopen.exercise-over", ref=record.ref)
    last = journal.history(desk, record.ref)
    closer = next(
        entry.actor_id for entry in reversed(last) if entry.status == record.status and entry.event != "note"
    )
    undo(desk, record, statuses[-1])
    told = [*records.askers_of(record), Party.person(closer)]
    told += [] if record.kind == Kind.WARNING else [records.holder_of(record)]
    records.announce(desk, record, "reopened", note, tell=told, status=records.state_of(record))
    derived_tasks.watch_matter(desk, record)


def _reopen_report(desk: Desk, report: Record, before: str) -> None:
    """By anyone who has to do with it: opening a matter again is never the risk."""
    if not authority.may(desk, desk.actor, "route"):
        urgent_to = Party.seat(desk.profile.procedure.urgent_to)
        above = [*authority.chain(desk, records.holder_of(report)), *authority.chain(desk, urgent_to)]
        authority.require_among(desk, [records.author_of(report), *above])
    if before == "acknowledged" and Precedence(report.precedence).urgent:
        records.set_status(desk, report, before, is_open=True)
    else:
        messages.await_acknowledgement(report)
        report.status = "unconfirmed" if before == "unconfirmed" else report.status
        if Precedence(report.precedence).urgent:
            notices.tell_others(desk, [Party.seat(desk.profile.procedure.urgent_to)], notices.card(report))
    messages.watch(desk, report)
