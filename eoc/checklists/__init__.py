"""Checklists (manual 4-12). Each unit has one live card, which holds its share of every list issued."""

from eoc.checklists import ticking
from eoc.checklists.issuing import close_all, issue, withdraw_since
from eoc.checklists.sending import seats_changed
from eoc.core.kind_rules import Rules

RULES = Rules(moves={"done": ticking.finish}, reply=ticking.hear_reply)

__all__ = ["RULES", "close_all", "issue", "seats_changed", "withdraw_since"]
