"""What a log is, apart from any format."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any, Generic, TypeVar

from sqlalchemy import ColumnElement, literal
from sqlmodel.sql.expression import SelectOfScalar

from eoc.core import records
from eoc.core.desk import Desk
from eoc.review.exports import Order
from locales.phrase import Phrase

R = TypeVar("R")

Column = Callable[[Desk, R], object]
"""Gives a row's cell: text, a number, a boolean, a time, a phrase, a `Term`, or None."""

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
    """The keys are the names that programs see. Each heading is in the catalogues under `column.<key>`."""
    renamed: Mapping[str, str] = field(default_factory=dict)
    """Columns whose heading in this log comes from another `column.` key, to match its paper form."""
    printed: str = ""
    """The keys of the columns that fit on paper, with spaces between."""
    timed_by: str = "sent_at"
    """The attribute that is compared with the period's start and end."""
    order: Order = field(default_factory=Order)
    """The export request, which limits the rows by incident and period."""

    @property
    def title(self) -> Phrase:
        return Phrase(f"paper.log.{self.name}")

    @property
    def has_incidents(self) -> bool:
        return hasattr(self._table, "incident")

    @property
    def tags(self) -> list[str]:
        """Each column's HXL hashtag, if the log has them."""
        return []

    @property
    def headings(self) -> list[Phrase]:
        return [Phrase(f"column.{self.renamed.get(key, key)}") for key in self.columns]

    def lines(self, desk: Desk) -> Iterator[list[object]]:
        for row in self.rows(desk):
            yield [column(desk, row) for column in self.columns.values()]

    def rows(self, desk: Desk) -> Iterator[R]:
        yield from desk.session.exec(self._wanted(desk).execution_options(yield_per=_ROWS_AT_ONCE))

    def totals(self, desk: Desk) -> Mapping[str, object]:
        """Totals by column, for the last row of a printed table."""
        return {}

    def is_longer_than(self, desk: Desk, most: int) -> bool:
        """It loads no row, so it is quick enough to ask while a message is being handled."""
        counted = self._wanted(desk).with_only_columns(literal(1), maintain_column_froms=True)
        return desk.session.scalar(counted.order_by(None).offset(most).limit(1)) is not None

    def of_incident(self, desk: Desk, ref: str) -> ColumnElement[bool]:
        table, incident = self._table, records.get(desk, ref)
        belongs: ColumnElement[bool] = (table.incident == ref) & (table.exercise == incident.exercise)
        return belongs

    @property
    def _table(self) -> Any:
        return self.source.column_descriptions[0]["entity"]

    def _wanted(self, desk: Desk) -> SelectOfScalar[R]:
        order, found = self.order, self.source
        if order.incident:
            found = found.where(self.of_incident(desk, order.incident))
        if order.since:
            found = found.where(getattr(self._table, self.timed_by) >= order.since)
        if order.until:
            found = found.where(getattr(self._table, self.timed_by) < order.until)
        return found


def attribute(name: str) -> Column[object]:
    return lambda desk, row: getattr(row, name)


def term(topic: str, key: str) -> Term:
    return Term(key, Phrase(f"{topic}.{key}") if key else "")


def local_date(desk: Desk, moment: datetime) -> date:
    return moment.astimezone(desk.profile.time_zone).date()


def local_time(desk: Desk, moment: datetime) -> str:
    return f"{moment.astimezone(desk.profile.time_zone):%H:%M:%S}"
