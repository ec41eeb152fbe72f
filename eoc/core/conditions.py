"""A decider's conditions and reasons. Those given before the decision are kept and sent with it."""

from enum import StrEnum

from eoc.core.kinds import NOTHING, Details
from locales.catalogue import vocabulary
from storage.tables import Record


class Leaning(StrEnum):
    YES = "yes"
    NO = "no"
    NEITHER = "neither"


def hold(record: Record, words: str, leaning: Leaning) -> None:
    held = Details.of(record).held_words
    Details.of(record).held_words = {**held, leaning.value: _joined(held.get(leaning, ""), words)}


def held(record: Record, leaning: Leaning) -> str:
    return str(Details.of(record).held_words.get(leaning, ""))


def attach(record: Record, note: str) -> str:
    """Put the condition on the record that is being approved, and return the words to pass on."""
    is_waived = vocabulary("words.decision", ["unconditional"]).get(note)
    is_only_assent = vocabulary("words", ("courtesy", "decision.assent")).get(note)
    condition = "" if is_waived else _joined(held(record, Leaning.YES), "" if is_only_assent else note)
    Details.of(record).condition = condition
    Details.of(record).held_words = NOTHING
    return condition or note


def reason(record: Record, note: str) -> str:
    words = _joined(held(record, Leaning.NO), note)
    Details.of(record).held_words = NOTHING
    return words


def _joined(*words: str) -> str:
    return "\n".join(dict.fromkeys(filter(None, words)))
