"""The logs with a line for each record: messages (appendix 6), tasks and requests (appendix 8)."""

from neoc_bot.eoc.records import Kind
from neoc_bot.views.logs.columns import (
    ASKED,
    FIRST,
    LAST,
    author,
    detail,
    holder,
    medium_of,
    of_kind,
    received_at,
)
from neoc_bot.views.logs.log import Log, attribute, local_date, local_time

COMMUNICATIONS = Log(
    "communications",
    of_kind(Kind.MESSAGE),
    {
        **FIRST,
        "date": lambda desk, record: local_date(desk, received_at(record)),
        "time": lambda desk, record: local_time(desk, received_at(record)),
        "from": lambda desk, record: record.details.get("sender") or author(desk, record),
        "to": holder,
        "contact": detail("contact"),
        "medium": medium_of,
        "text": attribute("text"),
        "action": detail("action"),
        "communicator": author,
        "delivered_to": detail("acknowledged_by"),
        "delivered_at": detail("acknowledged_at", None),
        "task": detail("task"),
        **LAST,
    },
    renamed={"ref": "message-number", "text": "situation"},
)

TASKS = Log(
    "tasks",
    of_kind(Kind.TASK),
    {
        **FIRST,
        **ASKED,
        "due_at": attribute("due_at"),
        "parent": lambda desk, record: record.parent or "",
        "acknowledged_by": detail("acknowledged_by"),
        "acknowledged_at": detail("acknowledged_at", None),
        "action": detail("latest"),
        **LAST,
    },
)

REQUESTS = Log(
    "requests",
    of_kind(Kind.REQUEST),
    {
        **FIRST,
        **ASKED,
        "decided_by": detail("decided_by"),
        "decided_at": detail("decided_at", None),
        "authority": detail("authority"),
        "task": detail("task"),
        "action": detail("latest"),
        **LAST,
    },
)
