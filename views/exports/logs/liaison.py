"""The Offers of Assistance Log (manual 3.5.3), and the functions' own logs (appendix 9)."""

from typing import Any

from sqlmodel import col, select

from eoc.core import journal
from eoc.core.kinds import Details
from eoc.review import function_logs
from eoc.work.kinds import Offer, Work
from storage.tables import Entry
from views.exports.logs.columns import FIRST, LAST, author, holder, incident, of_kind
from views.exports.logs.log import Log, attribute, local_date, local_time, term
from views.exports.logs.records import amount, sender

OFFERS = Log(
    "offers",
    of_kind(Offer),
    {
        **FIRST,
        "from": sender,
        "contact": lambda desk, record: Work.of(record).contact or "",
        "text": attribute("text"),
        "value": lambda desk, offer: amount(desk, Offer.of(offer).value),
        "communicator": author,
        "to": holder,
        "decided_by": lambda desk, record: Details.of(record).acknowledged_by or "",
        "decided_at": lambda desk, record: Details.of(record).acknowledged_at,
        "arrived_at": lambda desk, record: Offer.of(record).arrived_at,
        "requests": lambda desk, record: list(Offer.of(record).requests),
        "action": lambda desk, record: Details.of(record).latest or "",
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
