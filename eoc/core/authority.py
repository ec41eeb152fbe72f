"""The chain of command. Authority belongs to a person, never to the chat that they speak in."""

from dataclasses import replace

from eoc.core.desk import Desk
from eoc.core.directory import Member, Seat
from eoc.core.parties import Party
from eoc.profile.cross_references import LED, OWN_LEAD
from eoc.profile.defaults import PARTIAL_EXPORTS
from locales.phrase import Phrase, Refusal

TASKING = "task"
ACTING = "act"
ACTIVATING_ANYTHING = "activate-anything"
EXPORTING_ANYTHING = "export-anything"


def may(desk: Desk, member: Member, permission: str) -> bool:
    return desk.directory.holds(member, seats_that_may(desk, permission))


def require(desk: Desk, permission: str) -> None:
    if may(desk, desk.actor, permission):
        return
    if permission == ACTING:
        raise Refusal("refused.observer")
    raise only(desk, [Party.seat(seat) for seat in seats_that_may(desk, permission)])


def seats_that_may(desk: Desk, permission: str) -> tuple[str, ...]:
    if permission == ACTING:
        return tuple(key for key, role in desk.profile.roles.items() if role.acts)
    if permission == ACTIVATING_ANYTHING:
        by_name = (seat for rules in desk.profile.activation.units.values() for seat in rules.by)
        ending = desk.profile.activation.ended_by
        return tuple(dict.fromkeys((*seats_that_may(desk, "activate"), *by_name, *ending)))
    if permission == EXPORTING_ANYTHING:
        seats = (seat for part in ("export", *PARTIAL_EXPORTS) for seat in seats_that_may(desk, part))
        return tuple(dict.fromkeys(seats))
    return tuple(desk.profile.tasks) if permission == TASKING else desk.profile.may.get(permission, ())


def only(desk: Desk, parties: list[Party]) -> Refusal:
    """A refusal that says who can."""
    return Refusal("refused.only", who=names(desk, parties), able=list(map(str, parties)))


def names(desk: Desk, parties: list[Party]) -> list[Phrase | str]:
    return [desk.directory.name_of(party) for party in dict.fromkeys(parties)]


def is_among(desk: Desk, parties: list[Party]) -> bool:
    """Whether the actor speaks for one of the parties. A town officer does not speak for their unit."""
    actor, roles = desk.actor, desk.profile.roles
    as_staff = replace(actor, seats=tuple(s for s in actor.seats if roles[s.role].answers_for_unit))
    return any(desk.directory.includes(p, as_staff if p.kind == "unit" else actor) for p in parties)


def require_among(desk: Desk, parties: list[Party], *, even_observer: bool = False) -> None:
    """A record may name someone who has since become an observer."""
    if not is_among(desk, parties):
        raise only(desk, parties)
    if not even_observer:
        require(desk, ACTING)


def chain(desk: Desk, party: Party) -> list[Party]:
    """The party, then each seat above it, up to the top."""
    rungs = [party]
    seats = [seat for seat in _seats_of(desk, party) if desk.profile.roles[seat.role].acts]
    # Work of an observer, or of a role or unit no longer in the profile, climbs to `urgent_to`.
    above = _superior(desk, seats[0]) if seats else desk.profile.procedure.urgent_to
    while above and Party.seat(above) not in rungs:
        rungs.append(Party.seat(above))
        above = _superior(desk, _seat(desk, above))
    return rungs


def require_may_task(desk: Desk, party: Party) -> Party:
    """The seat from which the actor tasks this party."""
    if seat := _tasking_seat(desk, party):
        return Party.seat(str(seat))
    unit = desk.directory.unit_of(party)
    able = [
        Party.seat(by if "@" in by or desk.profile.roles[by].unit else f"{by}@{unit}")
        for by, targets in desk.profile.tasks.items()
        if any(
            desk.directory.fits(seat, target, unit) for seat in _seats_of(desk, party) for target in targets
        )
    ]
    able += [Party.seat(str(seat)) for seat in _leaders_of(desk, party)]
    if not able:
        raise Refusal("refused.untaskable", holder=desk.directory.name_of(party))
    raise Refusal(
        "refused.tasking",
        holder=desk.directory.name_of(party),
        who=names(desk, able),
        able=list(map(str, able)),
    )


def may_task(desk: Desk, party: Party) -> bool:
    return _tasking_seat(desk, party) is not None


def _tasking_seat(desk: Desk, party: Party) -> Seat | None:
    able = (
        seat
        for seat in desk.actor.seats
        for by, targets in desk.profile.tasks.items()
        if desk.directory.fits(seat, by)
        for target in targets
        for target_seat in _seats_of(desk, party)
        if desk.directory.fits(target_seat, target, own=seat.unit)
    )
    leading = (seat for seat in _leaders_of(desk, party) if seat in desk.actor.seats)
    return max((*able, *leading), key=lambda seat: desk.profile.roles[seat.role].rank, default=None)


def _leaders_of(desk: Desk, party: Party) -> list[Seat]:
    """The seats that may task a unit because their own function leads it."""
    unit = desk.profile.units.get(party.key) if party.kind == "unit" else None
    if not unit or not unit.led_by:
        return []
    seats = ((Seat(by.partition("@")[0], unit.led_by), by) for by in desk.profile.tasks)
    return [seat for seat, by in seats if LED in desk.profile.tasks[by] and desk.directory.fits(seat, by)]


def _seats_of(desk: Desk, party: Party) -> tuple[Seat, ...]:
    if party.kind == "person":
        member = desk.directory.people.get(int(party.key))
        return member.seats if member else ()
    if party.kind == "unit" and party.key in desk.profile.units:
        return (_seat(desk, desk.profile.lead_of(party.key)),)
    known = party.kind == "seat" and party.key.partition("@")[0] in desk.profile.roles
    return (_seat(desk, party.key),) if known and desk.directory.unit_of(party) in desk.profile.units else ()


def _seat(desk: Desk, name: str) -> Seat:
    role, _, unit = name.partition("@")
    return Seat(role, unit or desk.profile.roles[role].unit)


def _superior(desk: Desk, seat: Seat) -> str:
    above = desk.profile.roles[seat.role].reports_to
    return desk.profile.lead_of(seat.unit) if above == OWN_LEAD or above.endswith("@own") else above
