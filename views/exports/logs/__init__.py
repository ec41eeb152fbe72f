"""The centre's logs. Each is declared as columns over a source of rows, and any format can write it."""

from typing import Any

from views.exports.logs import checklists, liaison, staffing
from views.exports.logs.incidents import INCIDENTS, LESSONS
from views.exports.logs.log import Log
from views.exports.logs.operations import OPERATIONS
from views.exports.logs.records import COMMUNICATIONS, REQUESTS, TASKS
from views.exports.logs.set_aside import SET_ASIDE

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
