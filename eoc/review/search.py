"""Finding records by the words in them."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, func, select

from eoc.core import journal, notices, records, search_index
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from locales.phrase import Phrase, Refusal
from storage.tables import Keywords, Record

MOST_WORDS = 12


@dataclass(frozen=True)
class Found:
    newest: Sequence[Record]
    total: int


def ask(desk: Desk, query: str) -> None:
    if not 0 < len(words_of(query)) <= MOST_WORDS:
        raise Refusal("search.give-words", most=MOST_WORDS)
    notices.answer(desk, Notice(Phrase("search.none", query=query), view="found"))


def words_of(query: str) -> list[str]:
    typed = records.reference_pattern().fullmatch(query)
    return search_index.words_in(records.reference(typed) if typed and typed["gap"] != " " else query)


def find(desk: Desk, words: Sequence[str], most: int) -> Found:
    """Records that have a word starting with each search word. The count skips the rows already listed."""
    matching = [col(Keywords.words).like(f"%{search_index.stored(word)}%") for word in words]
    newest = desk.session.exec(
        select(Keywords).where(*matching).order_by(col(Keywords.number).desc()).limit(most)
    ).all()
    total = len(newest)
    if total == most:
        older = select(func.count()).where(Keywords.number < newest[-1].number, *matching)
        total += desk.session.exec(older).one()
    return Found([records.get(desk, row.ref) for row in newest], total)


def found_in(desk: Desk, record: Record, words: Sequence[str]) -> str:
    """The field or note that has a search word missing from the record's text. Empty if there is none."""
    if not (elsewhere := [word for word in words if not _has(record.text, word)]):
        return ""
    notes = [entry.note for entry in journal.history(desk, record.ref)]
    texts = (*search_index.fields_of(record), *reversed(notes))
    return next((text for text in texts if any(_has(text, word) for word in elsewhere)), "")


def _has(text: str, word: str) -> bool:
    return any(own.startswith(word) for own in search_index.words_in(text))
