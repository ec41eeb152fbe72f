"""The append-only account of who did what, when, and by which channel."""

import hashlib
from collections.abc import Sequence

from sqlmodel import col, select

from eoc.core import search_index
from eoc.core.desk import Desk
from locales.phrase import Phrase
from storage.columns import encode
from storage.tables import Counter, Entry, Record

COUNTER = "journal"
AMENDED = "amended"
"""The bot's own bookkeeping on a record, which is no event in its history."""

# These lists are part of the stored format: changing either makes every existing hash invalid.
_HASHED = (
    "number at sent_at actor_id actor channel event values note ref status fingerprint incident exercise"
)
_FINGERPRINTED = (
    "ref status open precedence text author_id holder parent version incident exercise "
    "due_at sent_at filed_at details"
)


def write(
    desk: Desk, event: str, record: Record | None = None, note: str = "", /, **values: object
) -> Phrase:
    """Add an entry, and return how to say it: the catalogue words each event under `event.<name>`."""
    number, previous = head(desk)
    entry = Entry(
        number=number + 1,
        at=desk.now,
        sent_at=desk.origin.sent_at,
        actor_id=desk.member.id if desk.member else None,
        actor=desk.member.name if desk.member else "",
        channel=desk.origin.channel,
        event=event,
        values=values,
        note=note,
        ref=record.ref if record else None,
        status=record.status if record else "",
        fingerprint=fingerprint(record) if record else "",
        incident=record.incident if record else desk.incident,
        exercise=record.exercise if record else desk.exercise,
        hash="",
    )
    entry.hash = hash_of(entry, previous)
    desk.session.add(entry)
    desk.journal_head = entry.number, entry.hash
    if record:
        desk.fingerprints[record.ref] = entry.fingerprint
    if record and event.startswith("new-"):
        search_index.begin(desk, record, entry)
    elif record and note:
        search_index.add(desk, record, note)
    return phrase_of(entry)


def finish(desk: Desk) -> None:
    """Before each commit, journal any record change that has no entry, and store the journal's length."""
    desk.session.flush()
    for record in list(desk.changed_records.values()):
        if fingerprint(record) != (desk.fingerprints.get(record.ref) or _last_fingerprint(desk, record)):
            with desk.attending(None, None):
                write(desk, AMENDED, record)
    if desk.journal_head:
        desk.session.merge(Counter(name=COUNTER, value=desk.journal_head[0]))


def head(desk: Desk) -> tuple[int, str]:
    """The number and hash of the newest entry."""
    if desk.journal_head is None:
        last = desk.session.exec(
            select(Entry.number, Entry.hash).order_by(col(Entry.number).desc()).limit(1)
        ).first()
        desk.journal_head = (last[0], last[1]) if last else (0, "")
    return desk.journal_head


def printed_head(desk: Desk) -> str:
    """The newest number and hash. A copy kept outside the database reveals a rewritten journal."""
    return as_printed(*head(desk))


def as_printed(number: int, digest: str) -> str:
    return f"{number}-{digest[:16]}"


def history(desk: Desk, ref: str) -> Sequence[Entry]:
    events = select(Entry).where(Entry.ref == ref, Entry.event != AMENDED)
    return desk.session.exec(events.order_by(col(Entry.number))).all()


def phrase_of(entry: Entry) -> Phrase:
    return Phrase(f"event.{entry.event}", ref=entry.ref, by=actor_of(entry), **entry.values)


def actor_of(entry: Entry) -> Phrase | str:
    return entry.actor or Phrase("party.administrator" if entry.channel == "cli" else "party.bot")


def hash_of(entry: Entry, previous: str) -> str:
    return _digest([previous, *(getattr(entry, name) for name in _HASHED.split())])


def fingerprint(record: Record) -> str:
    return _digest([getattr(record, name) for name in _FINGERPRINTED.split()])


def _last_fingerprint(desk: Desk, record: Record) -> str | None:
    written = select(Entry.fingerprint).where(Entry.ref == record.ref)
    return desk.session.exec(written.order_by(col(Entry.number).desc()).limit(1)).first()


def _digest(values: list[object]) -> str:
    return hashlib.sha256(encode(values).encode()).hexdigest()
