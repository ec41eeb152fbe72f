"""Requests, outgoing messages and plans."""

from neoc_bot.eoc.profile.parts import Section


class Paperwork(Section, frozen=True):
    pass
