"""The IMT's agenda, the SitRep digest and its chart."""

from functools import partial

from neoc_bot.eoc import overview
from neoc_bot.locales.phrase import Phrase
from neoc_bot.views import boards, charts
from neoc_bot.views.lists import section
from neoc_bot.views.page import Page
from neoc_bot.views.post import Drawing, Line, Post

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
_MOST_REFERENCES = 12
_MOST_LISTED = 100
# Told apart by lightness as well as hue, for colour-blind readers and for print.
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
        *section(page, "list.urgent", overview.urgent_messages(desk, 10)),
        *section(page, "list.approvals", overview.pending_approvals(desk, 10)),
        *section(page, "list.blocked", overview.blocked_tasks(desk, 10)),
        *section(page, "list.overdue", overview.overdue_tasks(desk, 10)),
        *section(page, "list.tasks", overview.tasks_in_hand(desk, 10)),
    ]
    return Post([page.headline(), *(lines or [Line(page.say("list.nothing"))])])


def still_open(page: Page) -> Post:
    desk = page.desk
    lines = [
        *section(page, "list.urgent", overview.urgent_messages(desk, _MOST_LISTED)),
        *section(page, "list.approvals", overview.pending_approvals(desk, _MOST_LISTED)),
        *section(page, "list.tasks", overview.tasks(desk, _MOST_LISTED)),
        *section(page, "list.messages", overview.other_messages(desk, _MOST_LISTED)),
        *section(page, "list.others", overview.others_open(desk, _MOST_LISTED)),
    ]
    return Post([page.headline(), *lines] if lines else [Line(page.say("list.nothing"))])


def digest(page: Page) -> Post:
    desk, values = page.desk, page.notice.says.values
    still_open = [
        *section(page, "list.urgent", overview.urgent_messages(desk, _MOST_LISTED)),
        *section(page, "list.approvals", overview.pending_approvals(desk, _MOST_LISTED)),
        *section(page, "list.overdue", overview.overdue_tasks(desk, _MOST_LISTED)),
        *section(page, "list.tasks", overview.tasks_in_hand(desk, _MOST_LISTED)),
    ]
    since = page.heading("digest.since" if values["since"] else "digest.so-far", since=values["since"])
    changed = _changes(page, overview.changes(desk, values["after"], values["until"]))
    return Post(
        [
            page.headline(),
            *boards.headlines(page),
            since,
            *changed,
            *(still_open or [Line("\n" + page.say("list.nothing"))]),
        ]
    )


def chart(page: Page) -> Post:
    load = overview.workload(page.desk)
    units = sorted(load, key=lambda unit: -load[unit].total())
    say = page.say.inline
    draw = partial(
        charts.stacked_bars,
        page.say.say(page.notice.says),
        [say(Phrase(f"unit.{unit}")) if unit else "–" for unit in units],
        [
            (say(Phrase(f"chart.{name}")), colour, [load[unit][name] for unit in units])
            for name, colour in _SERIES.items()
        ],
        page.say("list.nothing"),
        say(Phrase("exercise.mark")) if page.desk.exercise else "",
    )
    return Post([Line(say(page.notice.says))], drawing=Drawing("open-work.png", draw))


def _changes(page: Page, befell: dict[str, list[str]]) -> list[Line]:
    lines = []
    for name, events in _CHANGES.items():
        if refs := list(dict.fromkeys(ref for event in events for ref in befell.get(event, ()))):
            listed = ", ".join(refs) if len(refs) <= _MOST_REFERENCES else f"{refs[0]} … {refs[-1]}"
            lines.append(page.row(Phrase(f"changed.{name}"), f"{len(refs)} ({listed})"))
    return lines or [Line(page.say("digest.no-change"))]
