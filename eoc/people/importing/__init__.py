"""Enrolling people from a staff list. An import is all or nothing, and repeating it changes nothing."""

from eoc.people.importing.changes import plan
from eoc.people.importing.rows import columns

__all__ = ["columns", "plan"]
