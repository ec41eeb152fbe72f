"""Where each entry is used, in a translator's terms, and how soon it should be checked."""

import re
import tomllib
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from locales.catalogue import ENGLISH, topics

# The English text has these words in capitals where missing them would do harm: "NOT sent".
_STRESSED = re.compile(r"\b(NOT|NOBODY|EXERCISE|FLASH|REAL)\b")


class Use(NamedTuple):
    rank: int
    critical: bool
    where: str


def instructions() -> list[str]:
    return list(_guide()["instructions"])


@cache
def use_of(key: str, english: str) -> Use:
    critical, ordinary = _guide()["critical"], _guide()["ordinary"]
    rank, where = next(
        (rank, where)
        for rank, (pattern, where) in enumerate([*critical.items(), *ordinary.items()])
        if fnmatchcase(key, pattern)
    )
    if topic := _guide()["topics"].get(_files().get(key)):
        where = f"{where} ({topic})"
    if rank < len(critical) or _STRESSED.search(english):
        return Use(min(rank, len(critical)), True, where)
    return Use(rank + 1, False, where)


@cache
def _files() -> dict[str, str]:
    return {key: topic for topic, entries in topics(ENGLISH).items() for key in entries}


@cache
def _guide() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
