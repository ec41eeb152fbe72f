"""Field staff (manual 6.3): each must check in at an interval, and a missed check-in is escalated."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from textwrap import shorten

from eoc.core import authority, chases, danger, notices, records
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.directory import DEPLOYED, Member
from eoc.core.incoming_file import File
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import Party, several
from eoc.core.precedence import Precedence
from eoc.staffing import welfare
from eoc.staffing.kinds import Deployment
from eoc.work import attachments, messages
from locales.phrase import Phrase, Refusal
from storage.tables import Record

CHECK_IN = "check-in"

# A live location moves every few seconds, and each check-in is a line of the journal.
_MOST_MOVES_PER_INTERVAL = 10


def deploy(desk: Desk, who: Party, place: str, interval: timedelta) -> None:
    require_may_deploy(desk, who)
    if (earlier := _of(desk, int(who.key))) and earlier.exercise:
        _call_off(desk, earlier)
    deployment = records.create(
        desk,
        Deployment(interval=interval, acknowledged_at=desk.now),
        Deployment.Status.DEPLOYED,
        place,
        who,
        Precedence.IMMEDIATE,
        due_at=desk.now + interval,
    )
    _list(desk, who, deployment.ref)
    name = desk.directory.name_of(who)
    says = Phrase("receipt.deployment", ref=deployment.ref, name=name, every=interval, due=deployment.due_at)
    unreachable = (
        [] if notices.chats_of(desk, who) else [(name, Phrase("field-staff.by-radio", ref=deployment.ref))]
    )
    notices.answer(desk, Notice(says, deployment, place, rows=unreachable))
    notices.tell_others(desk, [_base(desk)], Notice(says, deployment, place))
    notices.tell(desk, [who], notices.card(deployment))
    _watch(desk, deployment)


def require_may_deploy(desk: Desk, who: Party) -> None:
    authority.require(desk, "deploy")
    member = desk.directory.people[int(who.key)]
    if not authority.may(desk, member, authority.ACTING):
        raise Refusal("staffing.observer", name=member.name)
    # A real deployment may replace an exercise deployment.
    if (earlier := _of(desk, member.id)) and (desk.exercise or not earlier.exercise):
        raise Refusal("field-staff.already", name=member.name, ref=earlier.ref)


def check_in(desk: Desk, deployment: Record | None = None, note: str = "") -> None:
    """Check in, in person or for someone heard by radio. A note goes to the unit in `field_staff_under`."""
    if not (deployment := deployment or _of(desk, desk.actor.id)):
        raise Refusal("field-staff.not-deployed")
    if not authority.may(desk, desk.actor, "route"):
        _require_concerned(desk, deployment)
    records.require_status(deployment, Deployment.Status.DEPLOYED)
    if danger.is_worrying(desk.profile, note):
        raise_alarm(desk, deployment, note)
    else:
        notices.answer(desk, Notice(_heard(desk, deployment, note), deployment))


def being_asked(desk: Desk) -> Record | None:
    """The actor's own deployment, if they have been asked whether they are safe."""
    deployment = _of(desk, desk.actor.id)
    is_asked = deployment and deployment.due_at and deployment.due_at <= _said_at(desk)
    return deployment if deployment and is_asked and not desk.is_paused(deployment) else None


def check_in_at(desk: Desk, files: Sequence[File]) -> bool:
    """Treat a location with no text as a check-in, if it comes from someone in the field."""
    deployment = _of(desk, desk.actor.id) if all(file.kind == "location" for file in files) else None
    if deployment is None or desk.is_paused(deployment):
        return False
    attachments.attach(desk, deployment, files)
    check_in(desk, deployment)
    return True


def note_sign_of_life(desk: Desk, *, moving: bool = False) -> None:
    """A location counts as a check-in, and so does a report that shows no trouble."""
    deployment = _of(desk, desk.actor.id)
    if deployment is None or desk.is_paused(deployment):
        return
    least = Deployment.of(deployment).interval / _MOST_MOVES_PER_INTERVAL if moving else timedelta()
    if danger.is_worrying(desk.profile, desk.origin.typed) and not desk.origin.tapped:
        return
    if _said_at(desk) - last_heard(deployment) > least and not desk.danger_heeded:
        touched = desk.touched
        _heard(desk, deployment, "")
        desk.touched = touched


def end(desk: Desk, deployment: Record, note: str) -> None:
    _require_concerned(desk, deployment)
    records.require_status(deployment, Deployment.Status.DEPLOYED)
    who = records.holder_of(deployment)
    told = [who, _base(desk), *_alarmed(desk, deployment)]
    _finish(desk, deployment, Deployment.Status.BACK)
    records.announce(desk, deployment, "back-from-field", note, tell=told, name=desk.directory.name_of(who))


def _reopen(desk: Desk, deployment: Record, before: str) -> None:
    _require_concerned(desk, deployment)
    who = records.holder_of(deployment)
    if earlier := _of(desk, int(who.key)):
        raise Refusal("field-staff.already", name=desk.directory.name_of(who), ref=earlier.ref)
    records.set_status(desk, deployment, Deployment.Status.DEPLOYED, is_open=True)
    deployment.due_at = max(desk.now, last_heard(deployment) + Deployment.of(deployment).interval)
    _list(desk, who, deployment.ref)
    _watch(desk, deployment)


