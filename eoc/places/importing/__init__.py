"""Importing a list of places. It applies all rows or none, and repeating it changes nothing."""

from eoc.places.importing.changes import plan
from eoc.places.importing.rows import columns

__all__ = ["columns", "plan"]
