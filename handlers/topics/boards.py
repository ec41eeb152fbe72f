"""Updating and reading the status boards."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from eoc.boards import updating as boards
from eoc.boards.kinds import BoardUpdate
from eoc.core import notices
from eoc.core.authority import ACTING
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.places import gazetteer
from eoc.profile.boards import Board
from eoc.work.kinds import Message
from handlers.command.model import Answers, BySms, Command, Field, Place, Reading, leading, rest
from handlers.readers.basic import Choice, FromProfile, Reader, Taken
from handlers.readers.board_values import UNKNOWN, ValueReader, split_pairs
from locales.folding import squash
from locales.phrase import Phrase, Refusal
from storage.tables import Record

BOARD = leading("board", FromProfile(lambda profile: profile.boards))


@dataclass(frozen=True)
class WhichPlace(Reader):
    """One of several places with the same name, chosen by its area."""

    name: str

    def take(self, desk: Desk, text: str) -> Taken:
        known = gazetteer.of(desk)
        found = known.matching(f"{self.name} {text}") or known.matching(text)
        chosen = [place for place in found if place in known.matching(self.name)]
        return (known.label(chosen[0].key), "") if len(chosen) == 1 else None

    def choices(self, desk: Desk) -> list[Choice]:
        known = gazetteer.of(desk)
        return [(known.label(place.key), known.qualifier(place.key)) for place in known.matching(self.name)]


def update(
    desk: Desk, board: str, name: str, which: str = "", source: str = "", unread: object = (), **values: Any
) -> None:
    boards.update(desk, board, which or name, _plain(values), source=source or None)


def correct(desk: Desk, record: Record, answers: Answers) -> None:
    details = BoardUpdate.of(record)
    if (
        record.kind != BoardUpdate.letter
        or answers.get("board") != details.board
        or answers.get("unread")
        or "name" not in answers
    ):
        raise Refusal("edit.ignored")
    same_name = squash(details.name).startswith(squash(answers["name"]))
    ambiguous = len(gazetteer.of(desk).matching(answers["name"])) > 1
    name = details.name if same_name and ambiguous else answers["name"]
    fields = desk.profile.boards[answers["board"]].fields
    boards.correct(
        desk, record, name, _plain({field: answers[field] for field in fields if field in answers})
    )


def show(desk: Desk, board: str = "", place: str = "") -> None:
    if board:
        notices.answer(
            desk,
            Notice(
                Phrase("board.title", board=desk.profile.boards[board].phrase, key=board, place=place),
                view="board",
            ),
        )
    else:
        buttons = [[(label, f"/board {key}")] for label, key in BOARD.reader.choices(desk)]
        notices.answer(desk, Notice(Phrase("ask.board"), buttons=buttons))


def _read(desk: Desk, text: str, key: str = "") -> Reading:
    if not key:
        if not (taken := BOARD.reader.take(desk, text)):
            if text:
                raise Refusal("board.no-such", name=text.split()[0][:40], boards=list(desk.profile.boards))
            return Reading(guided=True)
        key, text = taken
    elif key not in desk.profile.boards:
        raise Refusal("board.no-such", name=key, boards=list(desk.profile.boards))
    board = desk.profile.boards[key]
    pairs = split_pairs(board, text)
    if pairs.strange:
        raise Refusal("board.no-such-field", name=pairs.strange[:40], fields=list(board.fields))
    sources = [ref for ref in desk.origin.about if ref[0] == Message.letter]
    given = {"board": key, "name": pairs.name, "source": sources[0] if len(sources) == 1 else ""}
    reading = Reading({name: value for name, value in given.items() if value}, guided=not pairs.typed)
    for field, typed in pairs.typed.items():
        reader = ValueReader(board, field)
        if (value := reader.read(desk, typed)) is None:
            reading.answers.setdefault("unread", []).append(field)
            reading.complaints += [reader.complaint(desk, typed[:40])] if typed else []
        else:
            reading.answers[field] = value
    return reading


def _unfold(desk: Desk, command: Command, answers: Answers) -> Command:
    """Add the board's own fields to the form, once the board is known."""
    board = desk.profile.boards.get(answers.get("board", ""))
    if board is None:
        return command
    name = answers.get("name", "")
    ambiguous = board.by_place and len(gazetteer.of(desk).matching(name)) > 1
    fields = (
        replace(BOARD, place=Place.HIDDEN),
        Field("name", titled=board.row.phrase, asks=Phrase("ask.row", row=board.row.phrase)),
        Field("which", WhichPlace(name), Place.HIDDEN, ambiguous, asks=Phrase("ask.which", name=name)),
        *(_field(board, key) for key in board.fields),
        Field("source", Reader(), Place.HIDDEN, False),
        Field("unread", Reader(), Place.HIDDEN, False),
    )
    return replace(command, fields=fields, steps=("name",))


def _field(board: Board, key: str) -> Field:
    title = board.fields[key].phrase
    return Field(
        key,
        ValueReader(board, key),
        required=lambda answers: key in answers.get("unread", ()),
        titled=title,
        asks=Phrase("ask.value", field=title),
    )


def _plain(values: dict[str, Any]) -> dict[str, Any]:
    return {field: None if value == UNKNOWN else value for field, value in values.items()}


def _updating(name: str, board: str = "") -> Command:
    return Command(
        name,
        update,
        (BOARD,),
        needs=ACTING,
        by_sms=BySms.BELIEVED,
        read=partial(_read, key=board),
        unfold=_unfold,
        correct=correct,
    )


COMMANDS = (
    _updating("update"),
    _updating("shelter", "shelters"),
    _updating("damage", "damage"),
    Command(
        "board", show, (replace(BOARD, required=False), rest("place", required=False)), by_sms=BySms.PERSONAL
    ),
)
