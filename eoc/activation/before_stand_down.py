"""Saving what a stand-down stops, by comparing the state before and after, so that it can be undone."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from sqlalchemy import or_
from sqlmodel import col, select, update

from eoc.checklists.kinds import ChecklistCard
from eoc.core import records, schedules
from eoc.core.desk import Desk
from eoc.core.directory import COVERED, DEPLOYED
from eoc.core.incidents import Incident
from eoc.staffing import attendance
from storage.row import Row
from storage.tables import Chase, Duty, Figure, Record, Schedule, Shift

Stored = dict[str, Any]

_FACTS = ("roster", "roster.exercise", COVERED, DEPLOYED)
_OF_A_SHIFT = (attendance.ENDS_SOON, attendance.TOO_LONG, attendance.FORGOTTEN)


@contextmanager
def noted(desk: Desk, incident: Record) -> Iterator[None]:
    wanted = or_(
        col(Record.open), (col(Record.kind) == ChecklistCard.letter) & (col(Record.incident) == incident.ref)
    )
    live = desk.session.exec(select(Record).where(wanted)).all()
    states, before = [_state(record) for record in live], _rows(desk)
    facts = {name: desk.recall(name) for name in _FACTS}
    statuses = {chase["ref"]: records.get(desk, chase["ref"]).status for chase in before["chases"]}
    yield
    after = _rows(desk)
    gone = {name: [row for row in rows if row not in after[name]] for name, rows in before.items()}
    desk.remember(
        _fact(incident),
        gone
        | {
            "records": [
                [record.ref, state, record.status]
                for record, state in zip(live, states, strict=True)
                if state != _state(record)
            ],
            "statuses": {chase["ref"]: statuses[chase["ref"]] for chase in gone["chases"]},
            "started": [row for row in after["schedules"] if row not in before["schedules"]],
            "facts": {
                name: [was, desk.recall(name)] for name, was in facts.items() if was != desk.recall(name)
            },
        },
    )


def put_back(desk: Desk, incident: Record) -> bool:
    """Returns False if nothing was saved. Changes that people made after the stand-down are kept."""
    stopped = desk.recall(_fact(incident), {})
    desk.remember(_fact(incident), None)
    for ref, state, left_as in stopped.get("records", ()):
        if (record := records.get(desk, ref)).status == left_as:
            record.status, record.open, record.due_at, record.details = state
            records.log(desk, record, "reopened", status=records.state_of(record))
    for row in stopped.get("chases", ()):
        is_as_it_was = records.get(desk, row["ref"]).status == stopped["statuses"][row["ref"]]
        if is_as_it_was and not desk.session.get(Chase, (row["ref"], row["owed"])):
            desk.session.add(Chase(**row))
    for name, (was, left_as) in stopped.get("facts", {}).items():
        if desk.recall(name) == left_as:
            desk.remember(name, was)
            for row in stopped["duties"] if name.startswith("roster") else ():
                desk.session.add(Duty(**row | {"id": None}))
    _put_back_timers(desk, stopped)
    desk.directory_changed()
    return bool(stopped)


def adopt_what_came_since(desk: Desk, incident: Record) -> None:
    """Add to the incident the records and figures filed while the centre was wrongly stood down."""
    since = select(Record).where(
        col(Record.filed_at) >= Incident.of(incident).ended_at,
        col(Record.incident).is_(None),
        ~col(Record.exercise),
    )
    found = desk.session.exec(since).all()
    for record in found:
        record.incident = incident.ref
    desk.session.exec(
        update(Figure).where(col(Figure.ref).in_([one.ref for one in found])).values(incident=incident.ref)
    )


def _put_back_timers(desk: Desk, stopped: Stored) -> None:
    working = [
        row
        for row in stopped.get("shifts", ())
        if row["ends_at"] > desk.now and row["person_id"] not in desk.directory.on_shift
    ]
    for row in working:
        desk.session.merge(Shift(**row))
    for row in stopped.get("started", ()):
        schedules.cancel(desk, row["job"], row["subject"])
    for row in stopped.get("schedules", ()):
        is_over = row["job"] in _OF_A_SHIFT and all(str(shift["id"]) != row["subject"] for shift in working)
        if not is_over and not schedules.get(desk, row["job"], row["subject"]):
            schedules.put(desk, row["job"], row["rhythm"], row["subject"], timedelta(seconds=row["lead"]))


def _rows(desk: Desk) -> dict[str, list[Stored]]:
    found: dict[str, list[Row]] = {
        "chases": list(desk.session.exec(select(Chase))),
        "schedules": list(desk.session.exec(select(Schedule))),
        "duties": list(desk.session.exec(select(Duty).where(Duty.ends_at > desk.now))),
        "shifts": list(desk.session.exec(select(Shift).where(Shift.status == "on-shift"))),
    }
    return {
        name: [{field: getattr(row, field) for field in type(row).model_fields} for row in rows]
        for name, rows in found.items()
    }


def _state(record: Record) -> list[Any]:
    return [record.status, record.open, record.due_at, record.details]


def _fact(incident: Record) -> str:
    return f"before the stand-down from {incident.ref}"