def call_off_exercise(desk: Desk) -> None:
    for deployment in in_the_field(desk):
        if deployment.exercise:
            _call_off(desk, deployment)


def in_the_field(desk: Desk) -> list[Record]:
    found = filter(None, (_of(desk, person_id) for person_id in desk.directory.deployed))
    return sorted(found, key=lambda deployment: deployment.due_at or desk.now)


def missed(desk: Desk, member: Member) -> list[Record]:
    """The overdue check-ins that the member has been asked about, including the member's own."""
    return [
        deployment
        for deployment in in_the_field(desk)
        if deployment.due_at and deployment.due_at <= desk.now and not desk.is_paused(deployment)
        if any(desk.directory.includes(p, member) for p in chases.asked_so_far(desk, deployment, CHECK_IN))
    ]


def last_heard(deployment: Record) -> datetime:
    moment: datetime = Deployment.of(deployment).heard_at or deployment.filed_at
    return moment


def _of(desk: Desk, person_id: int) -> Record | None:
    ref = desk.directory.deployed.get(person_id)
    deployment = records.get(desk, ref) if ref else None
    return deployment if deployment and deployment.open else None


def _heard(desk: Desk, deployment: Record, note: str) -> Phrase:
    """Count from the time sent, because a delayed check-in does not show that the person is safe now."""
    details = Deployment.of(deployment)
    at = max(_said_at(desk), last_heard(deployment))
    deployment.due_at = due_at = at + details.interval
    details.heard_at = at
    details.latest = note or details.latest
    told = [_base(desk)] if note else []
    if due_at > desk.now:
        told += _alarmed(desk, deployment)
        chases.stop(desk, deployment)
        _watch(desk, deployment)
    name = desk.directory.name_of(records.holder_of(deployment))
    says = records.log(desk, deployment, "checked-in", note, name=name, at=at, due=due_at)
    notices.tell_others(desk, told, Notice(says, deployment, note))
    return says


def _watch(desk: Desk, deployment: Record) -> None:
    base = _base(desk)
    _, *above = authority.chain(desk, base)
    lead = [Party.seat(desk.profile.lead_of(base.key))] if base.key in desk.profile.units else []
    ladder = [records.holder_of(deployment), several([base, *lead, welfare.safety_officer(desk)]), *above]
    grace = min(desk.profile.staffing.checkin_grace, Deployment.of(deployment).interval)
    chases.start(desk, deployment, CHECK_IN, ladder, period=grace, first_at=deployment.due_at)


def _alarmed(desk: Desk, deployment: Record) -> list[Party]:
    """The parties that have been told of a missed check-in."""
    return chases.asked_so_far(desk, deployment, CHECK_IN)[1:]


def _call_off(desk: Desk, deployment: Record) -> None:
    _finish(desk, deployment, Deployment.Status.WITHDRAWN)
    records.log(desk, deployment, "withdrawn")


def _finish(desk: Desk, deployment: Record, status: Deployment.Status) -> None:
    chases.stop(desk, deployment)
    deployment.due_at = None
    records.set_status(desk, deployment, status, is_open=False)
    _list(desk, records.holder_of(deployment), None)


def _list(desk: Desk, who: Party, ref: str | None) -> None:
    listed = desk.recall(DEPLOYED, {}) | {who.key: ref}
    desk.remember(DEPLOYED, {person: held for person, held in listed.items() if held})
    desk.directory_changed()


def _base(desk: Desk) -> Party:
    return Party.unit(desk.profile.staffing.field_staff_under)


def _said_at(desk: Desk) -> datetime:
    return min(desk.origin.sent_at, desk.now)


def _require_concerned(desk: Desk, deployment: Record) -> None:
    deployers = map(Party.seat, authority.seats_that_may(desk, "deploy"))
    concerned = [records.holder_of(deployment), *deployers, welfare.safety_officer(desk)]
    authority.require_among(desk, concerned, even_observer=True)


def raise_alarm(desk: Desk, deployment: Record, text: str) -> None:
    """File a danger report. It does not count as a check-in, so the check-in chase continues."""
    signs = danger.signs_in(desk.profile, text) or Signs(frozenset({"not-safe"}), (shorten(text, 50),))
    name = desk.directory.name_of(records.holder_of(deployment))
    Deployment.of(deployment).latest = text
    says = records.log(desk, deployment, "not-safe", text, name=name, place=deployment.text)
    report = messages.file(desk, text, about=deployment, signs=signs, confirmed=False)
    told = [_base(desk), welfare.safety_officer(desk), *_alarmed(desk, deployment)]
    notices.tell_others(desk, told, Notice(says, report, text))


RULES = Rules(
    Deployment,
    moves={"ack": check_in, "done": end, "close": end, "withdraw": end},
    guards={"close": _require_concerned},
    reopen=_reopen,
)
