"""Something to say, as data: it is stored without wording and worded for each reader."""

from typing import Any


class Phrase:
    """A catalogue key and its values: text, numbers, times, durations, phrases, or lists of them."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Phrase) and (self.key, self.values) == (other.key, other.values)

    def __repr__(self) -> str:
        return f"Phrase({self.key!r}, **{self.values!r})"


class Refusal(Exception):
    """What was asked cannot be done. The transaction is undone and the person is told why."""

    def __init__(self, key: str, /, **values: Any) -> None:
        super().__init__(key)
        self.reason = Phrase(key, **values)
