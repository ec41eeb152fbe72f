"""tsunami."""

from neoc_bot.eoc.profile.parts import Section


class Tsunami(Section, frozen=True):
    pass
