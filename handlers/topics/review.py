"""Search, and the after-action report."""

from eoc.review import after_action, search
from handlers.command.model import BySms, Command, rest

COMMANDS = (
    Command("find", search.ask, (rest("query"),), news="", by_sms=BySms.PERSONAL),
    Command(
        "afteraction", after_action.ask, (rest("incident", required=False),), needs=after_action.PERMISSION
    ),
)
