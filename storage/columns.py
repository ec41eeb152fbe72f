"""Column types that give back exactly what was stored, on every database."""

import json
from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import DateTime, Dialect, Text, TypeDecorator

from locales.phrase import Phrase


class Moment(TypeDecorator[datetime]):
    """An aware time, stored in UTC."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Data(TypeDecorator[Any]):
    """JSON that may also hold times, durations and phrases. Assign a new value to change it."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        return None if value is None else encode(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else decode(value)


def _tagged(value: object) -> dict[str, Any]:
    match value:
        case Phrase():
            return {"$phrase": value.key, **value.values}
        case datetime():
            return {"$time": value.astimezone(UTC).isoformat()}
        case timedelta():
            return {"$seconds": value.total_seconds()}
    raise TypeError(f"cannot store a {type(value).__name__}")


def _untagged(value: dict[str, Any]) -> Any:
    if "$phrase" in value:
        return Phrase(value.pop("$phrase"), **value)
    if "$time" in value:
        return datetime.fromisoformat(value["$time"])
    if "$seconds" in value:
        return timedelta(seconds=value["$seconds"])
    return value


encode = json.JSONEncoder(default=_tagged, ensure_ascii=False, separators=(",", ":")).encode
decode = json.JSONDecoder(object_hook=_untagged).decode
