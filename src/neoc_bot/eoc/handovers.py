"""handovers."""

from neoc_bot.eoc.rules import Rules
from neoc_bot.eoc.schedules import Job

RULES = Rules()
JOBS: dict[str, Job] = {}
