"""Forwarded words on a record, always shown with who wrote them and when."""

from datetime import timedelta

from eoc.core import records
from eoc.core.authorship import Author
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.work import notes, threads
from eoc.work.kinds import Report
from locales.phrase import Phrase
from storage.tables import Record

_OLD_AFTER = timedelta(minutes=5)


def label(desk: Desk, record: Record) -> Phrase | None:
    """What to say beside its text, if that was forwarded. A task has the label of its report."""
    source = threads.matter_of(desk, record) or record
    if not Details.of(source).forwarded:
        return None
    author = Author(**Details.of(source).forwarded)
    by = desk.directory.name_of(records.author_of(source))
    age = source.sent_at - (author.written_at or source.sent_at)
    when = Phrase("forward.old", at=author.written_at, age=age) if age > _OLD_AFTER else author.shown_time
    return Phrase("forward.label", by=by, name=author.shown_name, at=when)


def brief(record: Record) -> Phrase | None:
    """A short label for lists, so that an old forwarded message is not mistaken for today's news."""
    forwarded = Details.of(record).forwarded
    return Phrase("forward.brief", at=Author(**forwarded).shown_time) if forwarded else None


def attributed(desk: Desk, key: str, author: Author, words: str) -> str:
    """The words under a heading that names their author. The heading is stored, so it has a full date."""
    heading = Phrase(key, name=author.shown_name, at=author.shown_time)
    return f"{desk.wording().with_dates().inline(heading)}:\n{words}".strip()


def add(desk: Desk, record: Record, words: str) -> None:
    """Add the words to the sender's own report. Elsewhere they could look like an order, so add a note."""
    if not (Report.includes(record) and record.author_id == desk.actor.id):
        notes.add(desk, record, words)
        return
    added = f"\n\n{words}" if record.text else words
    record.text += added
    Details.of(record).others_words = Details.of(record).others_words + added
    notes.tell_of_more(desk, record, words)
