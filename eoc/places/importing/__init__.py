"""Loading a list of places: all of it or none of it, and the same however often it is done."""

from eoc.places.importing.changes import plan
from eoc.places.importing.rows import columns

__all__ = ["columns", "plan"]
