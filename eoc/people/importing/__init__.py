"""Enrolling people from a staff list: all of it or none of it, and the same however often it is done."""

from eoc.people.importing.changes import plan
from eoc.people.importing.rows import columns

__all__ = ["columns", "plan"]
