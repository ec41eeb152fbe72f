"""The centre's logs. Each is declared as columns over a source of rows, and any format can write it."""

from typing import Any

from neoc_bot.views.logs import checklists, liaison, staffing
from neoc_bot.views.logs.incidents import INCIDENTS, LESSONS
from neoc_bot.views.logs.log import Log
from neoc_bot.views.logs.operations import OPERATIONS
from neoc_bot.views.logs.records import COMMUNICATIONS, REQUESTS, TASKS
from neoc_bot.views.logs.set_aside import SET_ASIDE

_ALL: tuple[Log[Any], ...] = (
    COMMUNICATIONS,
    OPERATIONS,
    TASKS,
    REQUESTS,
    *liaison.LOGS,
    *checklists.LOGS,
    *staffing.LOGS,
    LESSONS,
    INCIDENTS,
    SET_ASIDE,
)
LOGS = {log.name: log for log in _ALL}
