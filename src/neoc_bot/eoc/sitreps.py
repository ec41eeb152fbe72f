"""sitreps."""

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.rules import Rules
from neoc_bot.eoc.schedules import Job

RULES = Rules()
JOBS: dict[str, Job] = {}


def activated(desk: Desk) -> None:
    """The centre has been activated, or has stepped up a mode."""


def stood_down(desk: Desk) -> None:
    """The centre is standing down from `desk.incident`."""
