"""The IMT's agenda, the SitRep digest and its chart."""

from sqlmodel import col, select

from eoc.core.desk import Desk
from eoc.core.kinds import Decision
from eoc.staffing.kinds import Deployment
from eoc.work import open_records
from eoc.work.kinds import Offer, Outgoing
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Entry, Record
from views.boards import posts as boards
from views.core import charts
from views.core.in_subprocess import apart
from views.core.lists import section
from views.core.page import Page
from views.core.post import Drawing, Line, Post
from views.warnings import posts as warnings

# Each heading of "what changed", and the journal's events that it gathers.
_CHANGES = {
    "messages": ("new-message",),
    "closed": ("closed",),
    "tasks": ("new-task",),
    "done": ("done",),
    "blocked": ("blocked", "declined"),
    "requests": ("new-request",),
    "approved": ("approved", "reversed-to-approved"),
    "rejected": ("rejected", "reversed-to-rejected"),
    "logged": ("new-log",),
}
# The statuses that an outgoing message can start in. They identify it from its journal entry alone.
_OUTGOING = (Outgoing.Status.PENDING, Outgoing.Status.APPROVED, Outgoing.Status.SENT)
_OTHERS = (col(Record.kind).in_((Offer.letter, Deployment.letter)), Record.status != Decision.PENDING)
_MOST_ENTRIES = 5000
_MOST_REFERENCES = 12
_MOST_LISTED = 100
# The colours differ in lightness as well as hue, for colour-blind readers and for print.
_SERIES = {
    "urgent": "#b2182b",
    "overdue": "#ef8a3c",
    "approvals": "#6a3d9a",
    "tasks": "#2166ac",
    "messages": "#b8c4ce",
}


def agenda(page: Page) -> Post:
    desk = page.desk
    lines = [
        *section(page, "list.urgent", open_records.urgent_messages(desk, 10)),
        *section(page, "list.approvals", open_records.pending_approvals(desk, 10)),
        *section(page, "list.blocked", open_records.blocked_tasks(desk, 10)),
        *section(page, "list.overdue", open_records.overdue_tasks(desk, 10)),
        *section(page, "list.tasks", open_records.tasks_in_hand(desk, 10)),
        *_awaited(page, 10),
    ]
    return Post([page.headline(), *_questions(page), *(lines or [Line(page.say("list.nothing"))])])


def _awaited(page: Page, most: int) -> list[Line]:
    return [
        *section(page, "list.unmet", open_records.unmet_requests(page.desk, most)),
        *section(page, "list.plan-ending", open_records.ending_plans(page.desk)),
    ]


def _questions(page: Page) -> list[Line]:
    asked = enumerate(page.desk.profile.procedure.briefing_questions, 1)
    lines = [Line(f"{number}. {page.say.inline(question.phrase)}") for number, question in asked]
    return [page.heading("briefing.questions"), *lines] if lines else []


def still_open(page: Page) -> Post:
    desk = page.desk
    lines = [
        *section(page, "list.urgent", open_records.urgent_messages(desk, _MOST_LISTED)),
        *section(page, "list.approvals", open_records.pending_approvals(desk, _MOST_LISTED)),
        *section(page, "list.tasks", open_records.tasks(desk, _MOST_LISTED)),
        *section(page, "list.messages", open_records.other_messages(desk, _MOST_LISTED)),
        *section(page, "list.others", open_records.in_picture(desk, *_OTHERS, most=_MOST_LISTED)),
        *_awaited(page, _MOST_LISTED),
    ]
    return Post([page.headline(), *lines] if lines or page.notice.rows else [Line(page.say("list.nothing"))])


def digest(page: Page) -> Post:
    desk, values = page.desk, page.notice.says.values
    still_open = [
        *section(page, "list.urgent", open_records.urgent_messages(desk, _MOST_LISTED)),
        *section(page, "list.approvals", open_records.pending_approvals(desk, _MOST_LISTED)),
        *section(page, "list.overdue", open_records.overdue_tasks(desk, _MOST_LISTED)),
        *section(page, "list.tasks", open_records.tasks_in_hand(desk, _MOST_LISTED)),
        *_awaited(page, _MOST_LISTED),
    ]
    since = page.heading("digest.since" if values["since"] else "digest.so-far", since=values["since"])
    after = max(values["after"], values["until"] - _MOST_ENTRIES)
    changed = _changes(page, _befell(desk, after, values["until"]))
    if after > values["after"]:
        changed.append(Line(page.say("digest.cut-short", count=_MOST_ENTRIES)))
    return Post(
        [
            page.headline(),
            *warnings.headlines(page),
            *boards.headlines(page),
            since,
            *changed,
            *(still_open or [Line("\n" + page.say("list.nothing"))]),
            Line("\n" + page.say.inline(Phrase("journal.seal")) + f": {values['seal']}"),
        ]
    )


def chart(page: Page) -> Post:
    draw = apart(page.desk, page.say, _draw_workload, page.notice.says)
    return Post([Line(page.say.inline(page.notice.says))], drawing=Drawing("open-work.png", draw))


def _draw_workload(desk: Desk, say: Wording, title: Phrase) -> bytes:
    load = open_records.workload(desk)
    units = sorted(load, key=lambda unit: -load[unit].total())
    return charts.stacked_bars(
        say.say(title),
        [say.inline(Phrase(f"unit.{unit}")) if unit else "–" for unit in units],
        [
            (say.inline(Phrase(f"chart.{name}")), colour, [load[unit][name] for unit in units])
            for name, colour in _SERIES.items()
        ],
        say("list.nothing"),
        say.inline(Phrase("exercise.mark")) if desk.exercise else "",
    )


def _befell(desk: Desk, after: int, until: int) -> dict[str, list[str]]:
    """The references for each kind of event between two journal entries."""
    between = select(Entry.event, Entry.ref, Entry.status).where(
        Entry.number > after, Entry.number <= until, Entry.exercise == desk.exercise
    )
    found: dict[str, list[str]] = {}
    for event, ref, status in desk.session.exec(between.order_by(col(Entry.number))):
        if ref and not (event == "new-message" and status in _OUTGOING):
            found.setdefault(event, []).append(ref)
    return found


def _changes(page: Page, befell: dict[str, list[str]]) -> list[Line]:
    lines = []
    for name, events in _CHANGES.items():
        if refs := list(dict.fromkeys(ref for event in events for ref in befell.get(event, ()))):
            listed = ", ".join(refs) if len(refs) <= _MOST_REFERENCES else f"{refs[0]} … {refs[-1]}"
            lines.append(page.row(Phrase(f"changed.{name}"), f"{len(refs)} ({listed})"))
    return lines or [Line(page.say("digest.no-change"))]
