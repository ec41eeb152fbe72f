"""The words that each record can be found by, kept in a form that plain `LIKE` searches quickly.

They are folded and run together, with each one's first letter swapped for a punctuation mark. A match can
then only start where a word does, and the database skips from one rare mark to the next, where it would
stop at every space. That needs no full-text engine, so it is the same on SQLite and PostgreSQL.
"""

import re
from string import ascii_lowercase

from sqlmodel import col, select

from eoc.core.desk import Desk
from eoc.core.kinds import kind_of
from locales.folding import fold
from storage.tables import Entry, Keywords, Record

_WORD = re.compile(r"[^\W_]+")
_LONGEST_WORD = 40
# Part of the stored format. None of the marks means anything to `LIKE`.
_INITIALS = dict(zip(ascii_lowercase, "!\"#$&'()*+,-./:;<=>?@[]^`{", strict=True))
_END_OF_REFERENCE = "|"


def words_in(text: str) -> list[str]:
    """The distinct words. Punctuation only separates words, so typed text can never be `LIKE` syntax."""
    return list(dict.fromkeys(_WORD.findall(fold(text))))


def stored(word: str) -> str:
    """A reference gets an end mark, so that M1 does not find M12."""
    initial, rest = _INITIALS.get(word[0]), word[1:_LONGEST_WORD]
    if initial is None:
        return f" {word[0]}{rest}"
    return initial + rest + _END_OF_REFERENCE if rest.isdigit() else initial + rest


def fields_of(record: Record) -> list[str]:
    return [text for text in kind_of(record).of(record).searched_words() if text and isinstance(text, str)]


def begin(desk: Desk, record: Record, first: Entry) -> None:
    texts = (record.ref, record.parent or "", record.text, first.actor, *fields_of(record))
    words = "".join(map(stored, words_in(" ".join(texts))))
    desk.session.add(Keywords(number=first.number, ref=record.ref, words=words))


def add(desk: Desk, record: Record, note: str) -> None:
    """Words are never taken away: a corrected record is still found by what it used to say."""
    first = select(Entry.number).where(Entry.ref == record.ref).order_by(col(Entry.number)).limit(1)
    for row in desk.session.exec(select(Keywords).where(Keywords.number == first.scalar_subquery())):
        row.words += "".join(word for word in map(stored, words_in(note)) if word not in row.words)
