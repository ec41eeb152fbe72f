"""Only the agency that owns a warning, or Control, may end it or replace it with a lower warning."""

from collections.abc import Iterable

from eoc.core import authority, delegation, records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.warnings import by_area
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Refusal
from storage.tables import Record


def note_relayer(desk: Desk, warning: Record) -> None:
    """Store who relayed the warning and their agency, because the person may later leave that agency."""
    if desk.member:
        agencies = [seat.unit for seat in desk.member.seats if _is_an_agency(desk, seat.unit)]
        OfficialWarning.of(warning).relayer = desk.member.party
        OfficialWarning.of(warning).agencies = agencies or ()


def speaks_for_an_agency(desk: Desk) -> bool:
    return any(_is_an_agency(desk, seat.unit) for seat in desk.actor.seats)


def require_may_end(desk: Desk, warning: Record) -> None:
    if not may_end(desk, warning):
        owners = [*map(Party.unit, _agencies(desk, warning)), Party.unit(_control(desk))]
        raise Refusal("warning.not-yours", ref=warning.ref, owners=authority.names(desk, owners))


def may_end(desk: Desk, warning: Record) -> bool:
    units = {seat.unit for seat in desk.actor.seats}
    is_from_the_centre = any(_may_warn_from(desk, unit) and not _is_an_agency(desk, unit) for unit in units)
    is_theirs = (OfficialWarning.of(warning).relayer or records.author_of(warning)) == desk.actor.party
    return is_from_the_centre or is_theirs or not units.isdisjoint(_agencies(desk, warning))


def lowered_by(desk: Desk, warning: Record, replaced: Iterable[Record]) -> list[Record]:
    """The replaced warnings that the actor may not end, and that the new warning would lower or narrow."""
    standing = {one[:3] for one in by_area.of(warning) if one.is_in_force}
    return [
        old
        for old in replaced
        if old.status == OfficialWarning.Status.IN_FORCE and not may_end(desk, old) and not _issues(desk, old)
        if warning.precedence > old.precedence
        or any(one.is_in_force and one[:3] not in standing for one in by_area.of(old))
    ]


def _agencies(desk: Desk, warning: Record) -> list[str]:
    """The agency that relayed the warning or, if none did, the agencies that issue such warnings."""
    author = (
        desk.directory.people.get(warning.author_id or 0) if not OfficialWarning.of(warning).relayer else None
    )
    authors = [seat.unit for seat in author.seats if _is_an_agency(desk, seat.unit)] if author else []
    return list(OfficialWarning.of(warning).agencies or authors or _issuers(desk, warning))


def _issuers(desk: Desk, warning: Record) -> tuple[str, ...]:
    hazard = desk.profile.warnings.hazards.get(OfficialWarning.of(warning).hazard)
    return hazard.agencies if hazard else ()


def _issues(desk: Desk, warning: Record) -> bool:
    """Whether the actor's agency issues such warnings. If so, it may replace one that anyone relayed."""
    return any(seat.unit in _issuers(desk, warning) for seat in desk.actor.seats)


def _may_warn_from(desk: Desk, unit: str) -> bool:
    seats = map(Party.seat, authority.seats_that_may(desk, "warn"))
    return any(desk.directory.unit_of(seat) == unit and authority.is_among(desk, [seat]) for seat in seats)


def _is_an_agency(desk: Desk, unit: str) -> bool:
    """An agency is a unit outside the centre's chain of command, with a seat that may relay warnings."""
    seats = map(Party.seat, authority.seats_that_may(desk, "warn"))
    known = desk.profile.units.get(unit)
    is_outside = known is not None and desk.profile.unit_kinds[known.kind].consents
    return is_outside and any(desk.directory.unit_of(seat) == unit for seat in seats)


def _control(desk: Desk) -> str:
    return desk.directory.unit_of(delegation.approver(desk))
