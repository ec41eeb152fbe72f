"""Taking the roster from a spreadsheet that has a row for each person on each shift."""

from neoc_bot.eoc.roster_import.changes import plan
from neoc_bot.eoc.roster_import.rows import columns

__all__ = ["columns", "plan"]
