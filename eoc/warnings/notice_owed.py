"""An urgent warning needs a public notice, or a reason why there will be none."""

from eoc.core import authority, chases, notices, records
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.warnings import by_area, classifying
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from storage.tables import Record

DRAFTING = "draft-notice"


def ask(desk: Desk, warning: Record, last: Record | None) -> None:
    """If nothing has changed, reuse the last bulletin's notice, or its reason for having no notice."""
    chases.stop(desk, warning, chases.PUBLIC_NOTICE)
    if last and by_area.changes_in(warning) == [] and not is_owed(last):
        details, before = OfficialWarning.of(warning), OfficialWarning.of(last)
        details.notice, details.no_notice = before.notice, before.no_notice
    elif Precedence(warning.precedence).urgent and desk.profile.public_notices.copies_to:
        _chase(desk, warning)


def is_owed(warning: Record) -> bool:
    return bool(OfficialWarning.of(warning).owes_notice)


def draft(desk: Desk, warning: Record) -> dict[str, str]:
    """In each language: what is in force where, and then the agency's own words, untranslated."""
    rows, words = by_area.as_rows(desk.profile, [warning]), {}
    for language in desk.profile.languages:
        say = desk.wording(language)
        lines = [f"{say.inline(areas)}: {say.inline(listed)}" for areas, listed in rows]
        words[language] = "\n".join(filter(None, (*lines, classifying.instruction_of(warning))))
    return words


def drafted(desk: Desk, notice: Record) -> None:
    """Stop chasing for a notice, because the notice's approval is now chased instead."""
    if (warning := _now_in_force(desk, notice)) and is_owed(warning) and _still_holds(desk, notice, warning):
        chases.stop(desk, warning, chases.PUBLIC_NOTICE)
        OfficialWarning.of(warning).owes_notice = False
        OfficialWarning.of(warning).notice = notice.ref
        records.log(desk, warning, "notice-drafted", notice=notice.ref)
        desk.touched = notice.ref


def fell_through(desk: Desk, notice: Record) -> None:
    if (warning := _now_in_force(desk, notice)) and OfficialWarning.of(warning).notice == notice.ref:
        _chase(desk, warning)
        records.log(desk, warning, "notice-owed-again", notice=notice.ref)
        desk.touched = notice.ref


def decline(desk: Desk, warning: Record, reason: str) -> None:
    require_may_decline(desk, warning)
    chases.stop(desk, warning, chases.PUBLIC_NOTICE)
    OfficialWarning.of(warning).owes_notice = False
    OfficialWarning.of(warning).no_notice = reason
    told = [Party.seat(desk.profile.procedure.urgent_to)]
    records.announce(desk, warning, "no-public-notice", reason, tell=told)


def require_may_decline(desk: Desk, warning: Record) -> None:
    authority.require(desk, DRAFTING)
    if not (warning.open and is_owed(warning)):
        raise records.Overtaken("warning.no-notice-owed", ref=warning.ref)


def _chase(desk: Desk, warning: Record) -> None:
    drafters = Party.unit(desk.profile.public_notices.copies_to[0])
    details = OfficialWarning.of(warning)
    details.owes_notice = True
    details.notice = ""
    details.no_notice = ""
    words = "\n\n".join(f"[{language}] {text}" for language, text in draft(desk, warning).items())
    notices.tell(
        desk, [drafters], Notice(Phrase("warning.owes-notice", ref=warning.ref), warning, words, "prompt")
    )
    period = chases.follow_up_period(desk, warning)
    chases.start(desk, warning, chases.PUBLIC_NOTICE, authority.chain(desk, drafters), period=period)


def _now_in_force(desk: Desk, notice: Record) -> Record | None:
    """The open warning that the notice is about, or the warning that has since replaced it."""
    warning = records.get(desk, Details.of(notice).about) if Details.of(notice).about else None
    while warning and OfficialWarning.of(warning).replaced_by:
        warning = records.get(desk, OfficialWarning.of(warning).replaced_by)
    return warning if warning and warning.open else None


def _still_holds(desk: Desk, notice: Record, warning: Record) -> bool:
    while warning.ref != Details.of(notice).about and by_area.changes_in(warning) == []:
        warning = records.get(desk, OfficialWarning.of(warning).follows)
    return bool(warning.ref == Details.of(notice).about)
