"""Short posts: a sentence, a receipt, news of a change, a reminder."""

from eoc.core import danger_marks, notices, records
from eoc.core.kinds import Decision
from eoc.core.precedence import Precedence
from eoc.work import messages, task_authority
from eoc.work.kinds import Message, Report, Request, Task
from storage.tables import Attachment, Record
from views.core import cards
from views.core.card_layout import layout_of
from views.core.page import Page
from views.core.post import Button, Line, Post, snippet

_URGENT = (Precedence.IMMEDIATE, Precedence.FLASH)


def line(page: Page) -> Post:
    quote = [Line(page.notice.quote)] if page.notice.quote else []
    return Post([Line(page.say.say(page.notice.says)), *quote])


def card(page: Page) -> Post:
    return cards.card(page, page.record)


def reminder(page: Page) -> Post:
    """The whole card for a decision, or if this chat has not seen it. Otherwise, a short extract."""
    record, post = page.record, card(page)
    if own := layout_of(record).reminder:
        post.lines = own(page, record)
    elif record.status != Decision.PENDING and notices.has_been_shown(page.desk, record, page.chat):
        post.lines = [Line(f"{cards.MARKS[Precedence(record.precedence)]} {cards.gist(page, record)}")]
    post.lines.insert(0, page.headline())
    return post


def changed(page: Page) -> Post:
    post = card(page)
    return Post([page.headline(), *post.lines], post.buttons)


def prompt(page: Page) -> Post:
    return Post(line(page).lines, cards.buttons(page, page.record))


def receipt(page: Page) -> Post:
    record = page.record
    buttons: list[list[Button]] = []
    if record.kind == Message.letter and record.status in messages.UNANSWERED:
        unconfirmed = record.status == Report.Status.UNCONFIRMED
        levels = [level for level in reversed(Precedence) if unconfirmed or level < record.precedence]
        buttons = [[_raising(page, record, level)] for level in levels]
        buttons += [[page.button("discard", f"/withdraw {record.ref}")]] if unconfirmed else []
    elif record.kind == Task.letter and record.open and not record.due_at:
        buttons = [[page.button("deadline", f"/deadline {record.ref}")]]
    if record.kind in (Request.letter, Task.letter) and record.open and danger_marks.of(record):
        buttons += [[_raising(page, record, level)] for level in _URGENT if level < record.precedence]
    return Post(line(page).lines, buttons + cards.lowering(page, record))


def _raising(page: Page, record: Record, level: Precedence) -> Button:
    mark = cards.MARKS[level] if record.status == Report.Status.UNCONFIRMED else "⬆"
    return Button(f"{mark} {page.say.inline(level.phrase)}", f"/raise {record.ref} {level.key}")


def event(page: Page) -> Post:
    """What happened, any note that came with it, and the record's first words."""
    record, post = page.record, line(page)
    if record.text and page.notice.quote != record.text:
        post.lines.append(Line(f"↳ {snippet(record.text)}"))
    is_assigner = page.reader is not None and page.reader.party in (
        records.author_of(record),
        task_authority.giver(record),
    )
    if page.notice.buttons or page.notice.says.key == "event.reassigned":
        return post
    if record.kind == Task.letter and record.open and record.status in task_authority.STALLED and is_assigner:
        post.buttons = [[page.button(step, f"/{step} {record.ref}") for step in ("reassign", "withdraw")]]
    elif record.status == Decision.APPROVED or (
        record.open and record.status != Decision.PENDING and not is_assigner
    ):
        post.buttons = cards.buttons(page, record)
    return post


def attachment(page: Page) -> Post:
    found = page.desk.session.get_one(Attachment, page.notice.says.values["id"])
    caption = page.say.inline(page.notice.says)
    # A location has no caption, so its button names the record.
    buttons = [[Button(caption, f"/show {found.ref}")]] if found.kind == "location" else []
    return Post([Line(caption)], buttons, attachment=Attachment(**found.model_dump()))
