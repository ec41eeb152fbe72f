"""The action plan as it was approved."""

from eoc.core import drafts
from eoc.planning.kinds import ActionPlan
from locales.phrase import Phrase
from views.core.page import Page, View
from views.core.post import Line, Post
from views.planning.cards import plan_body


def approved_plan(page: Page) -> Post:
    plan = page.record
    if not (approved := drafts.last_approved(plan)):  # The approval was reversed while this was queued.
        return Post([Line(page.say("plan.revoked", ref=plan.ref, edition=ActionPlan.of(plan).edition))])
    title = Phrase("plan.title", edition=approved["edition"], status=Phrase("status.approved"))
    signatures = page.rows(
        prepared_by=approved["prepared_by"],
        approved_by=[approved["decided_by"], approved["authority"]],
        issued_at=approved["decided_at"],
    )
    heading = Line(f"📋 {plan.ref} {page.say.inline(title)}", bold=True)
    return Post([heading, *page.rows(incident=plan.text), *plan_body(page, plan, approved), *signatures])


VIEWS: dict[str, View] = {"approved-plan": approved_plan}
