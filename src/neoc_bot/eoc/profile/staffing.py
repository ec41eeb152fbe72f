"""Shifts, handovers and field staff."""

from neoc_bot.eoc.profile.parts import Section


class Staffing(Section, frozen=True):
    pass
