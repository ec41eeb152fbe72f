"""Enrolling people from a staff list: all of it or none of it, and the same however often it is done."""

from neoc_bot.eoc.staff_import.changes import plan
from neoc_bot.eoc.staff_import.rows import columns

__all__ = ["columns", "plan"]
