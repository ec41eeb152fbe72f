"""Faults in a profile, each reported in one line: the file, the key and how to fix it."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

Key = tuple[str | int, ...]
"""The path to a value: table names and list positions."""

_CURES = {
    "missing": "this is needed: add it",
    "tuple_type": 'write a list, such as ["one", "two"]',
    "dict_type": "write a table",
    "model_type": 'write a table, such as { en = "Its name" }',
    "string_type": "write it in double quotes",
    "bool_parsing": "write true or false",
    "int_parsing": "write a whole number",
    "time_parsing": 'write a time of day, such as "07:00"',
    "too_short": "list at least one",
    "zoneinfo_str": 'write the name of a time zone, such as "Africa/Nairobi"',
}
_KEYED = re.compile(r"([\w.@-]+): (.*)", re.DOTALL)


class ProfileError(Exception):
    """The message is one line for the administrator: the file, the key and how to fix it."""

    def __init__(self, file: Path | str, key: Key, cure: str) -> None:
        dotted = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in key)
        super().__init__(": ".join(filter(None, (str(file), dotted[1:], " ".join(cure.split())))))


class Fault(ValueError):
    """Raised by a validator. The key is relative to the validator's own table."""

    def __init__(self, key: Key, cure: str) -> None:
        super().__init__(cure)
        self.key = key


def suggestion(typed: str, known: Iterable[str], otherwise: str, likeness: float = 0.7) -> str:
    close = get_close_matches(typed, list(known), 1, likeness)
    return f"did you mean '{close[0]}'?" if close else otherwise


def first_of(error: ValidationError, model: type[BaseModel]) -> tuple[Key, str]:
    """Report an unknown key first, because a misspelt key also causes a "missing" error."""
    found = min(error.errors(), key=lambda one: one["type"] != "extra_forbidden")
    key, cause = found["loc"], found.get("ctx", {}).get("error")
    if found["type"] == "extra_forbidden":
        known = _keys_of(model, key[:-1])
        return key, f"there is no such key: {suggestion(str(key[-1]), known, 'use ' + ', '.join(known))}"
    if isinstance(cause, Fault):
        return (*key, *cause.key), str(cause)
    if cause and (keyed := _KEYED.fullmatch(str(cause))):
        return (*key, *keyed[1].split(".")), keyed[2]
    return key, _CURES.get(found["type"]) or str(cause or found["msg"])


def _keys_of(model: type[BaseModel], key: Key) -> list[str]:
    for part in key:
        if field := model.model_fields.get(str(part)):
            model = _model_in(field.annotation) or model
    return list(model.model_fields)


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if inner := get_args(annotation):
        return next(filter(None, map(_model_in, inner)), None)
    return annotation if isinstance(annotation, type) and issubclass(annotation, BaseModel) else None
