"""The wall's tables: urgent traffic, tasks by function, and the status boards."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, true
from sqlmodel import col, select

from eoc.boards import updating as boards
from eoc.boards.reading import BoardRow
from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.profile.boards import Board
from eoc.work import forwards, open_records
from eoc.work.kinds import Report, Task
from eoc.work.task_authority import STALLED
from locales.wording import Wording
from storage.tables import Record

_UNANSWERED = (Report.Status.UNCONFIRMED, Report.Status.FILED, Task.Status.ASSIGNED, Decision.PENDING)
_MOST_URGENT = 12
_MOST_ROWS = 60
_TASK_STYLES = {"open": "", "new": "poor", "overdue": "bad", "blocked": "bad"}


@dataclass(frozen=True)
class Cell:
    text: str
    style: str = ""
    since: float | None = None
    """The screen counts up from this moment, in place of the text."""


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Cell] = ()
    rows: Sequence[Sequence[Cell]] = ()
    total: int = 0
    """The number of rows, including those that were left out."""
    empty: str = ""


def urgent(desk: Desk, say: Wording) -> Table:
    """Real traffic comes first, even during an exercise."""
    waiting = (Record.precedence <= Precedence.IMMEDIATE, col(Record.status).in_(_UNANSWERED))
    listings = [
        open_records.open_records(desk, Record.exercise == exercise, *waiting, most=_MOST_URGENT)
        for exercise in sorted({False, desk.exercise})
    ]
    total = sum(listing.total for listing in listings)
    rows = [_waiting(desk, say, record) for listing in listings for record in listing.records]
    count = f"{total}+" if total >= open_records.MOST_COUNTED else total
    return Table(say("wall.urgent", count=count), (), rows, total, say("wall.urgent.none"))


def _waiting(desk: Desk, say: Wording, record: Record) -> list[Cell]:
    precedence = Precedence(record.precedence).key
    text = say("wall.real", text=record.text) if desk.exercise and not record.exercise else record.text
    if written := forwards.brief(record):
        text = f"({say.inline(written)}) {text}"
    return [
        Cell(say(f"wall.{precedence}"), precedence),
        Cell(record.ref, "name"),
        Cell(text, "text"),
        Cell(say.inline(desk.directory.name_of(Party(record.holder))), "quiet"),
        Cell("", "wait", record.filed_at.timestamp()),
    ]


def tasks(desk: Desk, say: Wording) -> Table:
    """Units with the most overdue and blocked tasks come first."""
    load = _tasks_by_unit(desk)
    units = sorted(
        load, key=lambda unit: (-load[unit]["overdue"] - load[unit]["blocked"], -load[unit]["open"])
    )
    rows = [
        [
            Cell(say(f"unit.{unit}") if unit else "–", "name"),
            *(_count(load[unit][sort], style) for sort, style in _TASK_STYLES.items()),
        ]
        for unit in units
    ]
    columns = [Cell(""), *(Cell(say(f"wall.tasks.{sort}"), "number") for sort in _TASK_STYLES)]
    return Table(say("wall.tasks"), columns, rows, len(rows), say("list.nothing"))


def _count(count: int, style: str) -> Cell:
    return Cell(str(count), f"number {style}") if count else Cell("·", "number quiet")


def _tasks_by_unit(desk: Desk) -> dict[str, Counter[str]]:
    sorts = (col(Record.holder), col(Record.status), (col(Record.due_at) < desk.now).label("overdue"))
    columns: tuple[Any, ...] = (*sorts, func.count())
    still_open = (col(Record.open) == true(), Record.exercise == desk.exercise, Record.kind == Task.letter)
    load: dict[str, Counter[str]] = defaultdict(Counter)
    for holder, status, overdue, count in desk.session.exec(
        select(*columns).where(*still_open).group_by(*sorts)
    ):
        counts_as = {
            "open": True,
            "new": status == Task.Status.ASSIGNED,
            "overdue": overdue,
            "blocked": status in STALLED,
        }
        load[desk.directory.unit_of(Party(holder))].update(
            {sort: count for sort in counts_as if counts_as[sort]}
        )
    return load


def board(desk: Desk, say: Wording, described: Board, listed: Sequence[BoardRow]) -> Table:
    """Only the columns that somebody has reported."""
    fields = {
        key: field for key, field in described.fields.items() if any(key in row.cells for row in listed)
    }
    columns = [
        Cell(say.inline(described.row.phrase)),
        *(Cell(say.inline(field.phrase), "number" if field.is_number else "") for field in fields.values()),
        Cell(say("wall.as-of"), "number"),
    ]
    rows = [
        [
            Cell(row.name, "name"),
            *(_figure(desk, say, described, row, key) for key in fields),
            _as_of(say, row),
        ]
        for row in listed[:_MOST_ROWS]
    ]
    return Table(say.inline(described.phrase), columns, rows, len(listed))


def _figure(desk: Desk, say: Wording, described: Board, row: BoardRow, key: str) -> Cell:
    field, value = described.fields[key], row.value(key)
    style = "number" if field.is_number else "text" if field.kind == "text" else ""
    if value is None:
        return Cell("?", f"{style} quiet")
    text = say.inline(boards.shown(desk, described, key, value))
    if row.cells[key].rival:
        return Cell(f"⚠ {text}", f"{style} poor")
    choice = described.choices_of(key).get(value)
    return Cell(text, choice.tone if choice else style)


def _as_of(say: Wording, row: BoardRow) -> Cell:
    return Cell(say.inline(row.newest.sent_at), "number poor" if row.stale else "number quiet")
