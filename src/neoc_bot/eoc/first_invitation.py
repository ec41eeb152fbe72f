"""How a centre gets its first Controller, while nobody in it could invite one."""

from sqlmodel import col, select

from neoc_bot.eoc import delegation, invitations, people
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.directory import Member, Seat
from neoc_bot.storage.tables import Invitation


def needed(desk: Desk) -> bool:
    return not any(member.accounts for member in _controllers(desk))


def standing(desk: Desk) -> Invitation | None:
    """One that the administrator made, and that will admit the Controller."""
    seat = _seat(desk)
    unused = select(Invitation).where(
        Invitation.role == seat.role,
        Invitation.unit == seat.unit,
        col(Invitation.invited_by).is_(None),
        col(Invitation.used_at).is_(None),
        Invitation.expires_at > desk.now,
    )
    wanted = _awaited(desk)
    found = desk.session.exec(unused.order_by(col(Invitation.expires_at)))
    return next((one for one in found if one.person_id == (wanted.id if wanted else None)), None)


def obtain(desk: Desk) -> Invitation:
    wanted = _awaited(desk)
    if invitation := standing(desk):
        return invitation
    invitation = invitations.issue(desk, _seat(desk), wanted.name if wanted else "")
    invitation.person_id = wanted.id if wanted else None  # Even if somebody shares the name.
    return invitation


def _awaited(desk: Desk) -> Member | None:
    """The Controller that a staff list named, if it named just one."""
    controllers = _controllers(desk)
    return controllers[0] if len(controllers) == 1 else None


def _controllers(desk: Desk) -> list[Member]:
    return desk.directory.members_of(delegation.approver(desk))


def _seat(desk: Desk) -> Seat:
    return people.seat_for(desk, *desk.profile.procedure.approver.split("@"))
