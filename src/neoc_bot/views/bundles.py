"""Several notices as one post, for a chat that has fallen behind."""

from collections.abc import Sequence

from neoc_bot.eoc.precedence import Precedence
from neoc_bot.locales.phrase import Phrase
from neoc_bot.views import cards
from neoc_bot.views.lists import next_step, snippet
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line

_MOST_DESCRIBED = 20


def heading(page: Page, count: int) -> Line:
    return Line(page.say("bundle.title", count=count), bold=True)


def entry(page: Page) -> Line:
    """One notice, with all of its people's words."""
    notice = page.notice
    if notice.view != "card":
        return Line("\n" + "\n".join(filter(None, (page.say.say(notice.says), notice.quote))))
    record = page.record
    sender = record.details.get("sender") or page.name_of(f"person:{record.author_id or 0}")
    facts = [sender, *([Phrase("list.due", due=record.due_at)] if record.due_at else [])]
    late = record.filed_at - record.sent_at > cards.LATE_AFTER
    facts += [Phrase("bundle.late", sent=record.sent_at)] if late else []
    return Line(
        f"\n{cards.title(page, record).text}\n{record.text}\n{page.say.inline(facts)} {next_step(record)}"
    )


def summary(pages: Sequence[Page]) -> list[Line]:
    """Any number of reminders: the most urgent described, the rest by reference."""
    waiting = list({page.record.ref: page for page in pages}.values())
    lines = [Line(pages[0].say("bundle.reminders", count=len(waiting)), bold=True)]
    for page in waiting[:_MOST_DESCRIBED]:
        record = page.record
        about = f"{cards.MARKS[Precedence(record.precedence)]} {page.say.say(page.notice.says)}"
        lines.append(Line(f"\n{about}\n{snippet(record.text)} {next_step(record)}"))
    if rest := [page.record.ref for page in waiting[_MOST_DESCRIBED:]]:
        lines.append(Line("\n" + pages[0].say.inline(Phrase("bundle.also")) + ": " + ", ".join(rest)))
    return lines
