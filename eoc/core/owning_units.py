"""The units that a profile puts in charge of each kind of paperwork."""

from eoc.core.desk import Desk
from eoc.core.parties import Party


def unit(desk: Desk, key: str) -> Party:
    """If the profile has no such unit, the unit that takes messages is used."""
    return Party.unit(key if key in desk.profile.units else desk.profile.procedure.messages_to)


def lead(desk: Desk, key: str) -> Party:
    return Party.seat(desk.profile.lead_of(unit(desk, key).key))
