"""Updating a status board from a spreadsheet that has a row for each place or thing."""

from eoc.boards.importing.changes import plan
from eoc.boards.importing.rows import columns

__all__ = ["columns", "plan"]
