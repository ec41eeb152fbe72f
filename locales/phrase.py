"""Something to say, as data: it is stored without wording and worded for each reader."""

from dataclasses import dataclass
from typing import Any

VERBATIM = "verbatim"
"""The key of a phrase whose values are its wording in each language."""


@dataclass(init=False, slots=True)
class Phrase:
    """A catalogue key and its values: text, numbers, times, durations, phrases, or lists of them."""

    key: str
    values: dict[str, Any]

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values


class Refusal(Exception):
    """What was asked cannot be done. The transaction is undone and the person is told why."""

    def __init__(self, key: str, /, **values: Any) -> None:
        super().__init__(key)
        self.reason = Phrase(key, **values)
