"""The parts of a handover (manual appendix 4) that the bot fills in from the log for the outgoing person."""

from collections.abc import Sequence
from datetime import datetime
from textwrap import shorten

from sqlmodel import col, select

from eoc.core import incidents, journal, records, roster, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.incidents import Incident
from eoc.core.kinds import Decision
from eoc.core.parties import Party
from eoc.planning import daily_cycle
from eoc.planning.kinds import ActionPlan
from eoc.staffing import attendance
from eoc.staffing.kinds import Deployment
from eoc.work import open_records
from eoc.work.kinds import Message, Offer, Request, Task
from locales.phrase import Phrase
from storage.tables import Entry, Record

SECTIONS = ("situation", "objectives", "decisions", "open_tasks", "pending", "timings", "contacts")

_SIGNIFICANT = (
    *("approved", "rejected", "reversed-to-approved", "reversed-to-rejected", "passed-up"),
    *("new-task", "done", "withdrawn", "closed", "new-log", "activated", "delegated"),
)
_MOST = 10

Brief = dict[str, list[Phrase]]


def of(desk: Desk, member: Member) -> Brief:
    shift = attendance.shift_of(desk, member.id)
    since = shift.starts_at if shift else desk.now - desk.profile.staffing.longest_shift
    tasks = _open_work(desk, member, tasks=True)
    sections = (
        _situation(desk),
        _objectives(desk),
        _decisions(desk, member, since),
        _listed(tasks),
        _listed(_open_work(desk, member, tasks=False)),
        _timings(desk, tasks.records),
        _contacts(desk, member),
    )
    return dict(zip(SECTIONS, sections, strict=True))


def unit_of(desk: Desk, member: Member) -> str:
    shift = desk.directory.on_shift.get(member.id)
    return shift.unit if shift else member.seats[0].unit


def _situation(desk: Desk) -> list[Phrase]:
    urgent = open_records.urgent_messages(desk, 3)
    counts = Phrase(
        "handover.counts",
        urgent=urgent.total,
        tasks=open_records.tasks(desk, 0).total,
        approvals=open_records.pending_approvals(desk, 0).total,
    )
    incident = incidents.current(desk)
    mode = desk.profile.activation.modes.get(Incident.of(incident).mode) if incident else None
    return [*([mode.phrase] if mode else []), counts, *map(_item, urgent.records)]


def _objectives(desk: Desk) -> list[Phrase]:
    plans = select(Record).where(
        Record.kind == ActionPlan.letter, Record.status == Decision.APPROVED, Record.incident == desk.incident
    )
    return list(map(_item, desk.session.exec(plans.order_by(col(Record.number).desc()).limit(1))))


def _decisions(desk: Desk, member: Member, since: datetime) -> list[Phrase]:
    """The latest decisions of the member's whole function, oldest first."""
    colleagues = desk.directory.members_of(Party.unit(unit_of(desk, member)))
    taken = select(Entry).where(
        Entry.at >= since,
        Entry.exercise == desk.exercise,
        col(Entry.event).in_(_SIGNIFICANT),
        col(Entry.actor_id).in_([member.id, *(colleague.id for colleague in colleagues)]),
    )
    entries = desk.session.exec(taken.order_by(col(Entry.number))).all()
    return [_decision(desk, entry) for entry in entries[-_MOST:]] + _more(len(entries) - _MOST)


def _decision(desk: Desk, entry: Entry) -> Phrase:
    text = records.get(desk, entry.ref).text if entry.ref else entry.note
    return Phrase("handover.decision", at=entry.at, what=journal.phrase_of(entry), text=_short(text))


def _open_work(desk: Desk, member: Member, *, tasks: bool) -> open_records.Listing:
    """Open records that the member or their function holds, or that the member awaits from others."""
    others = (Message.letter, Request.letter, Offer.letter, ActionPlan.letter, Deployment.letter)
    wanted = (col(Record.kind).in_([Task.letter] if tasks else others), Record.exercise == desk.exercise)
    held = open_records.held_by(desk, desk.directory.parties_of(member), _MOST, *wanted)
    sent = open_records.open_records(desk, Record.author_id == member.id, *wanted, most=_MOST)
    owned = open_records.climbed_to(
        desk, desk.directory.parties_of(member), open_records.MOST_COUNTED
    ).records
    kinds = [Task.letter] if tasks else others
    theirs = [record for record in owned if record.kind in kinds and record.exercise == desk.exercise]
    return open_records.merged([held, sent, open_records.Listing(theirs, len(theirs))], _MOST)


def _timings(desk: Desk, tasks: Sequence[Record]) -> list[Phrase]:
    times = [
        (due.due_at, Phrase(f"cycle.{job}")) for job in daily_cycle.ITEMS if (due := schedules.get(desk, job))
    ]
    times += [(task.due_at, Phrase("handover.deadline", ref=task.ref)) for task in tasks if task.due_at]
    changes = [span.starts_at for span in roster.shifts(desk).values() if span.starts_at > desk.now]
    times += [(moment, Phrase("handover.shift-change")) for moment in changes[:2]]
    return [Phrase("handover.timing", at=at, what=what) for at, what in sorted(times, key=lambda t: t[0])]


def _contacts(desk: Desk, member: Member) -> list[Phrase]:
    directory, unit = desk.directory, unit_of(desk, member)
    lead = [desk.profile.lead_of(unit)] if unit in desk.profile.units else []
    seats = [*lead, desk.profile.staffing.safety_officer]
    people = [member, *(one for seat in seats for one in directory.answering_for(Party.seat(seat), desk.now))]
    return [
        Phrase("handover.contact", who=list(filter(None, (one.name, directory.title_of(one), one.phone))))
        for one in dict.fromkeys(people)
    ]


def _listed(listing: open_records.Listing) -> list[Phrase]:
    return [*map(_item, listing.records), *_more(listing.total - len(listing.records))]


def _item(record: Record) -> Phrase:
    status = Phrase(f"status.{record.status}")
    return Phrase("handover.item", ref=record.ref, text=_short(record.text), status=status)


def _more(count: int) -> list[Phrase]:
    return [Phrase("staffing.more", count=count)] if count > 0 else []


def _short(text: str) -> str:
    return shorten(text, 70, placeholder="…")
