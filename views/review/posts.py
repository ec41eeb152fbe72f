"""The results of `/find`, and the after-action report."""

from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.review import search
from eoc.review.after_action import happenings, ticks
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.core.in_subprocess import apart
from views.core.page import Page, View
from views.core.post import Drawing, Line, Post, snippet
from views.paper import pdf
from views.review import paper as after_action

MOST_SHOWN = 8


def found(page: Page) -> Post:
    query = page.notice.says.values["query"]
    words = search.words_of(query)
    result = search.find(page.desk, words, MOST_SHOWN)
    key = "search.found" if result.total else "search.none"
    lines = [
        Line(page.say(key, query=snippet(query, 60), total=f"{result.total:,}"), bold=bool(result.total))
    ]
    lines += [_hit(page, record, words) for record in result.newest]
    if result.total > MOST_SHOWN:
        lines.append(Line(page.say("search.more", shown=MOST_SHOWN)))
    return Post(lines)


def summary(page: Page) -> Post:
    desk, incident = page.desk, page.record
    ended, ticked = Incident.of(incident).ended_at, ticks.overall(desk, incident)
    done = ticked.on_time + ticked.late
    rows: dict[str, object] = {
        "lasted": [(ended or desk.now) - incident.filed_at, *([] if ended else [Phrase("review.not-ended")])],
        **{name: f"{count:,}" for name, count in happenings.totals(desk, incident).items()},
        "checklists": Phrase("checklist.progress", done=done, total=done + ticked.unticked),
    }
    lines = [page.row(Phrase(f"review.{name}"), value) for name, value in rows.items()]
    return Post([page.headline(), *lines, Line(page.say("review.paper-follows"))])


def paper(page: Page) -> Post:
    ref = page.record.ref
    drawing = Drawing(f"after-action-{ref}.pdf", apart(page.desk, page.say, _draw, ref))
    return Post([Line(page.say("review.headline", name=snippet(page.record.text), ref=ref))], drawing=drawing)


def _draw(desk: Desk, say: Wording, ref: str) -> bytes:
    return pdf.render(after_action.document(desk, say, records.get(desk, ref)))


def _hit(page: Page, record: Record, words: list[str]) -> Line:
    mark = f"[{page.say.inline(Phrase('exercise.mark'))}] " if record.exercise else ""
    status = Phrase(f"status.{record.status}")
    lines = [f"{mark}{record.ref} {snippet(record.text)}"]
    if elsewhere := search.found_in(page.desk, record, words):
        lines.append(f"“{snippet(elsewhere)}”")
    lines.append(f"{page.say.inline(record.sent_at)} {page.say.inline(status)} /show_{record.ref}")
    return Line("\n    ".join(lines))


VIEWS: dict[str, View] = {"found": found, "after-action": summary, "after-action-paper": paper}
