"""A log or a board on paper, headed as in appendices 7 and 9."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from eoc.core.desk import Desk
from eoc.review import exports
from locales.numbers import write_number
from locales.phrase import Phrase
from locales.wording import Wording
from views.exports.logs.boards import BoardLog
from views.exports.logs.cells import for_people, is_number
from views.exports.logs.liaison import FUNCTIONS
from views.exports.logs.log import Log
from views.exports.logs.operations import OPERATIONS
from views.paper import stationery
from views.paper.document import Block, Document, Heading, Table, Text

Line = dict[str, Any]

_SIGNATURE = 10
_FLAGS = {"stale": "paper.stale", "disputed": "paper.disputed", "withdrawn": "status.withdrawn"}


def document(desk: Desk, say: Wording, log: Log[Any]) -> Document:
    lines = [dict(zip(log.columns, line, strict=True)) for line in log.lines(desk)]
    incident = exports.incident_of(desk, log.order)
    named = [incident.text] if incident else list(dict.fromkeys(filter(None, _all(lines, "incident"))))
    exercise = incident.exercise if incident else bool(lines) and all(_all(lines, "exercise"))
    if exercise:  # Every page is marked as an exercise, so the rows need no mark.
        lines = [line | {"exercise": False} for line in lines]
    blocks = [*_heading(desk, say, log, named), *_body(desk, say, log, lines)]
    paper = stationery.headed(desk, say, log.title, ", ".join(named), blocks, {"exercise.mark": exercise})
    return replace(paper, landscape=True)


def _all(lines: Sequence[Line], key: str) -> list[Any]:
    return [line.get(key) for line in lines]


def _heading(desk: Desk, say: Wording, log: Log[Any], incidents: list[str]) -> Iterator[Block]:
    order = log.order
    covers: dict[str, object] = {
        "column.incident": incidents,
        "paper.event-number": order.incident,
        "paper.since": order.since or Phrase("paper.the-start"),
        "paper.until": order.until or Phrase("paper.the-end"),
    }
    lines = [covers]
    if log.name == OPERATIONS.name:
        about = exports.incident_of(desk, replace(order, incident=order.incident or desk.incident))
        keepers = stationery.holders(desk, desk.profile.lead_of(desk.profile.procedure.messages_to))
        lines.append(
            {
                "paper.centre-location": "",
                "paper.activation": stationery.mode_of(desk, say, about),
                "paper.operations-manager": keepers,
            }
        )
    yield stationery.boxes(say, *lines)


def _body(desk: Desk, say: Wording, log: Log[Any], lines: Sequence[Line]) -> Iterator[Block]:
    if not lines:
        yield from (_table(desk, say, log, lines), Text(say("paper.empty")))
    elif log.name == FUNCTIONS.name:
        yield from _by_function(desk, say, log, lines)
    else:
        yield _table(desk, say, log, lines)
    if lines and isinstance(log, BoardLog):
        yield Text(say("paper.unknown"), small=True)
    if any(_all(lines, "covers")):
        yield Text(say("paper.covers"), small=True)


def _by_function(desk: Desk, say: Wording, log: Log[Any], lines: Sequence[Line]) -> Iterator[Block]:
    units: defaultdict[str, list[Line]] = defaultdict(list)
    for line in lines:
        units[line["unit"].value].append(line)
    for unit, own in units.items():
        lead = stationery.holders(desk, desk.profile.lead_of(unit)) if unit in desk.profile.units else []
        dates = " – ".join(dict.fromkeys(stationery.written(line["date"], say) for line in (own[0], own[-1])))
        yield Heading(f"{say.inline(Phrase('column.function'))}: {for_people(own[0]['unit'], say)}")
        yield stationery.boxes(say, {"column.date": dates, "column.location": "", "paper.officer": lead})
        yield _table(desk, say, log, own)


def _table(desk: Desk, say: Wording, log: Log[Any], lines: Sequence[Line]) -> Table:
    keys, headings = log.printed.split(), dict(zip(log.columns, log.headings, strict=True))
    totals = log.totals(desk)
    foot = [say.inline(Phrase("paper.total")), *(_cell(say, key, totals.get(key)) for key in keys[1:])]
    rows = [_row(say, keys, line) for line in lines]
    return Table([say.inline(headings[key]) for key in keys], rows, foot if totals else ())


def _row(say: Wording, keys: Sequence[str], line: Line) -> list[str]:
    cells = {key: _cell(say, key, line[key]) for key in keys}
    flags = ["exercise.mark"] if line.get("exercise") else []
    flags += [flag for key, flag in _FLAGS.items() if getattr(line.get(key), "value", line.get(key))]
    flagged = next((key for key in ("name", "event", "text") if key in cells), keys[0])
    cells[flagged] += " †" if line.get("covers") else ""
    cells[flagged] = "\n".join([*(f"[{say.inline(Phrase(flag))}]" for flag in flags), cells[flagged]])
    return list(cells.values())


def _cell(say: Wording, key: str, cell: Any) -> str:
    if key == "hash" and cell:
        return f"#{cell[:_SIGNATURE]}"
    return write_number(cell) if is_number(cell) and key != "number" else stationery.written(cell, say)
