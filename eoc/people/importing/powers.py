"""A list sent in chat can do no more than its sender could with /role and /invite."""

from eoc.core import authority, delegation
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.people import appointments, web_sessions
from eoc.people.importing.matching import MARKS
from eoc.people.importing.rows import Change
from formats.sheets.table import Faults, read_each
from locales.folding import squash
from locales.phrase import Phrase, Refusal


def require(desk: Desk, changes: list[Change]) -> None:
    by_row = {change.row.number: change for change in changes}
    read_each((change.row for change in changes), lambda row: _require_one(desk, by_row[row.number]))
    _require_an_approver(desk, changes)


def _require_one(desk: Desk, change: Change) -> None:
    known = desk.directory.people.get(change.person_id or 0)
    try:
        appointments.require_may_grant(desk, [*change.listed.seats, *(known.seats if known else ())])
    except Refusal as refusal:
        raise Faults(change.row.fault("role", refusal.reason)) from None
    for mark in (mark for mark in MARKS if mark in change.details):
        for member in filter(None, (known, *_sharing(desk, mark, change.details[mark]))):
            if not _may_take_over(desk, member):
                raise Faults(change.row.fault(mark, Phrase("import.takeover", name=member.name)))


def _sharing(desk: Desk, mark: str, value: str) -> list[Member]:
    """A second person with somebody's phone or name could be taken for them."""
    members = () if mark == "telegram_id" else desk.directory.members
    return [member for member in members if squash(getattr(member, mark)) == squash(value)]


def _may_take_over(desk: Desk, member: Member) -> bool:
    """Whoever has the new account or phone can act as that person, including any delegated power."""
    if not all(appointments.may_grant(desk, desk.actor, seat) for seat in member.seats):
        return False
    if delegation.is_guarded_from(desk, desk.actor, member):
        return False
    unclaimed = bool(member.seats) and not (member.accounts or member.phone)
    return authority.may(desk, desk.actor, "invite-anywhere") or (
        unclaimed and web_sessions.may_vouch(desk, desk.actor, member)
    )


def _require_an_approver(desk: Desk, changes: list[Change]) -> None:
    approver = delegation.approver(desk)
    holders = {member.id for member in desk.directory.members_of(approver)}
    leaving = [change for change in changes if change.person_id in holders]
    seated = (desk.directory.fits(seat, approver.key) for change in changes for seat in change.listed.seats)
    if holders and len(leaving) == len(holders) and not any(seated):
        cause = Phrase("refused.last-approver", seat=desk.directory.name_of(approver))
        raise Faults(leaving[0].row.fault("role", cause))
