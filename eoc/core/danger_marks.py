"""The alarm stored on a record: the words that showed danger, and the precedence before it was raised."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

from eoc.core import danger, records
from eoc.core.danger import Signs
from eoc.core.desk import Desk
from eoc.core.kinds import NOTHING, Details
from eoc.core.precedence import Precedence
from locales.phrase import Phrase, Refusal
from storage.tables import Record


@dataclass(frozen=True)
class Alarm:
    quoted: list[str]
    kinds: list[str]
    raised_from: int | None = None
    """The earlier precedence. Set only while the raise is the bot's guess, which a person may undo."""
    is_repeated: bool = False

    @property
    def words(self) -> str:
        return ", ".join(f"“{words}”" for words in self.quoted)


def of(record: Record) -> Alarm | None:
    return Alarm(**Details.of(record).alarm) if Details.of(record).alarm else None


def guessed_from(record: Record) -> Precedence | None:
    alarm = of(record)
    return Precedence(alarm.raised_from) if alarm and alarm.raised_from is not None else None


def weigh(
    desk: Desk, text: str, typed: Precedence | None, default: Precedence, signs: Signs | None = None
) -> tuple[Precedence, Mapping[str, object]]:
    """A new record's precedence and `alarm`. A precedence that the sender typed is never changed."""
    if not (signs := signs or danger.signs_in(desk.profile, text)):
        return default if typed is None else typed, NOTHING
    desk.danger_heeded = True
    alarm = Alarm(list(signs.quoted), sorted(signs.kinds), default.value if typed is None else None)
    return Precedence.IMMEDIATE if typed is None else typed, asdict(alarm)


def sound(desk: Desk, record: Record, signs: Signs) -> Phrase:
    """Raise the record to at least Immediate, and return the phrase that says so."""
    is_urgent = Precedence(record.precedence).urgent
    before = guessed_from(record) if is_urgent else record.precedence
    kinds = sorted(signs.kinds | known_kinds(desk, record))
    alarm = Alarm(list(signs.quoted), kinds, None if before is None else int(before), of(record) is not None)
    record.precedence = min(record.precedence, Precedence.IMMEDIATE)
    Details.of(record).alarm = asdict(alarm)
    return records.log(
        desk, record, "alarm", precedence=Precedence(record.precedence).phrase, words=alarm.words
    )


def known_kinds(desk: Desk, record: Record) -> frozenset[str]:
    alarm = of(record)
    return frozenset(alarm.kinds) if alarm else danger.signs_in(desk.profile, record.text).kinds


def set_by_a_person(record: Record, precedence: Precedence, *, may_lower: bool = False) -> str:
    """Returns the event's name. Unless `may_lower`, only a precedence that the bot guessed can be lowered."""
    if precedence >= record.precedence and not may_lower and guessed_from(record) is None:
        raise Refusal("refused.not-raised", ref=record.ref, precedence=Precedence(record.precedence).phrase)
    lowered = precedence > record.precedence and Precedence(record.precedence).urgent
    event = "raised" if precedence < record.precedence else "lowered" if lowered else "confirmed"
    record.precedence = precedence
    if alarm := of(record):
        Details.of(record).alarm = asdict(replace(alarm, raised_from=None))
    return event


def explained(record: Record, receipt: Phrase) -> Phrase:
    """The receipt, with why the record was raised, or with a question on whether it should be."""
    if not (alarm := of(record)) or (alarm.raised_from is None and Precedence(record.precedence).urgent):
        return receipt
    key = "alarm.receipt-kept" if alarm.raised_from is None else "alarm.receipt-raised"
    return Phrase(key, receipt=receipt, words=alarm.words)
