"""Every view, by the name used in `Notice.view`."""

from eoc.registry import allowed_buttons
from locales.phrase import Phrase
from views.boards import posts as boards
from views.checklists import posts as checklists
from views.core import history, lookups, notices, qr
from views.core.page import Page, View
from views.core.post import Button, Line, Post
from views.exports import chat_file
from views.places import maps
from views.planning import approved_plan, digest
from views.public_notices import posts as public_notices
from views.review import posts as review
from views.sitreps import posts as sitreps
from views.staffing import posts as staffing
from views.warnings import posts as warnings

VIEWS: dict[str, View] = {
    "line": notices.line,
    "card": notices.card,
    "edit": notices.card,
    "reminder": notices.reminder,
    "changed": notices.changed,
    "prompt": notices.prompt,
    "receipt": notices.receipt,
    "event": notices.event,
    "attachment": notices.attachment,
    "history": history.history,
    "function-log": history.function_log,
    "mine": lookups.mine,
    "which": lookups.which,
    "tasks": lookups.tasks,
    "status": lookups.status,
    "schedule": lookups.schedule,
    "people": lookups.staff,
    "help": lookups.help_text,
    "catch-up": lookups.catch_up,
    "welcome": lookups.welcome,
    "agenda": digest.agenda,
    "digest": digest.digest,
    "chart": digest.chart,
    "qr": qr.qr_code,
    "board": boards.board,
    "still-open": digest.still_open,
    **checklists.VIEWS,
    **staffing.VIEWS,
    "warnings": warnings.warnings,
    "dropped-alerts": warnings.dropped_alerts,
    **public_notices.VIEWS,
    **approved_plan.VIEWS,
    **sitreps.VIEWS,
    **maps.VIEWS,
    **chat_file.VIEWS,
    **review.VIEWS,
}

# A reply word to one of these views applies to the version of the record that it showed.
SHOWS_RECORD = frozenset({"card", "edit", "reminder", "changed", "prompt", "history", "sitrep-paper"})


def render(page: Page) -> Post:
    notice = page.notice
    post = VIEWS[notice.view](page)
    post.lines += [page.row(label, value) for label, value in notice.rows]
    post.buttons += [[Button(page.say.inline(label), data) for label, data in row] for row in notice.buttons]
    rows = ([one for one in row if _is_for_the_reader(page, one)] for row in post.buttons)
    post.buttons = [row for row in rows if row]
    post.wants_reply = notice.asks is not None and not post.buttons
    post.in_place_of_file = _in_place_of_file(page, post)
    return post


def _in_place_of_file(page: Page, post: Post) -> list[Line]:
    if post.attachment and post.attachment.kind == "location":
        return [Line(f"{post.attachment.latitude} {post.attachment.longitude}")]
    return [Line(page.say("file.not-sent"))] if post.attachment or post.drawing else []


def _is_for_the_reader(page: Page, button: Button) -> bool:
    """Hide a button that the reader may not use. A group gets every button, since somebody there may."""
    return page.reader is None or not allowed_buttons.would_refuse(page.desk, page.reader, button.data)


def mark_exercise(page: Page, post: Post) -> None:
    """Mark the first line, because a phone's notification may show only that line."""
    first = post.lines[0]
    post.lines[0] = Line(f"[{page.say.inline(Phrase('exercise.mark'))}] {first.text.lstrip()}", first.bold)
