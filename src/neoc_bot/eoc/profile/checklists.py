"""Checklists."""

from neoc_bot.eoc.profile.parts import Section


class Checklists(Section, frozen=True):
    pass
