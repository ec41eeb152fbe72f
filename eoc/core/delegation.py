"""The Controller lends their power of decision to one person, until a set time."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import true
from sqlmodel import col, select

from eoc.core import authority, journal, notices, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kinds import Decision
from eoc.core.notices import Notice, Rank
from eoc.core.parties import IMT, Party
from eoc.core.schedules import Job
from locales.phrase import Refusal
from storage.tables import Record

ENDS = "delegation-ends"


class Delegation(NamedTuple):
    by: Member
    to: Member
    until: datetime


def approver(desk: Desk) -> Party:
    return Party.seat(desk.profile.procedure.approver)


def current(desk: Desk) -> Delegation | None:
    """A delegation ends early if either person loses the seat that it needs."""
    if not (lent := desk.recall("delegation")) or lent["until"] <= desk.now:
        return None
    by, to = (desk.directory.people[lent[who]] for who in ("by", "to"))
    stands = authority.may(desk, by, "delegate") and authority.may(desk, to, authority.ACTING)
    return Delegation(by, to, lent["until"]) if stands else None


def with_delegate(desk: Desk, decider: Party) -> list[Party]:
    lent = current(desk)
    return [decider, lent.to.party] if lent and decider == approver(desk) else [decider]


def delegate(desk: Desk, to: Party, until: datetime) -> None:
    authority.require(desk, "delegate")
    candidates = [m for m in desk.directory.members_of(to) if m.id != desk.actor.id]
    if len(candidates) != 1 or not authority.may(desk, candidates[0], authority.ACTING):
        raise Refusal("refused.delegate")
    if until <= desk.now:
        raise Refusal("refused.time-past", at=until)
    member, before = candidates[0], current(desk)
    desk.remember("delegation", {"by": desk.actor.id, "to": member.id, "until": until})
    schedules.put(desk, ENDS, schedules.once(until))
    notice = Notice(journal.write(desk, "delegated", to=member.name, until=until))
    notices.answer(desk, notice)
    notices.tell_others(desk, [member.party, IMT, *([before.to.party] if before else [])], notice)
    waiting = select(Record).where(
        col(Record.open) == true(), Record.holder == approver(desk), Record.status == Decision.PENDING
    )
    for record in desk.session.exec(waiting.order_by(col(Record.precedence), col(Record.filed_at))).all():
        notices.tell(desk, [member.party], notices.card(record, Rank.URGENT))


def is_guarded_from(desk: Desk, granter: Member, member: Member) -> bool:
    """True if `granter` may not give this delegate a new account, as it would let them make decisions."""
    lent = current(desk)
    if not lent or lent.to.id != member.id or granter.id == member.id:
        return False
    rank = {key: role.rank for key, role in desk.profile.roles.items()}
    outranks = any(rank[seat.role] > rank[lent.by.seats[0].role] for seat in granter.seats)
    return not (outranks or authority.may(desk, granter, "delegate"))


def end_if_lapsed(desk: Desk) -> None:
    """Call after a change of seats, so that a delegation does not return if the seat is given back."""
    if desk.recall("delegation") and not current(desk):
        schedules.cancel(desk, ENDS)
        end(desk, desk.now, "")


def take_back(desk: Desk) -> None:
    authority.require(desk, "delegate")
    if not current(desk):
        raise Refusal("refused.not-delegated")
    schedules.cancel(desk, ENDS)
    end(desk, desk.now, "")


def end(desk: Desk, occasion: datetime, subject: str) -> None:
    lent = desk.recall("delegation")
    desk.remember("delegation", None)
    notice = Notice(journal.write(desk, "delegation-ended", to=desk.directory.people[lent["to"]].name))
    notices.answer(desk, notice)
    notices.tell_others(desk, [Party.person(lent["to"]), Party.person(lent["by"])], notice)


JOBS: dict[str, Job] = {ENDS: end}
