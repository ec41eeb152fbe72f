"""Requests, offers, outgoing messages and plans."""

from datetime import timedelta

from pydantic import NonNegativeInt

from eoc.profile.parts import Duration, Named, Section


class RequestKind(Named, frozen=True):
    unit: str = ""
    """The unit whose lead handles such requests. If empty, they go to the approver."""


class Currency(Section, frozen=True):
    symbol: str = "$"
    also: tuple[str, ...] = ()
    """What else people type before or after an amount."""


class Paperwork(Section, frozen=True):
    vetting_kinds: tuple[str, ...] = ()
    """The kinds of unit whose lead vets outgoing messages in its own area."""
    vetted_by: str = ""
    """The seat that vets all other outgoing messages. If empty, `procedure.urgent_to`."""
    spending_limits: dict[str, NonNegativeInt] = {}
    """The most that each seat may approve. If set, an unlisted seat's limit is 0, except the approver's."""
    costs_to: str = ""
    """The unit that is told of every cost."""
    sent_by: str = ""
    """The unit that sends what the bot cannot deliver."""
    offers_to: str = ""
    planned_by: str = ""
    operational_period: Duration = timedelta(hours=24)
    currency: Currency = Currency()
    request_kinds: dict[str, RequestKind] = {}
    plan_sections: dict[str, Named] = {}
