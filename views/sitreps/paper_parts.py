"""The parts of a SitRep that the bot drafts, as blocks of a paper."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace

from eoc.boards import reading as picture
from eoc.core.desk import Desk
from eoc.profile.sitreps import Part, SitRepSection
from eoc.sitreps.figures import Data
from locales.numbers import write_number
from locales.phrase import Phrase
from locales.wording import Wording
from views.core import charts
from views.paper.document import Block, Boxes, Bullets, Figures, Picture, Table, Text
from views.places import maps
from views.places.mapping import marks

_COLOURS = ("#b2182b", "#ef8a3c", "#2166ac", "#b8c4ce")
_UNKNOWN = "–"
_MOST_SOURCES = 10


@dataclass(frozen=True)
class Parts:
    desk: Desk
    say: Wording
    facts: Data
    number: int

    def of(self, section: SitRepSection) -> list[Block]:
        own = self._narrowed_to(section.boards) if section.boards else self
        blocks = [block for part in section.shows for block in _PARTS[part](own)]
        tables = [self.facts["boards"][key] for key in section.boards if key in self.facts["boards"]]
        blocks += [block for table in tables if table["rows"] for block in _board(self, table)]
        if any(_needs_key(row) for table in tables for row in table["rows"]):
            blocks.append(Text(self.say("sitrep.key"), small=True))
        if unreported := [table["title"] for table in tables if not table["rows"]]:
            blocks.append(Text(self.say("sitrep.unreported", boards=unreported), small=True))
        return blocks

    def _narrowed_to(self, boards: Collection[str]) -> "Parts":
        totals = [total for total in self.facts["totals"] if total["key"].partition(".")[0] in boards]
        return replace(self, facts=self.facts | {"totals": totals})

    def boxes(self, labelled: Iterable[tuple[Phrase, object]], across: int = 2) -> Boxes:
        boxes = [(self.say.inline(label), self.say.say(value)) for label, value in labelled]
        return Boxes([boxes[start : start + across] for start in range(0, len(boxes), across)])

    def cells(self, things: Iterable[object]) -> list[str]:
        return [_stacked(self.say, thing) if thing else _UNKNOWN for thing in things]


def value_of(total: Data) -> Phrase | str:
    return Phrase("board.unknown") if total["value"] is None else write_number(total["value"])


def change_in(total: Data, number: int) -> Phrase | str:
    """The change since the SitRep before `number`. No amount is given if either figure is unknown."""
    if number == 1 or total["value"] is None:
        return ""
    if total["before"] is None:
        return Phrase("sitrep.first-reported")
    change = total["value"] - total["before"]
    return (
        f"{'+' if change > 0 else '−'}{write_number(abs(change))}" if change else Phrase("sitrep.unchanged")
    )


def _headlines(parts: Parts) -> list[Block]:
    say = parts.say
    figures = [
        (
            say.inline(total["label"]),
            _UNKNOWN if total["value"] is None else write_number(total["value"]),
            say.inline(
                Phrase("board.unknown") if total["value"] is None else remarks_on(total, parts.number)
            ),
        )
        for total in parts.facts["totals"]
        if total["headline"]
    ]
    return [Figures(figures)] if figures else []


def remarks_on(total: Data, number: int) -> list[Phrase | str]:
    return [remark for remark in (total["basis"], change_in(total, number)) if remark]


def _standing(parts: Parts) -> list[Block]:
    return [parts.boxes(parts.facts["standing"])]


def _totals(parts: Parts) -> list[Block]:
    totals, has_last = parts.facts["totals"], parts.number > 1
    if all(total["value"] is None for total in totals):
        return []
    change = [Phrase("sitrep.change", number=parts.number - 1)] * has_last
    has_basis = any(total["basis"] for total in totals)
    headings = [
        Phrase("sitrep.figure"),
        Phrase("sitrep.total"),
        *change,
        *[Phrase("sitrep.basis")] * has_basis,
    ]
    rows = [
        [
            _stacked(parts.say, total["label"] if total["headline"] else _qualified(total)),
            *parts.cells([value_of(total), *[change_in(total, parts.number)] * has_last]),
            *parts.cells([*[total["basis"]] * has_basis, _sources(total)]),
        ]
        for total in totals
    ]
    table = Table(parts.cells([*headings, Phrase("sitrep.source")]), rows)
    return [table, Text(parts.say("sitrep.totals-note"), small=True)]


def _sources(total: Data) -> object:
    refs = total["refs"]
    return refs if len(refs) <= _MOST_SOURCES else Phrase("sitrep.sources-below", count=len(refs))


def _qualified(total: Data) -> Phrase:
    return Phrase("sitrep.of-board", label=total["label"], board=total["board"])


def _board(parts: Parts, table: Data) -> list[Block]:
    say = parts.say
    headings = [table["title"], *table["headings"][1:], Phrase("sitrep.source")]
    rows = [
        [row["name"], *(_cell(say, cell, row) for cell in row["cells"]), _source(say, row)]
        for row in table["rows"]
    ]
    blocks: list[Block] = [Table(parts.cells(headings), rows)]
    blocks += [Bullets([say.say(doubt) for doubt in table["doubts"]])] if table["doubts"] else []
    if table["count"] > len(rows):
        blocks.append(Text(say("list.more", shown=len(rows), total=table["count"]), small=True))
    return blocks


def _stacked(say: Wording, thing: object) -> str:
    """A line for each language, as a narrow column has no room for a slash."""
    return "\n".join(dict.fromkeys(say.only(language).say(thing) for language in say.languages))


def _cell(say: Wording, cell: Data | None, row: Data) -> str:
    if cell is None:
        return _UNKNOWN
    earlier = f" ({cell['ref']})" if cell["ref"] != row["ref"] else ""
    return f"{_stacked(say, cell['value'])}{'*' * cell['rough']}{earlier}"


def _source(say: Wording, row: Data) -> str:
    stale = f" ({say.inline(Phrase('sitrep.stale'))})" if row["stale"] else ""
    return f"{row['ref']}, {row['at'].astimezone(say.zone):%d/%m %H:%M}{stale}"


def _needs_key(row: Data) -> bool:
    return any(not cell or cell["rough"] or cell["ref"] != row["ref"] for cell in row["cells"])


def _chart(parts: Parts) -> list[Block]:
    if not (chart := parts.facts["chart"]):
        return []
    say = parts.say
    series = [
        (say.inline(label), _COLOURS[at % len(_COLOURS)], [round(row[at] or 0) for _, row in chart["rows"]])
        for at, label in enumerate(chart["series"])
    ]
    areas = [say.inline(name) for name, _ in chart["rows"]]
    return [Picture(charts.stacked_bars(say("sitrep.by-area"), areas, series, "", width=charts.PAPER))]


def _map(parts: Parts) -> list[Block]:
    desk, until = parts.desk, parts.facts["until"]
    frozen = {key: figures for key, figures in parts.facts["map"].items() if key in desk.profile.boards}
    shown = {
        key: marks.of_rows(desk, key, picture.thawed(desk, key, figures, until))
        for key, figures in frozen.items()
    }
    return [
        Picture(maps.lay_out(desk, replace(parts.say, now=until), "", key, shown[key]).png()) for key in shown
    ]


def _tasks(parts: Parts) -> list[Block]:
    return _listing(parts, parts.facts["tasks"], "sitrep.open-task", "sitrep.due", "list.more")


def _actions(parts: Parts) -> list[Block]:
    return _listing(parts, parts.facts["actions"], "sitrep.action", "sitrep.when", "sitrep.latest")


def _listing(parts: Parts, listing: Data, what: str, when: str, cut_short: str) -> list[Block]:
    rows = [
        parts.cells(item[name] for name in ("unit", "text", "status", "at", "ref"))
        for item in listing["items"]
    ]
    headings = parts.cells(map(Phrase, ("sitrep.unit", what, "field.status", when, "sitrep.source")))
    blocks: list[Block] = [Table(headings, rows)] if rows else []
    if listing["count"] > len(rows):
        blocks.append(Text(parts.say(cut_short, shown=len(rows), total=listing["count"]), small=True))
    return blocks


def _distribution(parts: Parts) -> list[Block]:
    return [Text(parts.say("sitrep.distribution", who=parts.facts["distribution"]), small=True)]


_PARTS: dict[Part, Callable[[Parts], list[Block]]] = {
    "headlines": _headlines,
    "standing": _standing,
    "totals": _totals,
    "chart": _chart,
    "map": _map,
    "tasks": _tasks,
    "actions": _actions,
    "distribution": _distribution,
}
