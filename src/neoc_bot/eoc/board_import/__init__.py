"""Updating a status board from a spreadsheet that has a row for each place or thing."""

from neoc_bot.eoc.board_import.changes import plan
from neoc_bot.eoc.board_import.rows import columns

__all__ = ["columns", "plan"]
