"""The Offers of Assistance Log (manual 3.5.3), and the functions' own logs (appendix 9)."""

from typing import Any

from sqlmodel import col, select

from eoc.core import journal
from eoc.core.records import Kind
from eoc.review import function_logs
from storage.tables import Entry
from views.exports.logs.columns import FIRST, LAST, author, detail, holder, incident, of_kind
from views.exports.logs.log import Log, attribute, local_date, local_time, term
from views.exports.logs.records import amount, sender

OFFERS = Log(
    "offers",
    of_kind(Kind.OFFER),
    {
        **FIRST,
        "from": sender,
        "contact": detail("contact"),
        "text": attribute("text"),
        "value": amount("value"),
        "communicator": author,
        "to": holder,
        "decided_by": detail("acknowledged_by"),
        "decided_at": detail("acknowledged_at", None),
        "arrived_at": detail("arrived_at", None),
        "requests": detail("requests", []),
        "action": detail("latest"),
        **LAST,
    },
    printed="ref sent_at from contact text value status decided_by requests action",
)

FUNCTIONS = Log(
    "functions",
    select(Entry).where(col(Entry.actor_id).is_not(None)).order_by(col(Entry.number)),
    {
        "unit": lambda desk, entry: term("unit", function_logs.unit_of(desk, entry)),
        "date": lambda desk, entry: local_date(desk, entry.at),
        "time": lambda desk, entry: local_time(desk, entry.at),
        "ref": lambda desk, entry: entry.ref or "",
        "event": lambda desk, entry: journal.phrase_of(entry),
        "text": attribute("note"),
        "status": lambda desk, entry: term("status", entry.status),
        "by": attribute("actor"),
        "sent_at": attribute("sent_at"),
        "filed_at": attribute("at"),
        "incident": incident,
        "exercise": attribute("exercise"),
    },
    renamed={"unit": "function", "event": "happening", "text": "action-or-decision", "by": "responsible"},
    printed="date time event text by",
    timed_by="at",
)

LOGS: tuple[Log[Any], ...] = (OFFERS, FUNCTIONS)
