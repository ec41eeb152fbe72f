"""An update of a status board as a kind of record."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any

from eoc.core.kinds import Details


class BoardUpdate(Details):
    letter, key = "U", "update"

    class Status(StrEnum):
        LOGGED = "logged"
        WITHDRAWN = "withdrawn"

    board: str
    subject: str
    """The key of its row."""
    name: str
    values: Mapping[str, Any]
