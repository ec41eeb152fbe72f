"""Requests, offers, outgoing messages and plans."""

from datetime import timedelta

from pydantic import NonNegativeInt

from eoc.profile.parts import Duration, Named, Section


class RequestKind(Named, frozen=True):
    unit: str = ""
    """Whose lead meets it. With none, it goes to the approver."""


class Currency(Section, frozen=True):
    symbol: str = "$"
    also: tuple[str, ...] = ()
    """What else people type before or after an amount."""


class Paperwork(Section, frozen=True):
    vetting_kinds: tuple[str, ...] = ()
    """The kinds of unit whose lead vets outgoing messages in its own area."""
    vetted_by: str = ""
    """The seat that vets all other outgoing messages, if not the one that takes urgent ones."""
    spending_limits: dict[str, NonNegativeInt] = {}
    """The most that each seat may approve. Once any is listed, all others but the approver have none."""
    costs_to: str = ""
    """The unit that hears of every cost."""
    sent_by: str = ""
    """The unit that sends what the bot cannot deliver."""
    offers_to: str = ""
    planned_by: str = ""
    operational_period: Duration = timedelta(hours=24)
    currency: Currency = Currency()
    request_kinds: dict[str, RequestKind] = {}
    plan_sections: dict[str, Named] = {}
