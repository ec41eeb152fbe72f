"""Public notices."""

from neoc_bot.eoc.rules import Rules

RULES = Rules()
