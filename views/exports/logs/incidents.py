"""The incidents themselves, and the lessons drawn from them."""

from eoc.core.records import Kind
from storage.tables import Record
from views.exports.logs.columns import FIRST, LAST, author, detail, holder, of_kind
from views.exports.logs.log import Log, attribute

_NAMED = {"ref": FIRST["ref"], "status": FIRST["status"], "text": attribute("text"), "from": author}
_TIMED = {name: LAST[name] for name in ("sent_at", "filed_at", "incident", "exercise")}

INCIDENTS = Log(
    "incidents",
    of_kind(Kind.INCIDENT),
    {
        **_NAMED,
        "mode": detail("mode"),
        "decided_by": detail("decider"),
        "trigger": detail("trigger"),
        "consulted": detail("consulted", None),
        "ended_at": detail("ended_at", None),
        **_TIMED,
    },
    printed="ref text status mode trigger from filed_at ended_at",
)
LESSONS = Log(
    "lessons",
    of_kind(Kind.LOG).where(Record.status == "lesson"),
    {**_NAMED, "from_unit": holder, **_TIMED},
    printed="ref sent_at from from_unit text",
)
