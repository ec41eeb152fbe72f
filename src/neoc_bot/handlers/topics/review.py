"""Looking back: search, and the after-action report."""

from neoc_bot.eoc import after_action, search
from neoc_bot.handlers.command import Command, rest

COMMANDS = (
    Command("find", search.ask, (rest("query"),), news=""),
    Command(
        "afteraction", after_action.ask, (rest("incident", required=False),), needs=after_action.PERMISSION
    ),
)
