"""The card of a warning, and of an all-clear that waits for approval."""

from eoc.core import authority, records
from eoc.core.desk import Desk
from eoc.core.precedence import Precedence
from eoc.warnings import by_area, classifying, notice_owed
from eoc.warnings.advisories.advisory import heading_of
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author
from views.core.page import Page
from views.core.post import Button, Line
from views.warnings import area_lines

_READ_AT_A_GLANCE = 500


def title(desk: Desk, warning: Record) -> Phrase:
    rules, details = desk.profile.warnings, OfficialWarning.of(warning)
    if details.all_clear:
        return Phrase("warning.title-all-clear", ref=warning.parent)
    named = (rules.hazards.get(details.hazard), rules.levels.get(details.level))
    what = [each.phrase for each in named if each] or [Phrase("kind.warning")]
    if heading := heading_of(warning):
        what[0] = (
            Phrase("advisory.system", hazard=what[0], name=heading.system) if heading.system else what[0]
        )
        what += [Phrase("advisory.number", number=heading.number)] if heading.number else []
    precedence = Precedence(warning.precedence).phrase
    if warning.status == OfficialWarning.Status.IN_FORCE:
        return Phrase("warning.title", precedence=precedence, what=what)
    return Phrase("warning.title", precedence=Phrase(f"status.{warning.status}"), what=what)


def _summary(page: Page, warning: Record) -> list[Line]:
    """Put the bot's summary before a long bulletin, because nobody would scroll down to it."""
    lines = _reading(page, warning) if _is_summarised(warning) else []
    return [*lines, Line("")] if lines else []


def _reading(page: Page, warning: Record) -> list[Line]:
    details = OfficialWarning.of(warning)
    lines = [Line(page.say.say(details.why))] if details.why is not None else []
    facts = [page.row(label, value) for label, value in details.facts]
    return lines + _changes(page, warning) + _by_area(page, warning) + facts


def _is_summarised(warning: Record) -> bool:
    return len(warning.text) > _READ_AT_A_GLANCE or OfficialWarning.of(warning).advisory is not None


def _changes(page: Page, warning: Record) -> list[Line]:
    if (changed := by_area.changes_in(warning)) is None:
        return []
    key = "local.changes" if changed else "local.no-change"
    heading = Line(page.say.inline(Phrase(key, ref=OfficialWarning.of(warning).follows)), bold=True)
    return [heading, *area_lines.changes(page, changed)]


def _by_area(page: Page, warning: Record) -> list[Line]:
    is_read = (
        OfficialWarning.of(warning).local is not None and OfficialWarning.of(warning).advisory is not None
    )
    lines = area_lines.in_force(page, [warning]) if is_read else []
    return [Line(page.say.inline(Phrase("local.in-force")), bold=True), *lines] if lines else []


def _gist(page: Page, warning: Record) -> str:
    """A long bulletin is shortened, but its instructions to people are always kept."""
    if classifying.is_repeated_whole(warning):
        return warning.text
    read = _by_area(page, warning) or _reading(page, warning)
    lines = [
        page.say.inline(title(page.desk, warning)),
        classifying.instruction_of(warning),
        *(line.text for line in read),
    ]
    return "\n".join(filter(None, (*lines, page.say("warning.whole-text", ref=warning.ref))))


def _buttons(page: Page, warning: Record) -> list[list[Button]]:
    is_about_it = page.notice.says.key.startswith(
        ("chase.public-notice", "warning.owes-notice", "chase.unreachable")
    )
    may_draft = page.reader is not None and authority.may(page.desk, page.reader, notice_owed.DRAFTING)
    is_asked_for = page.notice.view == "history" and may_draft
    if not (warning.open and notice_owed.is_owed(warning) and (is_about_it or is_asked_for)):
        return []
    steps = [("send-draft", "/notice {} draft"), ("own-notice", "/notice {}"), ("no-notice", "/decline {}")]
    return [[page.button(label, command.format(warning.ref))] for label, command in steps]


def _rows(page: Page, warning: Record) -> list[Line]:
    details = OfficialWarning.of(warning)
    lines = [] if _is_summarised(warning) else _reading(page, warning)
    return lines + page.rows(
        areas=details.areas,
        until=warning.due_at,
        issuer=details.issuer,
        relayed_by=_relayer(page, warning),
        replaces=details.replaces,
        public_notice=details.notice or details.no_notice,
        replaced_by=details.replaced_by,
        acknowledged=[page.name_of(party) for party in details.acknowledged],
        awaited=[page.name_of(party) for party in details.awaited] if warning.open else None,
    )


def _relayer(page: Page, warning: Record) -> Phrase | str | None:
    if (relayer := OfficialWarning.of(warning).relayer) not in ("", records.author_of(warning)):
        return page.name_of(relayer)
    return (
        author(page, warning)
        if warning.author_id and warning.status != OfficialWarning.Status.UNCONFIRMED
        else None
    )


def _steps(page: Page, warning: Record) -> list[str]:
    if warning.status == OfficialWarning.Status.UNCONFIRMED:
        return ["relay", "withdraw"]
    if page.notice.says.key.startswith(("chase.public-notice", "chase.next-advisory", "warning.owes-notice")):
        return []
    return (
        ["ack"]
        if warning.status == OfficialWarning.Status.IN_FORCE and OfficialWarning.of(warning).awaited
        else []
    )


WARNING = Layout(
    OfficialWarning,
    _rows,
    _steps,
    title=lambda page, warning: title(page.desk, warning),
    marked=True,
    summary=_summary,
    buttons=_buttons,
    gist=_gist,
)
