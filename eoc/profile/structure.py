"""Roles, units, and the seats that the procedures name."""

import re
from typing import Annotated

from pydantic import AfterValidator

from eoc.profile.parts import Duration, Named, Section


def _two_capitals(code: str) -> str:
    if not re.fullmatch("[A-Z]{2}", code):
        raise ValueError('write two capital letters, such as "PF"')
    return code


class Role(Named, frozen=True):
    rank: int
    unit: str = ""
    """The role's unit when no unit is given."""
    reports_to: str = ""
    acts: bool = True
    answers_for_unit: bool = True
    """If false, the role gets its unit's messages but cannot accept or acknowledge for the unit."""
    often: tuple[str, ...] = ()
    """The commands that `/help` puts first."""


class UnitKind(Section, frozen=True):
    lead: str
    consents: bool = False
    lead_hears: bool = False
    """Its lead gets a copy of each report, request and figure that its people send to the centre."""


class Unit(Named, frozen=True):
    kind: str
    lead: str = ""
    lead_agency: Named | None = None
    led_by: str = ""
    """The function that convenes this unit, and that may task it if `[tasks]` says `led`."""
    code: Annotated[str, AfterValidator(_two_capitals)] = ""
    """With "PF", the messages that the unit receives are also numbered PF-1, PF-2 and so on."""


class Procedure(Section, frozen=True):
    messages_to: str
    message_control: bool = False
    """Every message goes to `messages_to` first, and only those who may `route` pass it on."""
    messages_followed_by: str = ""
    """The seat that sees every message, may say how urgent it is, and follows it until it is closed."""
    unknown_senders_to: str
    urgent_to: str
    approver: str
    succession: tuple[str, ...]
    operator: str
    imt: tuple[str, ...]
    agenda_before: Duration
    meeting_lasts: Duration
    briefing_questions: tuple[Named, ...] = ()
    """The questions that each section answers at a meeting. They come first on the agenda."""
