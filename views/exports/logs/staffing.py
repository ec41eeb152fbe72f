"""The roster, the hours worked, and the handovers (appendix 4)."""

from typing import Any

from sqlmodel import col, select

from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.staffing.handover_brief import SECTIONS
from eoc.staffing.kinds import Handover
from storage.tables import Duty, Record, Shift
from views.exports.logs.columns import FIRST, LAST, author, holder, of_kind
from views.exports.logs.log import Column, Log, attribute, term


def _hours(desk: Desk, row: Duty | Shift) -> float:
    """For a shift that has not ended, the hours worked so far."""
    end = desk.now if _is_under_way(row) else row.ends_at
    return round((end - row.starts_at).total_seconds() / 3600, 2)


def _is_under_way(row: Duty | Shift) -> bool:
    return isinstance(row, Shift) and row.status == "on-shift"


def _section(name: str) -> Column[Record]:
    return lambda desk, handover: Handover.of(handover).brief[name]


_WORKED: dict[str, Column[Duty | Shift]] = {
    "person": lambda desk, row: desk.directory.people[row.person_id].name,
    "function": lambda desk, row: term("unit", row.unit),
    "starts_at": attribute("starts_at"),
    "ends_at": lambda desk, row: None if _is_under_way(row) else row.ends_at,
    "hours": _hours,
    "incident": lambda desk, row: desk.incident_name(row.incident),
    "exercise": attribute("exercise"),
}

ROSTER = Log(
    "roster",
    select(Duty).order_by(col(Duty.starts_at), col(Duty.id)),
    _WORKED,
    printed="person function starts_at ends_at hours",
    timed_by="starts_at",
)
HOURS = Log(
    "hours",
    select(Shift).order_by(col(Shift.id)),
    {**_WORKED, "status": lambda desk, shift: term("status", shift.status)},
    printed="person function starts_at ends_at hours status",
    timed_by="starts_at",
)
HANDOVERS = Log(
    "handovers",
    of_kind(Handover),
    {
        "ref": FIRST["ref"],
        "status": FIRST["status"],
        "function": lambda desk, handover: term("unit", Handover.of(handover).unit),
        "from": author,
        "to": holder,
        **{name: _section(name) for name in SECTIONS},
        "text": attribute("text"),
        "comments": lambda desk, record: Handover.of(record).comments or "",
        "acknowledged_at": lambda desk, record: Details.of(record).acknowledged_at,
        "moved": lambda desk, record: Handover.of(record).moved,
        **{name: LAST[name] for name in ("sent_at", "filed_at", "incident", "exercise")},
    },
    renamed={"text": "critical-risks", **{name: f"handover-{name}" for name in SECTIONS}},
    printed="ref sent_at function from to text comments status acknowledged_at",
)

LOGS: tuple[Log[Any], ...] = (ROSTER, HOURS, HANDOVERS)
