"""A decider's "yes, but…" and "no, because…". Said before the decision, they still go with it."""

from enum import StrEnum

from eoc.core import records
from locales.catalogue import vocabulary
from storage.tables import Record


class Leaning(StrEnum):
    YES = "yes"
    NO = "no"
    NEITHER = "neither"


def hold(record: Record, words: str, leaning: Leaning) -> None:
    held = record.details.get("held_words", {})
    records.amend(record, held_words=held | {leaning.value: _joined(held.get(leaning, ""), words)})


def held(record: Record, leaning: Leaning) -> str:
    return str(record.details.get("held_words", {}).get(leaning, ""))


def attach(record: Record, note: str) -> str:
    """Put the condition on the record that is being approved, and return the words to pass on."""
    is_waived = vocabulary("words.decision", ["unconditional"]).get(note)
    is_only_assent = vocabulary("words", ("courtesy", "decision.assent")).get(note)
    condition = "" if is_waived else _joined(held(record, Leaning.YES), "" if is_only_assent else note)
    records.amend(record, condition=condition, held_words=None)
    return condition or note


def reason(record: Record, note: str) -> str:
    words = _joined(held(record, Leaning.NO), note)
    records.amend(record, held_words=None)
    return words


def _joined(*words: str) -> str:
    return "\n".join(dict.fromkeys(filter(None, words)))
