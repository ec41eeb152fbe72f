"""Roles, units, and the seats that the procedures name."""

from neoc_bot.eoc.profile.parts import Duration, Named, Section


class Role(Named, frozen=True):
    rank: int
    unit: str = ""
    """Where it sits when no unit is given."""
    reports_to: str = ""
    acts: bool = True
    often: tuple[str, ...] = ()
    """The commands that `/help` puts first."""


class UnitKind(Section, frozen=True):
    lead: str
    consents: bool = False


class Unit(Named, frozen=True):
    kind: str
    lead: str = ""
    lead_agency: Named | None = None
    led_by: str = ""
    """The function that convenes it."""


class Procedure(Section, frozen=True):
    messages_to: str
    unknown_senders_to: str
    urgent_to: str
    approver: str
    succession: tuple[str, ...]
    operator: str
    imt: tuple[str, ...]
    agenda_before: Duration
    meeting_lasts: Duration
