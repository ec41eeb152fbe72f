"""checklists."""

from collections.abc import Sequence

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.rules import Rules
from neoc_bot.eoc.schedules import Job
from neoc_bot.storage.tables import Record

RULES = Rules()
JOBS: dict[str, Job] = {}


def issue(desk: Desk, name: str, *, starting: Sequence[str] = ()) -> None:
    """Issue the named list (none if empty); the `starting` functions get their own first list too."""


def close_all(desk: Desk, incident: Record) -> None:
    """The centre is standing down: the incident's open lists are chased no more."""
