"""Questions asked in notes. An SMS cannot reply to a message, so the person's next text is the answer."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

from eoc.core import journal
from eoc.core.desk import Desk
from locales.catalogue import vocabulary
from storage.tables import Record

OPEN_FOR = timedelta(hours=2)
_FACT = "questions"


class Question(NamedTuple):
    ref: str
    at: datetime


def is_question(text: str) -> bool:
    return "?" in text or vocabulary("words", ["question"]).take(text) is not None


def last_asked(desk: Desk, record: Record) -> str:
    """The newest of other people's notes on it, if that is a question."""
    theirs = (
        entry.note for entry in journal.history(desk, record.ref)[1:] if entry.actor_id != desk.actor.id
    )
    last = [note for note in theirs if note][-1:]
    return last[0] if last and is_question(last[0]) else ""


def put(desk: Desk, record: Record, person_ids: Iterable[int]) -> None:
    asked = dict.fromkeys(map(str, person_ids), Question(record.ref, desk.now))
    _keep(desk, _open(desk) | asked)


def put_to_actor(desk: Desk) -> Question | None:
    """The actor's open question. A text sent before the question is not an answer, even if it comes late."""
    question = _open(desk).get(str(desk.actor.id))
    return question if question and desk.origin.sent_at > question.at - timedelta(minutes=1) else None


def answered(desk: Desk, *refs: str | None) -> None:
    waiting = _open(desk)
    if (question := waiting.pop(str(desk.actor.id), None)) and question.ref in refs:
        _keep(desk, waiting)


def _open(desk: Desk) -> dict[str, Question]:
    every = ((person, Question(*stored)) for person, stored in desk.recall(_FACT, {}).items())
    return {person: question for person, question in every if desk.now - question.at < OPEN_FOR}


def _keep(desk: Desk, questions: dict[str, Question]) -> None:
    desk.remember(_FACT, {person: list(question) for person, question in questions.items()})
