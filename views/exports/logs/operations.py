"""The Master Operations Log (appendix 7): the journal, a line for each entry."""

from sqlmodel import col, select

from eoc.core import journal
from storage.tables import Entry
from views.exports.logs.columns import incident
from views.exports.logs.log import Log, attribute, local_date, local_time, term


def _is_written_by_hand(entry: Entry) -> bool:
    return entry.event == "new-log"


OPERATIONS = Log(
    "operations",
    select(Entry).order_by(col(Entry.number)),
    {
        "number": attribute("number"),
        "date": lambda desk, entry: local_date(desk, entry.at),
        "time": lambda desk, entry: local_time(desk, entry.at),
        "ref": lambda desk, entry: entry.ref or "",
        "text": lambda desk, entry: entry.note if _is_written_by_hand(entry) else journal.phrase_of(entry),
        "status": lambda desk, entry: term("status", entry.status),
        "remarks": lambda desk, entry: "" if _is_written_by_hand(entry) else entry.note,
        "by": lambda desk, entry: journal.actor_of(entry),
        "authority": lambda desk, entry: entry.values.get("authority", ""),
        "channel": attribute("channel"),
        "event": attribute("event"),
        "sent_at": attribute("sent_at"),
        "filed_at": attribute("at"),
        "incident": incident,
        "exercise": attribute("exercise"),
        "hash": attribute("hash"),
    },
    renamed={"text": "entry", "status": "resulting-action"},
    printed="number date time text status remarks by hash",
    timed_by="at",
)
