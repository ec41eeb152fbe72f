"""Taking the roster from a spreadsheet that has a row for each person on each shift."""

from eoc.staffing.importing.changes import plan
from eoc.staffing.importing.rows import columns

__all__ = ["columns", "plan"]
