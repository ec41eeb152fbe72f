"""The centre, which opens a desk for each transaction."""

from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import event
from sqlmodel import Session

from eoc.core import journal
from eoc.core.desk import CentreState, Desk
from storage.tables import Record

_CHANGED = "changed records"


@event.listens_for(Session, "before_flush")
def _note_changed_records(session: Session, *_: object) -> None:
    changed = (row for row in (*session.new, *session.dirty) if isinstance(row, Record))
    session.info.get(_CHANGED, {}).update((record.ref, record) for record in changed)


class Centre(CentreState):
    @contextmanager
    def writing(self) -> Iterator[Desk]:
        with self.database.writing() as session:
            desk = Desk(self, session)
            session.info[_CHANGED] = desk.changed_records
            yield desk
            journal.finish(desk)

    @contextmanager
    def reading(self) -> Iterator[Desk]:
        with self.database.reading() as session:
            yield Desk(self, session)
