"""The data for the wall display (manual 3.5.2). It needs many queries, so another process builds it."""

import json
from collections.abc import Mapping, Sequence
from functools import partial
from hashlib import sha256
from typing import Any

from sqlalchemy import true
from sqlmodel import col, select

from eoc.boards import reading as picture
from eoc.boards.reading import BoardRow
from eoc.core import channel_status, incidents, roster, schedules
from eoc.core.desk import Desk
from eoc.declarations import emergencies
from eoc.planning import daily_cycle
from eoc.sitreps.redaction import WITHHELD, Screen
from eoc.warnings import relay
from eoc.work.kinds import Message
from locales.numbers import write_number
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Attachment, Record
from views.activation.card import mode_of
from views.wall import tables as wall_tables
from views.wall import warnings as wall_warnings
from views.wall.tables import Cell, Table

_MOST_TIMINGS = 3
_LONGEST_TEXT = 300


def as_json(desk: Desk, say: Wording, channels: Sequence[str]) -> bytes:
    reported = {key: rows for key in desk.profile.boards if (rows := picture.rows(desk, key))}
    boards = [wall_tables.board(desk, say, desk.profile.boards[key], rows) for key, rows in reported.items()]
    warnings, screen = relay.in_force(desk), Screen(desk)
    shown = {
        **_heading(desk, say),
        "timings": _timings(desk, say),
        "areas": wall_warnings.areas(desk, say, warnings),
        "urgent": wall_tables.urgent(desk, say),
        "tasks": wall_tables.tasks(desk, say),
        "boards": boards or [Table(say("wall.boards"), empty=say("wall.boards.none"))],
        "figures": _figures(desk, say, reported),
        "links": [_link(desk, say, channel) for channel in channels],
        "more": say("wall.more", count="#"),
        "map_title": say("wall.map"),
    }
    uncut = {
        "warnings": [wall_warnings.band(desk, say, one, partial(_screened, screen)) for one in warnings],
        "map": _map_stamp(desk, reported),
    }
    return json.dumps(_for_all_eyes(shown, screen) | uncut).encode()


def _heading(desk: Desk, say: Wording) -> dict[str, object]:
    incident, practice = incidents.current(desk), incidents.practice(desk)
    zone = str(say.zone).rpartition("/")[2].replace("_", " ")
    notes = [
        emergencies.in_force(desk),
        Phrase("wall.suspended", name=practice.text) if practice and practice is not incident else None,
    ]
    return {
        "language": say.languages[0],
        "exercise": say("exercise.mark") if desk.exercise else "",
        "active": incident is not None,
        "mode": say.inline(mode_of(desk, incident) if incident else Phrase("wall.not-activated")),
        "incident": incident.text if incident else say("wall.centre"),
        "notes": [say.inline(note) for note in notes if note],
        "date": f"{desk.now.astimezone(say.zone):%d/%m/%Y} {zone}",
    }


def _timings(desk: Desk, say: Wording) -> list[tuple[str, str]]:
    due = {
        f"cycle.{item}": timed.due_at for item in daily_cycle.ITEMS if (timed := schedules.get(desk, item))
    }
    if starts := [span.starts_at for span in roster.shifts(desk).values() if span.starts_at > desk.now]:
        due["wall.shift"] = min(starts)
    return [(say(key), say.inline(due[key])) for key in sorted(due, key=lambda key: due[key])[:_MOST_TIMINGS]]


def _figures(desk: Desk, say: Wording, reported: Mapping[str, list[BoardRow]]) -> list[tuple[str, str]]:
    return [
        (say.inline(field.phrase), write_number(total.value))
        for key, rows in reported.items()
        for name, total in picture.totals(desk, key, rows).items()
        if (field := desk.profile.boards[key].fields[name]).headline
    ]


def _link(desk: Desk, say: Wording, channel: str) -> Cell:
    name = say(f"wall.link.{channel}")
    if since := channel_status.down_since(desk, channel):
        return Cell(say("wall.link.down", link=name, since=since), "bad")
    return Cell(say("wall.link.up", link=name), "good")


def _for_all_eyes(shown: Any, screen: Screen) -> Any:
    """Convert to plain data and hide phone numbers: visitors and cameras see the wall too."""
    match shown:
        case Table() | Cell():
            return _for_all_eyes(vars(shown), screen)
        case dict():
            return {key: _for_all_eyes(value, screen) for key, value in shown.items()}
        case list() | tuple():
            return [_for_all_eyes(item, screen) for item in shown]
        case str():
            shown = _screened(screen, shown)
            return shown if len(shown) <= _LONGEST_TEXT else shown[:_LONGEST_TEXT] + "…"
    return shown


def _screened(screen: Screen, text: str) -> str:
    for found in sorted(screen.found_in(text), key=len, reverse=True):
        if any(map(str.isdigit, found)):
            text = text.replace(found, WITHHELD)
    return text


def _map_stamp(desk: Desk, reported: Mapping[str, list[BoardRow]]) -> str:
    """A hash that changes when the map's content does: boards, places, open messages and their locations."""
    rows = [
        (row.subject, row.stale, row.place, [cell.figure.id for cell in row.cells.values()])
        for listed in reported.values()
        for row in listed
    ]
    pinned = select(Attachment.ref, Attachment.latitude, Attachment.longitude, Record.open)
    pinned = pinned.where(Attachment.copy_state == "none", Attachment.ref == Record.ref)
    messages = select(Record.ref, Record.version, Record.precedence, Record.status).where(
        col(Record.open) == true(), Record.exercise == desk.exercise, Record.kind == Message.letter
    )
    placed = [sorted(map(tuple, desk.session.exec(found))) for found in (pinned, messages)]
    return sha256(repr((desk.exercise, desk.recall("places"), rows, placed)).encode()).hexdigest()[:16]
