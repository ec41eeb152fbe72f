"""Updating a status board. Each update is a record, so every figure can be traced to a report."""

from collections.abc import Mapping
from typing import Any

from sqlmodel import col, delete

from eoc.boards import reading as picture
from eoc.boards.kinds import BoardUpdate
from eoc.core import authority, notices, records
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.places import editing as places
from eoc.places import gazetteer
from eoc.profile.boards import Board
from locales.folding import squash
from locales.numbers import write_number
from locales.phrase import Phrase, Refusal
from storage.tables import Record
from storage.tables.boards import Figure

Values = Mapping[str, Any]
"""By field. None says that a value is not known."""


def update(desk: Desk, key: str, name: str, values: Values, *, source: str | None = None) -> Record:
    """`source` is the message that the figures were taken from, if it is not the actor's own report."""
    authority.require(desk, authority.ACTING)
    record = enter(desk, key, name, values, source=source)
    _confirm(desk, record)
    return record


def enter(desk: Desk, key: str, name: str, values: Values, *, source: str | None = None) -> Record:
    """Put the values on the board, and tell nobody. The caller has checked its authority."""
    board = desk.profile.boards[key]
    subject, name, values = _settled(desk, board, name, values)
    holder = Party.unit(desk.actor.seats[0].unit) if desk.member else Party.person(None)
    text = _as_text(desk, board, name, values)
    details = BoardUpdate(board=key, subject=subject, name=name, values=values)
    record = records.create(
        desk,
        details,
        BoardUpdate.Status.LOGGED,
        text,
        holder,
        Precedence.ROUTINE,
        parent=source,
        is_open=False,
    )
    _write_figures(desk, record)
    return record


def correct(desk: Desk, record: Record, name: str, values: Values) -> None:
    """Apply the author's edit. The update keeps its time, so it cannot replace a newer update."""
    authority.require(desk, authority.ACTING)
    board = desk.profile.boards[BoardUpdate.of(record).board]
    subject, name, values = _settled(desk, board, name, values)
    record.text = _as_text(desk, board, name, values)
    details = BoardUpdate.of(record)
    details.subject = subject
    details.name = name
    details.values = values
    details.corrected_at = desk.now
    desk.session.exec(delete(Figure).where(col(Figure.ref) == record.ref))
    _write_figures(desk, record)
    records.log(desk, record, "corrected", record.text)
    _confirm(desk, record)


def withdraw(desk: Desk, record: Record, reason: str) -> None:
    """Take a wrong update off its board, which then shows the previous figures."""
    if not authority.may(desk, desk.actor, "correct-boards"):
        authority.require_among(
            desk, [records.author_of(record), *authority.chain(desk, records.holder_of(record))[1:]]
        )
    records.require_status(record, BoardUpdate.Status.LOGGED)
    desk.session.exec(delete(Figure).where(col(Figure.ref) == record.ref))
    records.set_status(desk, record, BoardUpdate.Status.WITHDRAWN, is_open=False)
    records.announce(desk, record, "withdrawn", reason, tell=[records.author_of(record)])


def shown(desk: Desk, board: Board, field: str, value: Any) -> Phrase | str:
    """A value as people read it."""
    described = board.fields[field]
    if value is None:
        return Phrase("board.unknown")
    if described.is_number:
        return write_number(value)
    if described.kind == "place":
        return gazetteer.of(desk).label(value)
    choice = board.choices_of(field).get(value)
    return choice.phrase if choice else str(value)


def _settled(desk: Desk, board: Board, name: str, given: Values) -> tuple[str, str, dict[str, Any]]:
    """The row's subject, its name, and its values with places as keys and defaults filled in."""
    if not given:
        raise Refusal("board.no-figures", fields=list(board.fields))
    if not squash(name):
        raise Refusal("board.no-name", row=board.row.phrase)
    values = dict(given)
    has_figures = any(board.fields[field].is_number for field in given)
    subject = _place_key(desk, name) if board.by_place else squash(name)
    for key, field in board.fields.items():
        if field.kind == "place" and values.get(key):
            values[key] = _place_key(desk, values[key])
        elif field.default and has_figures:
            values.setdefault(key, field.default)
    return subject, gazetteer.of(desk).label(subject) if board.by_place else name, values


def _place_key(desk: Desk, name: str) -> str:
    known = gazetteer.of(desk)
    found = known.matching(name)
    if len(found) > 1:
        raise Refusal("board.which-place", name=name, places=[known.label(place.key) for place in found])
    return (found[0] if found else places.accept(desk, name)).key


def _as_text(desk: Desk, board: Board, name: str, values: Values) -> str:
    """The update as a person could type it, for the logs and for search."""
    typed = {
        field: "unknown"
        if value is None
        else gazetteer.of(desk).label(value)
        if board.fields[field].kind == "place"
        else value
        for field, value in values.items()
    }
    return " ".join([f"{board.en}: {name}", *(f"{field}={value}" for field, value in typed.items())])


def _write_figures(desk: Desk, record: Record) -> None:
    details = BoardUpdate.of(record)
    row: dict[str, Any] = {"board": details.board, "subject": details.subject, "name": details.name}
    origin = {name: getattr(record, name) for name in ("ref", "author_id", "incident", "exercise", "sent_at")}
    desk.session.add_all(
        Figure(**row, **origin, field=f, value=value) for f, value in BoardUpdate.of(record).values.items()
    )


def _confirm(desk: Desk, record: Record) -> None:
    """Say what the board now shows. This differs from what was sent if the board has a newer report."""
    details = BoardUpdate.of(record)
    key, name = details.board, details.name
    board = desk.profile.boards[key]
    row = picture.row(desk, key, details.subject)
    rows: list[tuple[Phrase, object]] = []
    alerted: list[str] = []
    for field, value in details.values.items():
        cell, sent = row.cells[field], shown(desk, board, field, value)
        before = cell.before
        says: Phrase | str = sent
        if cell.figure.ref != record.ref:
            says = Phrase(
                "board.superseded",
                sent=sent,
                value=shown(desk, board, field, cell.value),
                ref=cell.figure.ref,
            )
        elif before and before.value != value:
            says = Phrase(
                "board.was", value=sent, before=shown(desk, board, field, before.value), ref=before.ref
            )
        rows.append((board.fields[field].phrase, says))
        if (
            board.fields[field].alerts
            and cell.figure.ref == record.ref
            and (value or 0) > ((before and before.value) or 0)
        ):
            alerted += board.fields[field].alerts
    news = Phrase("board.updated", ref=record.ref, board=board.phrase, name=name, by=desk.actor.name)
    notices.answer(desk, Notice(news, record, rows=rows))
    notices.tell_others(
        desk, map(Party.seat, alerted), Notice(news, record, rows=rows, rank=notices.Rank.URGENT)
    )
    has_a_cost = any(board.fields[field].kind == "money" for field in details.values)
    finance = [Party.unit(unit) for unit in (desk.profile.paperwork.costs_to,) if unit and has_a_cost]
    rank = notices.Rank.URGENT if alerted else None
    notices.tell_others(
        desk, [*records.own_leads(desk), *finance], Notice(news, record, rows=rows, rank=rank)
    )
    if board.by_place and (question := places.query(desk, gazetteer.of(desk)[details.subject])):
        notices.answer(desk, question)


RULES = Rules(BoardUpdate, moves={"withdraw": withdraw})
