"""The base of every table."""

from functools import cache
from typing import Any

from sqlmodel import SQLModel


class Row(SQLModel):
    def __init__(self, **values: Any) -> None:
        # SQLModel's own constructor sets each field twice through change tracking, which a new row does
        # not need. That was nearly half the cost of filing a report.
        if unknown := values.keys() - _columns(type(self)):
            raise TypeError(f"{type(self).__name__} has no column {min(unknown)}")
        self.__dict__.update(_defaults(type(self)) | values)


@cache
def _columns(table: type[Row]) -> set[str]:
    return set(table.model_fields)


@cache
def _defaults(table: type[Row]) -> dict[str, Any]:
    return {name: field.default for name, field in table.model_fields.items() if not field.is_required()}
