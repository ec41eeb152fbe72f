"""public_notices."""

from neoc_bot.eoc.profile.parts import Section


class PublicNotices(Section, frozen=True):
    pass
