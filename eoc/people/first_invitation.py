"""How a centre gets its first Controller, while nobody in it could invite one."""

from eoc.core import delegation
from eoc.core.desk import Desk
from eoc.core.directory import Member, Seat
from eoc.people import appointments, invitation_codes, invitations
from eoc.people.invitations import Issued


def needed(desk: Desk) -> bool:
    return not any(member.accounts for member in _controllers(desk))


def obtain(desk: Desk, shown: str = "") -> Issued:
    """The invitation with the code `shown`, if still valid. Else a new one: stored codes cannot be read."""
    wanted = _awaited(desk)
    person_id = wanted.id if wanted else None
    old = invitation_codes.find(desk, shown) if shown else None
    if old and not old.used_at and old.expires_at > desk.now and old.person_id == person_id:
        return Issued(old, shown)
    issued = invitations.issue(desk, _seat(desk), wanted.name if wanted else "")
    issued.invitation.person_id = person_id  # Even if somebody shares the name.
    desk.remember(invitations.FIRST, [*desk.recall(invitations.FIRST, []), issued.invitation.code])
    return issued


def _awaited(desk: Desk) -> Member | None:
    """The Controller that a staff list named, if it named just one."""
    controllers = _controllers(desk)
    return controllers[0] if len(controllers) == 1 else None


def _controllers(desk: Desk) -> list[Member]:
    return desk.directory.members_of(delegation.approver(desk))


def _seat(desk: Desk) -> Seat:
    return appointments.seat_for(desk, *desk.profile.procedure.approver.split("@"))
