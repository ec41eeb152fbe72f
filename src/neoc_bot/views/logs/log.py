"""What a log is, apart from any format."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Generic, TypeVar

from sqlmodel.sql.expression import SelectOfScalar

from neoc_bot.eoc.desk import Desk
from neoc_bot.locales.phrase import Phrase

R = TypeVar("R")

Column = Callable[[Desk, R], object]
"""Gives a row's cell: text, a number, a truth, a time, a phrase, a `Term`, or None."""

_ROWS_AT_ONCE = 500


@dataclass(frozen=True)
class Term:
    """A cell that programs read as `value`, and people as `says`."""

    value: object
    says: object


@dataclass(frozen=True)
class Log(Generic[R]):
    name: str
    source: SelectOfScalar[R]
    columns: Mapping[str, Column[R]]
    """By the key that programs know. The catalogues have each one's heading under `column.<key>`."""
    renamed: Mapping[str, str] = field(default_factory=dict)
    """Columns that this log's paper form heads in its own way."""

    @property
    def headings(self) -> list[Phrase]:
        return [Phrase(f"column.{self.renamed.get(key, key)}") for key in self.columns]

    def lines(self, desk: Desk) -> Iterator[list[object]]:
        for row in desk.session.exec(self.source.execution_options(yield_per=_ROWS_AT_ONCE)):
            yield [column(desk, row) for column in self.columns.values()]


def attribute(name: str) -> Column[object]:
    return lambda desk, row: getattr(row, name)


def term(topic: str, key: str) -> Term:
    return Term(key, Phrase(f"{topic}.{key}") if key else "")


def local_date(desk: Desk, moment: datetime) -> str:
    return f"{moment.astimezone(desk.profile.time_zone):%Y-%m-%d}"


def local_time(desk: Desk, moment: datetime) -> str:
    return f"{moment.astimezone(desk.profile.time_zone):%H:%M:%S}"
