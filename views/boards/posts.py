"""A status board in chat, and the headline figures."""

from eoc.boards import reading as picture
from eoc.boards import updating as boards
from eoc.boards.reading import BoardRow, Total
from eoc.places import gazetteer
from eoc.profile.boards import Board
from locales.folding import squash
from locales.numbers import write_number
from locales.phrase import Phrase
from views.core.page import Page
from views.core.post import Line, Post


def board(page: Page) -> Post:
    desk, values = page.desk, page.notice.says.values
    described, known = desk.profile.boards[values["key"]], gazetteer.of(desk)
    rows, within = picture.rows(desk, values["key"]), gazetteer.COUNTRY
    if wanted := values["place"]:
        places = {place.key for place in known.matching(wanted)}
        rows = [
            r
            for r in rows
            if squash(wanted) in r.subject
            or (r.place and places & {r.place.key, *known.ancestors(r.place.key)})
        ]
        within = places.pop() if len(places) == 1 else within
    if not rows:
        return Post(
            [page.headline(), Line(page.say("board.empty", key=values["key"], fields=list(described.fields)))]
        )
    lines = [page.headline(), *_totals(page, described, picture.totals(desk, values["key"], rows, within))]
    for row in rows:
        lines += [Line(f"\n{row.name}", bold=True), Line("\n".join(_row(page, described, row)))]
    return Post(lines)


def headlines(page: Page) -> list[Line]:
    lines: list[Line] = []
    for key, described in page.desk.profile.boards.items():
        if any(field.headline for field in described.fields.values()):
            totals = picture.totals(page.desk, key, picture.rows(page.desk, key))
            shown = ((described.fields[field], total) for field, total in totals.items())
            lines += [
                page.row(field.phrase, write_number(total.value)) for field, total in shown if field.headline
            ]
    return [page.heading("board.headlines"), *lines] if lines else []


def _totals(page: Page, described: Board, totals: dict[str, Total]) -> list[Line]:
    lines = [
        page.row(field.phrase, write_number(totals[key].value) if key in totals else Phrase("board.unknown"))
        for key, field in described.fields.items()
        if field.total
    ]
    known = gazetteer.of(page.desk)
    exceeded = dict.fromkeys(key for total in totals.values() for key in total.exceeded)
    return lines + [Line(page.say("board.exceeded", name=known.label(key))) for key in exceeded]


def _row(page: Page, described: Board, row: BoardRow) -> list[str]:
    desk, say = page.desk, page.say.inline
    lines = []
    for field, cell in row.cells.items():
        older = f" ({cell.figure.ref})" if cell.figure.ref != row.newest.ref else ""
        current = boards.shown(desk, described, field, cell.value)
        lines.append(page.row(described.fields[field].phrase, current).text + older)
        if rival := cell.rival:
            by, value = (
                page.name_of(f"person:{rival.author_id or 0}"),
                boards.shown(desk, described, field, rival.value),
            )
            lines.append(page.say("board.conflict", by=by, value=value, ref=rival.ref))
    by, age = page.name_of(f"person:{row.newest.author_id or 0}"), desk.now - row.newest.sent_at
    source = say(Phrase("board.source-stale" if row.stale else "board.source", by=by, age=age))
    return [*lines, f"{source} /show_{row.newest.ref}"]
