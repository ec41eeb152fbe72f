"""The logs of incidents and of their lessons."""

from eoc.core.incidents import Incident
from eoc.work.kinds import LogEntry
from storage.tables import Record
from views.exports.logs.columns import FIRST, LAST, author, holder, of_kind
from views.exports.logs.log import Log, attribute

_NAMED = {"ref": FIRST["ref"], "status": FIRST["status"], "text": attribute("text"), "from": author}
_TIMED = {name: LAST[name] for name in ("sent_at", "filed_at", "incident", "exercise")}

INCIDENTS = Log(
    "incidents",
    of_kind(Incident),
    {
        **_NAMED,
        "mode": lambda desk, record: Incident.of(record).mode or "",
        "decided_by": lambda desk, record: Incident.of(record).decider or "",
        "trigger": lambda desk, record: Incident.of(record).trigger or "",
        "consulted": lambda desk, record: Incident.of(record).consulted,
        "ended_at": lambda desk, record: Incident.of(record).ended_at,
        **_TIMED,
    },
    printed="ref text status mode trigger from filed_at ended_at",
)
LESSONS = Log(
    "lessons",
    of_kind(LogEntry).where(Record.status == LogEntry.Status.LESSON),
    {**_NAMED, "from_unit": holder, **_TIMED},
    printed="ref sent_at from from_unit text",
)
