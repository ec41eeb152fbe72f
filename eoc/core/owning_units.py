"""The units that a profile puts in charge of each kind of paperwork."""

from eoc.core.desk import Desk
from eoc.core.parties import Party


def unit(desk: Desk, key: str) -> Party:
    """Where the profile names no such unit, the one that takes messages stands in."""
    return Party.unit(key if key in desk.profile.units else desk.profile.procedure.messages_to)


def lead(desk: Desk, key: str) -> Party:
    return Party.seat(desk.profile.lead_of(unit(desk, key).key))
