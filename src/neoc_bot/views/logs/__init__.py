"""The centre's logs. Each is declared as columns over a source of rows, and any format can write it."""

from typing import Any

from neoc_bot.views.logs.log import Log
from neoc_bot.views.logs.operations import OPERATIONS
from neoc_bot.views.logs.records import COMMUNICATIONS, REQUESTS, TASKS
from neoc_bot.views.logs.set_aside import SET_ASIDE

LOGS: dict[str, Log[Any]] = {
    log.name: log for log in (COMMUNICATIONS, OPERATIONS, TASKS, REQUESTS, SET_ASIDE)
}
