"""Asking an authorised person whether to relay a bulletin that somebody has sent."""

from dataclasses import replace

from eoc.core import authority, chases, notices, records, seen_versions
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.warnings import by_area, recipients, relay, series
from eoc.warnings.kinds import OfficialWarning
from eoc.warnings.recognition import Recognised
from eoc.work.kinds import Report
from locales.phrase import Phrase
from storage.tables import Record


def propose(desk: Desk, found: Recognised, replaces: tuple[Record, ...] = ()) -> Record:
    if known := already_have(desk, found):
        return known
    if not found.is_real and not desk.exercise:
        desk.file_under(None, True)
    # With no source, an edit of the pasted message becomes a note, and cannot change what is relayed.
    with desk.scope(origin=replace(desk.origin, source="")):
        warning = relay.propose(desk, found.bulletin, found.why, replaces)
        say_where_it_went(desk, warning)
        return warning


def note_its_file(desk: Desk, warning: Record) -> None:
    """Link the warning to the report that its file was stored as before the file could be read."""
    if (
        warning.status == OfficialWarning.Status.UNCONFIRMED
        and not OfficialWarning.of(warning).came_with
        and desk.origin.about
    ):
        OfficialWarning.of(warning).came_with = desk.origin.about[0]
        records.log(desk, warning, "bulletin-read")


def confirm(desk: Desk, warning: Record, note: str) -> None:
    """Also close the report that brought the bulletin, if that report holds only the file."""
    relay.confirm(desk, warning, note)
    report = records.get(desk, (OfficialWarning.of(warning).came_with or warning.ref))
    if report.status == Report.Status.UNCONFIRMED and not report.text and Report.of(report).attachments == 1:
        chases.stop(desk, report)
        records.set_status(desk, report, Report.Status.CLOSED, is_open=False)
        records.log(desk, report, "closed", warning.ref)
        desk.touched = warning.ref


def say_where_it_went(desk: Desk, warning: Record) -> None:
    holder = records.holder_of(warning)
    if warning.status == OfficialWarning.Status.UNCONFIRMED and desk.origin.chat not in notices.chats_of(
        desk, holder
    ):
        says = Phrase("ptwc.gone-to", ref=warning.ref, holder=desk.directory.name_of(holder))
        notices.answer(desk, Notice(says, warning, view="prompt" if holder == desk.actor.party else "line"))


def already_have(desk: Desk, found: Recognised) -> Record | None:
    """Find an open warning with the same text and tell the sender, as several people may forward it."""
    words, is_play = (
        found.bulletin.text.split(),
        not found.is_real or (desk.exercise and not found.bulletin.actual),
    )
    for warning in series.open_warnings(desk):
        if warning.text.split() == words and (warning.exercise == is_play or desk.centre.drill):
            may_pass_on = warning.status == OfficialWarning.Status.UNCONFIRMED and authority.may(
                desk, desk.actor, "warn"
            )
            says = Phrase("warning.already-have", ref=warning.ref, status=Phrase(f"status.{warning.status}"))
            notices.answer(desk, Notice(says, warning, view="prompt" if may_pass_on else "line"))
            desk.touched = warning.ref
            return warning
    return None


def extend(desk: Desk, warning: Record, found: Recognised, part: str, *, is_given: bool) -> Record:
    """Add a later part of a bulletin. `/warning` also covers later parts, but a tap on a button does not."""
    is_waiting = warning.status == OfficialWarning.Status.UNCONFIRMED
    if is_given and warning.status == OfficialWarning.Status.IN_FORCE:
        _pass_on_the_rest(desk, warning, found, part)
    elif is_waiting and (found.is_real or warning.exercise):
        _reread(desk, warning, found)
        OfficialWarning.of(warning).why = found.why
        warning.version += 1
        seen_versions.note_asking(desk, warning)
        relay.place_in_series(desk, warning)
        records.log(desk, warning, "bulletin-continued", warning.text)
        _ask_again(desk, warning)
    else:
        if is_waiting:
            relay.end(desk, warning, OfficialWarning.Status.REPLACED)
        return propose(desk, found, (warning,) if warning.open and found.is_real else ())
    return warning


def extend_own_words(desk: Desk, warning: Record, gap: str, part: str) -> None:
    """Add a later part to a warning that the sender wrote in their own words and that was already relayed."""
    warning.text += gap + part
    records.log(desk, warning, "bulletin-continued", warning.text)
    notices.tell_others(
        desk, recipients.told_of(warning), Notice(Phrase("warning.goes-on", ref=warning.ref), warning, part)
    )
    notices.answer(desk, Notice(Phrase("warning.rest-relayed", ref=warning.ref), warning))


def _reread(desk: Desk, warning: Record, found: Recognised) -> None:
    desk.join(warning)
    warning.text, warning.precedence = found.bulletin.text, relay.precedence_of(desk, found.bulletin)
    replace(found.bulletin, areas=OfficialWarning.of(warning).areas).details.write_to(warning)


def _pass_on_the_rest(desk: Desk, warning: Record, found: Recognised, part: str) -> None:
    before = (warning.precedence, by_area.of(warning))
    _reread(desk, warning, found)
    says = Phrase("warning.goes-on", ref=warning.ref)
    if (warning.precedence, by_area.of(warning)) != before:
        relay.send_again(desk, warning)
    else:
        relay.place_in_series(desk, warning)
        series.await_next(desk, warning)
        notices.tell_others(desk, recipients.told_of(warning), Notice(says, warning, part))
    records.log(desk, warning, "bulletin-continued", warning.text)
    notices.answer(desk, Notice(Phrase("warning.rest-relayed", ref=warning.ref), warning))


def _ask_again(desk: Desk, warning: Record) -> None:
    """Ask with a new message, because an edited card makes no sound and the new part may be important."""
    asked = [Party(rung) for chase in chases.of_record(desk, warning) for rung in chase.ladder]
    chases.stop(desk, warning)
    chases.start(desk, warning, relay.CONFIRMATION, asked)
    news = Notice(
        Phrase("ptwc.continued", ref=warning.ref, why=OfficialWarning.of(warning).why),
        warning,
        view="prompt",
        rank=min(Rank.URGENT, notices.rank_of(warning)),
        subject=f"{warning.ref} continued",
        rows=OfficialWarning.of(warning).facts,
    )
    notices.tell(desk, asked[:1], news)
