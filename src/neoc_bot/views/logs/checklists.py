"""checklists."""

from typing import Any

from neoc_bot.views.logs.log import Log

LOGS: tuple[Log[Any], ...] = ()
