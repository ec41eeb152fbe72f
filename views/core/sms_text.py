"""A notice as a text message: one language, no symbols, and words or numbers in place of buttons."""

import re
from dataclasses import dataclass, field, replace

from eoc.core import notices, records
from eoc.core.kinds import Decision, Details, kind_of
from eoc.core.precedence import Precedence
from eoc.staffing import callouts
from eoc.staffing.kinds import Callout
from eoc.work.kinds import Message, Work
from locales.catalogue import ENGLISH, catalogue
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views import view_table
from views.checklists.card import OVERDUE, TICKED
from views.core import cards, sms_replies
from views.core.card_layout import layout_of
from views.core.page import Page
from views.core.post import Line, Post

# Rows left out of a text. `/show` still gives them.
_LESSER_ROWS = {"sender", "medium", "communicator", "received_at", "acknowledger", "decider", "request_kind"}
_MARK = re.compile("([🔴🟠🟡⚪📋✅❌💬⏳📵⚠⏰⬜↳⬆◀✔✎✓])\ufe0f? *")
_CHECKLIST_MARKS = {TICKED: "(x) ", OVERDUE: "(!) "}
_URGENT_MARKS = {cards.MARKS[level]: level.key.upper() for level in Precedence if level.urgent}
_LINK = re.compile(r"(?<!\S)/([a-z]+)_([A-Z][0-9]+)\b")


class _TextWording(Wording):
    """Prefers a key's `sms.for.` version, which does not mention tapping or replying to a message."""

    def _template(self, key: str, language: str) -> str:
        other = f"sms.for.{key}"
        return super()._template(other if other in catalogue(ENGLISH) else key, language)


@dataclass(frozen=True)
class _CardPage(Page):
    known: list[object] = field(default_factory=list)
    """Values that the reader already knows. Their rows are left out."""

    def rows(self, **values: object) -> list[Line]:
        kept = {name: v for name, v in values.items() if name not in _LESSER_ROWS and v not in self.known}
        return super().rows(**kept)


def page_for_sms(page: Page) -> Page:
    say = page.say
    return replace(page, say=_TextWording(say.languages[:1], say.zone, say.now, say.names))


def render(page: Page) -> str:
    """Rendering may store codes and numbered choices, so it needs a Desk that can write."""
    post = view_table.render(page)
    lines = _lines(page, post)
    return "\n".join(filter(None, (plain(page, lines), sms_replies.how_to_answer(page, post))))


def plain(page: Page, lines: list[Line]) -> str:
    theirs = (page.notice.quote, page.notice.record and page.notice.record.text)
    texts = (line.text if line.text in theirs else _unadorned(page, line.text) for line in lines)
    return "\n".join(text for text in texts if text.strip() and text != page.say("card.how-to-decide"))


def _lines(page: Page, post: Post) -> list[Line]:
    notice = page.notice
    rows = [page.row(label, value) for label, value in notice.rows]
    if notice.view == "card":
        return [*_card(page, page.record), *rows]
    if notice.view == "reminder" and _needs_card(page, page.record):
        return [page.headline(), *_card(page, page.record), *rows]
    return post.lines


def _needs_card(page: Page, record: Record) -> bool:
    unseen = record.status == Decision.PENDING or not notices.has_been_shown(page.desk, record, page.chat)
    return unseen and not layout_of(record).reminder


def _card(page: Page, record: Record) -> list[Line]:
    sender, details = _sender(page, record), Details.of(record)
    key = "sms.card" if sender else "sms.card-of-the-bot"
    title = page.say(key, ref=record.ref, what=_what(page, record), sender=sender)
    if summary := layout_of(record).summary(page, record):
        lines = [Line(title), *summary, Line(record.text)]
    else:
        lines = [Line(f"{title}: {record.text}" if record.text else title)]
    lines += cards.additions(page, record)
    # Someone who is called out needs the question, and not everyone else's answers.
    if record.kind == Callout.letter and page.reader and callouts.is_asked(record, page.reader):
        return lines
    page = _CardPage(**vars(page), known=[sender, page.name_of(record.holder)])
    lines += layout_of(record).rows(page, record)
    if cards.is_late(record):
        lines.append(Line(page.say("bundle.late", sent=record.sent_at)))
    moved_on = details.status_by and record.status != Decision.PENDING
    return lines + page.rows(
        attachments=details.attachments,
        status=records.state_of(record) if moved_on else None,
        latest=details.latest,
    )


def _what(page: Page, record: Record) -> str:
    own = layout_of(record).title
    if own and record.kind != Callout.letter:
        return page.say.say(own(page, record))
    kind = page.say(f"kind.{kind_of(record).key}")
    if own:
        return kind
    precedence = page.say.say(Precedence(record.precedence).phrase)
    return (
        precedence
        if record.kind == Message.letter
        else page.say("sms.kind", precedence=precedence, kind=kind)
    )


def _sender(page: Page, record: Record) -> Phrase | str:
    directory = page.desk.directory
    author = directory.people.get(record.author_id or 0)
    return Work.of(record).sender or (author and (directory.title_of(author) or author.name)) or ""


def _unadorned(page: Page, text: str) -> str:
    """Turn marks and links into words. Only a mark that starts the line is the bot's; others are kept."""
    if mark := _MARK.match(text := text.strip()):
        text = _in_letters(mark[1], text[mark.end() :])
    text = _LINK.sub(lambda link: sms_replies.typed(page, link[1], link[2]), text)
    return text.replace("\n    ", " - ")


def _in_letters(mark: str, rest: str) -> str:
    """Replace a mark with letters only if it adds meaning. Most marks repeat the words beside them."""
    if (level := _URGENT_MARKS.get(mark)) and level not in rest:
        return f"{level} {rest}"
    return _CHECKLIST_MARKS.get(mark, "") + rest if re.match(r"[0-9]+\. ", rest) else rest
