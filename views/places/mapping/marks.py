"""What a map shows: open reports and the boards' rows, each as a few signs with numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from sqlmodel import col, select

from eoc.boards import reading as picture
from eoc.boards.reading import BoardRow
from eoc.core.desk import Desk
from eoc.core.precedence import Precedence
from eoc.places import gazetteer, points
from eoc.places.gazetteer import Place
from eoc.places.points import Point
from eoc.profile.boards import Board
from eoc.work import messages
from eoc.work.kinds import Message
from locales.numbers import write_number
from locales.phrase import Phrase
from storage.tables import Attachment, Record

REPORTS = "reports"
_USUAL_BOARDS = ("damage", "shelters")

# Shapes differ as well as colours, for those who cannot tell red from green and for a photocopy.
_RED, _AMBER, _GREEN, _BLUE, _GREY = "#c00021", "#b85c00", "#17753a", "#1558b0", "#555555"
_BY_PRECEDENCE = (("▲", _RED), ("▼", _AMBER), ("▶", _BLUE), ("▷", _GREY))
_BY_TONE = {"bad": ("☒", _RED), "poor": ("◩", _AMBER), "good": ("■", _GREEN), "": ("□", _GREY)}
_FIELD_SHAPES = "✖◐✚★✱⌂◆♠♣♥"
_FIELD_NUMBERS = "①②③④⑤⑥⑦⑧⑨⑩"
_FIELD_COLOURS = ("#000000", "#7b1fa2", _RED, "#00695c", _GREY, "#7a3b00", "#ad1457")
_LEAST_URGENT = len(Precedence)


class Sign(NamedTuple):
    shape: str
    colour: str
    order: tuple[int, ...]
    """The sign's position in the legend and in a label."""
    heading: Phrase
    meaning: Phrase
    urgency: int
    """If not all labels fit, those with the lowest value are placed first."""


class Count(NamedTuple):
    sign: Sign
    amounts: tuple[float | None, ...] = ()
    """None means an unknown amount. A sign for a state has no amounts."""

    @property
    def text(self) -> str:
        known = [amount for amount in self.amounts if amount is not None]
        parts = [write_number(sum(known))] if known else []
        return self.sign.shape + "+".join([*parts, "?"] if None in self.amounts else parts)


@dataclass(frozen=True)
class Mark:
    name: str
    counts: list[Count]
    area: str = ""
    point: Point | None = None
    whole: str = ""
    """Set if the figure is for a whole area or the whole country: the key of that area or country."""
    things: int = 1

    @property
    def worst(self) -> Sign:
        return min((count.sign for count in self.counts), key=lambda sign: (sign.urgency, sign.order))


def gather(desk: Desk, layer: str) -> list[Mark]:
    """`layer` is a board or `REPORTS`; if it is empty, the reports and the usual boards."""
    marks = list(_reports(desk)) if layer in ("", REPORTS) else []
    for number, key in enumerate([layer] if layer else _USUAL_BOARDS, 1):
        if key in desk.profile.boards:
            marks += of_rows(desk, key, picture.rows(desk, key), number)
    return marks


def of_rows(desk: Desk, key: str, rows: Iterable[BoardRow], number: int = 1) -> list[Mark]:
    return [_of_row(desk, desk.profile.boards[key], row, number) for row in rows]


def has_places(board: Board) -> bool:
    return board.by_place or any(field.kind == "place" for field in board.fields.values())


def merged(name: str, marks: list[Mark]) -> Mark:
    """Combine several marks into one, at the first mark's point."""
    by_sign: dict[tuple[int, ...], Count] = {}
    for count in (count for mark in marks for count in mark.counts):
        before = by_sign.get(count.sign.order, Count(count.sign))
        by_sign[count.sign.order] = Count(count.sign, before.amounts + count.amounts)
    counts, first = [by_sign[order] for order in sorted(by_sign)], marks[0]
    return Mark(name, counts, first.area, first.point, first.whole, sum(mark.things for mark in marks))


def by_spot(marks: Iterable[Mark]) -> list[Mark]:
    """One mark for each name and point, sorted by urgency and then by size."""
    spots: dict[tuple[str, Point | None], list[Mark]] = {}
    for mark in marks:
        spots.setdefault((mark.name, mark.point), []).append(mark)
    found = [merged(name, together) for (name, _), together in spots.items()]
    return sorted(found, key=_importance)


def _importance(mark: Mark) -> tuple[int, tuple[int, ...], float]:
    worst = mark.worst
    amounts = next(count.amounts for count in mark.counts if count.sign == worst)
    return worst.urgency, worst.order, -sum(filter(None, amounts))


