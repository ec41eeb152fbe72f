"""The situation report."""

from neoc_bot.eoc.profile.parts import Section


class SitRep(Section, frozen=True):
    pass
