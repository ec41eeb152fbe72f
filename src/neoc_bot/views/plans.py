"""The action plan as it was approved, and a function's own log."""

from neoc_bot.eoc import drafts, function_logs, journal
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Entry
from neoc_bot.views.layouts.plans import plan_body
from neoc_bot.views.lists import snippet
from neoc_bot.views.page import Page, View
from neoc_bot.views.post import Line, Post

_MOST_ENTRIES = 20


def approved_plan(page: Page) -> Post:
    plan = page.record
    if not (approved := drafts.last_approved(plan)):  # The approval was reversed while this waited to go.
        return Post([Line(page.say("plan.revoked", ref=plan.ref, edition=plan.details["edition"]))])
    title = Phrase("plan.title", edition=approved["edition"], status=Phrase("status.approved"))
    signatures = page.rows(
        prepared_by=approved["prepared_by"],
        approved_by=[approved["decided_by"], approved["authority"]],
        issued_at=approved["decided_at"],
    )
    heading = Line(f"📋 {plan.ref} {page.say.inline(title)}", bold=True)
    return Post([heading, *page.rows(incident=plan.text), *plan_body(page, plan, approved), *signatures])


def function_log(page: Page) -> Post:
    entries = function_logs.latest(page.desk, page.notice.says.values["key"], _MOST_ENTRIES)
    lines = [_entry(page, entry) for entry in entries] or [Line(page.say("function-log.empty"))]
    return Post([page.headline(), *lines])


def _entry(page: Page, entry: Entry) -> Line:
    note = entry.note if entry.event == function_logs.BY_HAND else snippet(entry.note)
    said = f"{page.say.say(entry.at)} {page.say.say(journal.phrase_of(entry))}"
    return Line(f"{said}\n    “{note}”" if note else said)


VIEWS: dict[str, View] = {"approved-plan": approved_plan, "function-log": function_log}
