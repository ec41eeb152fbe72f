"""Shift handovers (manual 3.6.4, appendix 4). Nothing moves until the incoming person acknowledges."""

from collections.abc import Sequence
from datetime import datetime

from sqlmodel import col

from eoc.core import authority, chases, notices, records, roster
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kind_rules import Rules
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.schedules import Job
from eoc.staffing import attendance, handover_brief
from eoc.staffing.kinds import Handover
from eoc.work import open_records, tasks
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def prompt(desk: Desk, ends_at: datetime, shift_id: str) -> None:
    shift = attendance.live(desk, shift_id)
    if shift and not _waiting(desk, Record.author_id == shift.person_id):
        steps = [(Phrase("button.handover"), "/handover"), (Phrase("button.signout"), "/signout")]
        says = Phrase("handover.prompt", at=ends_at, person=shift.person_id)
        over = ends_at + desk.profile.staffing.overrun
        notice = Notice(says, view="handover-draft", buttons=[steps], expires_at=over)
        notices.tell(desk, [Party.person(shift.person_id)], notice)


def hand_over(desk: Desk, to: Party, risks: str, comments: str = "") -> None:
    require_may_hand_over(desk, to)
    shift = attendance.shift_of(desk, desk.actor.id)
    handover = records.create(
        desk,
        Handover(
            unit=handover_brief.unit_of(desk, desk.actor),
            shift=shift.id if shift else None,
            comments=comments,
            brief=handover_brief.of(desk, desk.actor),
        ),
        Handover.Status.FILED,
        risks,
        to,
    )
    says = Phrase("receipt.handover", ref=handover.ref, holder=desk.directory.name_of(to))
    notices.answer(desk, Notice(says, handover))
    notices.tell(desk, [to], notices.card(handover))
    ladder = [to, *authority.chain(desk, desk.actor.party)]
    chases.start(desk, handover, chases.ACKNOWLEDGEMENT, ladder, period=desk.profile.staffing.remind_every)


def require_may_hand_over(desk: Desk, to: Party | None = None) -> None:
    authority.require(desk, authority.ACTING)
    if earlier := _waiting(desk, Record.author_id == desk.actor.id, Record.exercise == desk.exercise):
        raise Refusal("handover.one-waiting", ref=earlier[0].ref)
    able = successors(desk)
    if not able:
        raise Refusal("handover.nobody")
    if to and to not in (member.party for member in able):
        raise Refusal("handover.not-a-colleague", who=[member.name for member in able])


def successors(desk: Desk) -> list[Member]:
    """People rostered to the actor's function, soonest first, then the other people in the actor's units."""
    unit, directory = handover_brief.unit_of(desk, desk.actor), desk.directory
    duties = sorted(roster.duties(desk), key=lambda duty: duty.ends_at <= _relieved_by(desk))
    rostered = [directory.people[duty.person_id] for duty in duties if duty.unit == unit]
    units = {unit, *(seat.unit for seat in desk.actor.seats)}
    colleagues = [member for member in directory.members if any(seat.unit in units for seat in member.seats)]
    return [
        member
        for member in dict.fromkeys([*rostered, *colleagues])
        if member.id != desk.actor.id and authority.may(desk, member, authority.ACTING)
    ]


def acknowledge(desk: Desk, handover: Record, note: str) -> None:
    _require_incoming(desk, handover)
    outgoing = records.author_of(handover)
    with desk.within(handover):
        moved = _move_work(desk, handover, outgoing)
        _pass_oversight(desk, handover, outgoing)
    shift = attendance.shift_of(desk, desk.actor.id) or attendance.begin(desk, desk.actor)
    ending = attendance.shift_of(desk, int(outgoing.key))
    if ending and ending.id == Handover.of(handover).shift:
        attendance.end(desk, ending, "handed-over")
    _close(desk, handover, Handover.Status.ACKNOWLEDGED)
    details = Handover.of(handover)
    details.acknowledged_by = desk.actor.name
    details.acknowledged_at = desk.now
    details.moved = moved
    records.announce(
        desk,
        handover,
        "took-over-work" if moved else "took-over",
        note,
        tell=[outgoing],
        outgoing=desk.directory.name_of(outgoing),
        until=shift.ends_at,
        moved=moved,
    )