def _reports(desk: Desk) -> Iterator[Mark]:
    known = gazetteer.of(desk)
    is_open = (col(Record.open), col(Record.exercise) == desk.exercise, col(Record.kind) == Message.letter)
    located = select(Attachment).join(Record, col(Record.ref) == Attachment.ref).where(*is_open)
    pins = {
        pin.ref: Point(pin.latitude, pin.longitude)
        for pin in desk.session.exec(located.order_by(col(Attachment.id)))
        if pin.latitude is not None and pin.longitude is not None
    }
    reports = select(Record).where(*is_open, col(Record.status).in_(messages.LIVE))
    for report in desk.session.exec(reports.order_by(col(Record.number).desc())):
        level = Precedence(report.precedence)
        sign = Sign(*_BY_PRECEDENCE[level], (0, level), Phrase("map.reports"), level.phrase, level)
        counts, pin = [Count(sign, (1,))], pins.get(report.ref)
        if pin and points.fits(known.areas, "", pin):
            yield Mark(report.ref, counts, points.area_at(known.areas, pin), pin)
        else:
            yield _at(desk, known.mentioned_in(report.text, prose=True), report.ref, counts)


def _of_row(desk: Desk, board: Board, row: BoardRow, number: int) -> Mark:
    if not board.by_place:
        return _at(desk, row.place, row.name, [_of_thing(board, row, number)])
    known = gazetteer.of(desk)
    counts = list(_of_place(board, row, number))
    unknown = Sign("?", _GREY, (number, len(board.fields)), board.phrase, Phrase("board.unknown"), 9)
    counts = [count for count in counts if count.amounts != (0,)] or counts or [Count(unknown)]
    if known.is_region(row.subject):
        return Mark(row.name, counts, known.area_of(row.subject), whole=row.subject)
    return _at(desk, row.place, row.name, counts)


def _at(desk: Desk, place: Place | None, name: str, counts: list[Count]) -> Mark:
    """A mark takes the place's name if the place has a point. Otherwise it also keeps its own name."""
    if place is None:
        return Mark(name, counts)
    known = gazetteer.of(desk)
    area, label = known.area_of(place.key), known.label(place.key)
    if place.point:
        return Mark(label, counts, area, place.point)
    return Mark(name if place.name in name else f"{name} ({label})", counts, area)


def _of_place(board: Board, row: BoardRow, number: int) -> Iterator[Count]:
    """A sign for each field: a shape with its figure, or the field's number with its state."""
    for index, (key, field) in enumerate(board.fields.items()):
        shape, value = _FIELD_SHAPES[index % len(_FIELD_SHAPES)], row.value(key)
        if value is not None and field.is_number:
            colour = _FIELD_COLOURS[index % len(_FIELD_COLOURS)]
            urgency = Precedence.IMMEDIATE if field.alerts and value else Precedence.PRIORITY
            yield Count(Sign(shape, colour, (number, index), board.phrase, field.phrase, urgency), (value,))
        elif value is not None and field.kind == "choice" and not field.default:
            rank, state, tone = _state(board, key, value)
            (toned, colour), order = _BY_TONE[tone], (number, index, rank)
            meaning = Phrase("map.state", field=field.phrase, state=state)
            shape = _FIELD_NUMBERS[index % len(_FIELD_NUMBERS)] + toned
            yield Count(Sign(shape, colour, order, board.phrase, meaning, _urgency(tone)))


def _of_thing(board: Board, row: BoardRow, number: int) -> Count:
    """A sign for the row's state, with the row's main total, or with 1 if the board has no totals."""
    status = next((key for key, field in board.fields.items() if field.kind == "choice"), "")
    rank, state, tone = _state(board, status, row.value(status)) if status else (0, board.row.phrase, "")
    totalled = sorted((not f.headline, i, key) for i, (key, f) in enumerate(board.fields.items()) if f.total)
    field = totalled[0][2] if totalled else ""
    counted = board.fields[field].phrase if field else Phrase("map.how-many")
    shape, colour = _BY_TONE[tone]
    if not tone:
        shape = "□▤▥▦▧▨"[rank % 6]
    heading = Phrase("map.counted", board=board.phrase, field=counted)
    sign = Sign(shape, colour, (number, rank), heading, state, _urgency(tone))
    return Count(sign, (row.value(field) if field else 1,))


def _state(board: Board, field: str, value: str | None) -> tuple[int, Phrase, str]:
    """The value's position among the field's choices, its name, and its tone."""
    choices = board.choices_of(field)
    if value is None:
        return len(choices) + 1, Phrase("map.status-unknown"), ""
    if value not in choices:
        return len(choices), Phrase("map.see-board"), ""
    return list(choices).index(value), choices[value].phrase, choices[value].tone


def _urgency(tone: str) -> int:
    return {"bad": Precedence.PRIORITY, "poor": Precedence.ROUTINE}.get(tone, _LEAST_URGENT)
