"""The card of a warning, and of an all-clear that waits for approval."""

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.warnings.relay import IN_FORCE, UNCONFIRMED
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.layouts.layout import Layout, author
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line

_READ_AT_A_GLANCE = 500


def title(desk: Desk, warning: Record) -> Phrase:
    rules, details = desk.profile.warnings, warning.details
    if details.get("all_clear"):
        return Phrase("warning.title-all-clear", ref=warning.parent)
    named = (rules.hazards.get(details.get("hazard", "")), rules.levels.get(details.get("level", "")))
    what = [each.phrase for each in named if each] or [Phrase("kind.warning")]
    precedence = Precedence(warning.precedence).phrase
    if warning.status == IN_FORCE:
        return Phrase("warning.title", precedence=precedence, what=what)
    return Phrase("warning.title", precedence=Phrase(f"status.{warning.status}"), what=what)


def _summary(page: Page, warning: Record) -> list[Line]:
    """What the bot made of a long bulletin comes first, or nobody would scroll to it."""
    lines = _reading(page, warning) if len(warning.text) > _READ_AT_A_GLANCE else []
    return [*lines, Line("")] if lines else []


def _reading(page: Page, warning: Record) -> list[Line]:
    details = warning.details
    lines = [Line(page.say.say(details["why"]))] if "why" in details else []
    return lines + [page.row(label, value) for label, value in details.get("facts", ())]


def _rows(page: Page, warning: Record) -> list[Line]:
    details = warning.details
    lines = [] if len(warning.text) > _READ_AT_A_GLANCE else _reading(page, warning)
    return lines + page.rows(
        areas=details.get("areas"),
        until=warning.due_at,
        issuer=details.get("issuer"),
        relayed_by=author(page, warning) if warning.author_id and warning.status != UNCONFIRMED else None,
        replaces=details.get("replaces"),
        replaced_by=details.get("replaced_by"),
        acknowledged=[page.name_of(party) for party in details.get("acknowledged", ())],
        awaited=[page.name_of(party) for party in details.get("awaited", ())] if warning.open else None,
    )


def _steps(page: Page, warning: Record) -> list[str]:
    if warning.status == UNCONFIRMED:
        return ["relay", "withdraw"]
    return ["ack"] if warning.status == IN_FORCE and warning.details["awaited"] else []


WARNING = Layout(
    _rows, _steps, title=lambda page, warning: title(page.desk, warning), marked=True, summary=_summary
)