def decline(desk: Desk, handover: Record, reason: str) -> None:
    _require_incoming(desk, handover)
    _close(desk, handover, Handover.Status.DECLINED)
    records.announce(desk, handover, "declined", reason, tell=[records.author_of(handover)])


def withdraw(desk: Desk, handover: Record, reason: str) -> None:
    authority.require_among(desk, authority.chain(desk, records.author_of(handover)))
    records.require_status(handover, Handover.Status.FILED)
    _close(desk, handover, Handover.Status.WITHDRAWN)
    told = [records.holder_of(handover), records.author_of(handover)]
    records.announce(desk, handover, "withdrawn", reason, tell=told)


def withdraw_all(desk: Desk) -> None:
    for handover in _waiting(desk, Record.exercise == desk.exercise):
        _close(desk, handover, Handover.Status.WITHDRAWN)
        records.log(desk, handover, "withdrawn")


def _move_work(desk: Desk, handover: Record, outgoing: Party) -> list[str]:
    """Move only work that `outgoing` holds by name. A role's or unit's work goes to whoever is on shift."""
    theirs = (Record.holder == outgoing, col(Record.kind).in_(attendance.PERSONAL_WORK))
    found = open_records.in_picture(desk, *theirs, most=open_records.MOST_COUNTED).records
    for record in found:
        record.holder = desk.actor.party
        for chase in chases.of_record(desk, record):
            if chase.ladder[0] == outgoing:
                chase.ladder = list(authority.chain(desk, desk.actor.party))
                chase.step, chase.climbed_to = -1, None
        records.log(
            desk, record, "followed", handover=handover.ref, outgoing=desk.directory.name_of(outgoing)
        )
    return [record.ref for record in found]


def _pass_oversight(desk: Desk, handover: Record, outgoing: Party) -> None:
    """Send the actor all further news of the tasks that `outgoing` gave and the requests still awaited."""
    most = open_records.MOST_COUNTED
    given = [
        task for task in open_records.tasks(desk, most).records if tasks.pass_oversight(desk, task, outgoing)
    ]
    awaited = [
        *open_records.pending_approvals(desk, most).records,
        *open_records.approved_requests(desk, most),
    ]
    asked = [record for record in awaited if records.askers_of(record)[-1] == outgoing]
    for record in asked:
        Details.of(record).overseer = desk.actor.party
    for record in (*given, *asked):
        records.log(
            desk, record, "overseen", handover=handover.ref, outgoing=desk.directory.name_of(outgoing)
        )
    open_records.note_taken_over(desk, [*given, *asked])


def _require_incoming(desk: Desk, handover: Record) -> None:
    authority.require(desk, authority.ACTING)
    authority.require_among(desk, [records.holder_of(handover)])
    records.require_status(handover, Handover.Status.FILED)


def _close(desk: Desk, handover: Record, status: Handover.Status) -> None:
    chases.stop(desk, handover)
    records.set_status(desk, handover, status, is_open=False)


def _waiting(desk: Desk, *where: bool) -> Sequence[Record]:
    return open_records.open_records(
        desk, Record.kind == Handover.letter, *where, most=open_records.MOST_COUNTED
    ).records


def _relieved_by(desk: Desk) -> datetime:
    shift = desk.directory.on_shift.get(desk.actor.id)
    return shift.ends_at if shift else desk.now


RULES = Rules(
    Handover,
    moves={"ack": acknowledge, "decline": decline, "withdraw": withdraw},
    guards={"decline": _require_incoming},
)
JOBS: dict[str, Job] = {attendance.ENDS_SOON: prompt}
