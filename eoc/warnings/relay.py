"""Passing a warning on, replacing it, cancelling it, and letting it expire."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from sqlalchemy import true
from sqlmodel import col, select

from eoc.core import authority, chases, incidents, notices, records, schedules, seen_versions
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import ALL, Party
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.warnings import notice_owed, ownership, recipients, series, triggers
from eoc.warnings.bulletin import Bulletin
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase, Refusal
from storage.tables import Record

EXPIRES = "warning-expires"
CONFIRMATION = "confirmation"


def give(desk: Desk, bulletin: Bulletin, replaces: Sequence[Record] = ()) -> Record:
    """A person relays a warning. If it is outdated, or lowers a warning that they may not end, ask first."""
    authority.require(desk, "warn")
    if bulletin.until and bulletin.until <= desk.now:
        raise Refusal("refused.time-past", at=bulletin.until)
    for old in replaces:
        records.require_status(old, OfficialWarning.Status.IN_FORCE)
        ownership.require_may_end(desk, old)
    incidents.heed_no_duff(desk, bulletin.text)
    if any(old.exercise != desk.exercise for old in replaces):
        raise Refusal("warning.exercise-and-real", ref=replaces[0].ref)
    warning = create(desk, bulletin, OfficialWarning.Status.IN_FORCE, replaces)
    if not replaces and (why := _doubt(desk, warning)):
        _ask_about(desk, warning, why)
    elif lowered := ownership.lowered_by(desk, warning, series.earlier(desk, warning)):
        _ask_about(desk, warning, Phrase("warning.why.lowers", ref=lowered[0].ref))
    else:
        _send(desk, warning)
        _confirm_relayed(desk, warning)
    return warning


def relay(desk: Desk, bulletin: Bulletin, replaces: Sequence[Record] = ()) -> Record:
    """Relay without checking authority: the caller has checked, or the bulletin is from a configured feed."""
    warning = create(desk, bulletin, OfficialWarning.Status.IN_FORCE, replaces)
    _send(desk, warning)
    if missing := recipients.unreached(desk):
        says = Phrase("warning.relayed-from-feed", ref=warning.ref)
        notices.tell(desk, _confirmers(desk)[:1], Notice(says, warning, rows=missing))
    return warning


def propose(desk: Desk, bulletin: Bulletin, why: Phrase, replaces: Sequence[Record] = ()) -> Record:
    """Ask a person whether to relay the bulletin. Nobody else gets it until that person agrees."""
    # A real bulletin suspends an exercise only after somebody confirms that it concerns the country.
    if bulletin.actual and not desk.centre.drill and desk.exercise:
        desk.file_under(None, False)
    warning = create(
        desk,
        replace(bulletin, actual=False),
        OfficialWarning.Status.UNCONFIRMED,
        replaces,
        actual=bulletin.actual,
    )
    _ask_about(desk, warning, _doubt(desk, warning) or why)
    return warning


def _doubt(desk: Desk, warning: Record) -> Phrase | None:
    if newer := _newer(desk, warning):
        return Phrase("warning.why.older", ref=newer.ref)
    is_a_guess = OfficialWarning.of(warning).calls_off and OfficialWarning.of(warning).advisory is None
    ended = (
        [old.ref for old in series.earlier(desk, warning) if old.status == OfficialWarning.Status.IN_FORCE]
        if is_a_guess
        else []
    )
    return Phrase("warning.why.cancels", refs=ended) if ended else None


def _newer(desk: Desk, warning: Record) -> Record | None:
    later = (
        one for one in reversed(series.later(desk, warning)) if one.status == OfficialWarning.Status.IN_FORCE
    )
    return next((one for one in later if one.ref not in OfficialWarning.of(warning).replaces), None)


def _ask_about(desk: Desk, warning: Record, why: Phrase | None) -> None:
    asked, earlier = _confirmers(desk), place_in_series(desk, warning)
    if (
        desk.member
        and authority.may(desk, desk.member, "warn")
        and not ownership.lowered_by(desk, warning, earlier)
    ):
        asked.insert(0, desk.member.party)
    warning.status, warning.holder = OfficialWarning.Status.UNCONFIRMED, asked[0]
    OfficialWarning.of(warning).why = why
    records.log(desk, warning, "warning-asked-about", holder=desk.directory.name_of(asked[0]))
    seen_versions.note_asking(desk, warning)
    notices.tell(desk, asked[:1], notices.card(warning, min(Rank.URGENT, notices.rank_of(warning))))
    chases.start(desk, warning, CONFIRMATION, asked)


def _confirmers(desk: Desk) -> list[Party]:
    seats = [Party.seat(seat) for seat in desk.profile.warnings.confirmed_by]
    return [party for party in seats if notices.chats_of(desk, party)] or seats


def place_in_series(desk: Desk, warning: Record) -> list[Record]:
    """Link the warning to the earlier warnings of its series. Returns the open warnings that it replaces."""
    named = [records.get(desk, ref) for ref in OfficialWarning.of(warning).replaces]
    replaced = list({old.ref: old for old in (*named, *series.earlier(desk, warning))}.values())
    OfficialWarning.of(warning).replaces = [old.ref for old in replaced] or ()
    standing = [old for old in replaced if old.status == OfficialWarning.Status.IN_FORCE]
    series.follow_on(warning, standing[-1] if standing else _last(desk, warning))
    return [old for old in replaced if old.open]


def _last(desk: Desk, warning: Record) -> Record | None:
    """The previous warning in the series that the centre was told of."""
    return (
        records.get(desk, OfficialWarning.of(warning).follows)
        if OfficialWarning.of(warning).follows
        else None
    )


def confirm(desk: Desk, warning: Record, note: str) -> None:
    authority.require(desk, "warn")
    records.require_status(warning, OfficialWarning.Status.UNCONFIRMED)
    for old in ownership.lowered_by(desk, warning, place_in_series(desk, warning)):
        ownership.require_may_end(desk, old)
    if OfficialWarning.of(warning).actual:
        incidents.suspend_exercise(desk, Phrase("exercise.for-warning"))
    chases.stop(desk, warning)
    records.set_status(desk, warning, OfficialWarning.Status.IN_FORCE, is_open=True)
    OfficialWarning.of(warning).why = None
    records.log(desk, warning, "warning-confirmed", note)
    _send(desk, warning)
    _confirm_relayed(desk, warning)


def make_real(desk: Desk, warning: Record, note: str) -> None:
    """Relay again, as real, a warning that was marked as an exercise only because an exercise was running."""
    authority.require(desk, "warn")
    records.require_status(warning, OfficialWarning.Status.IN_FORCE)
    if not warning.exercise or desk.centre.drill:
        raise Refusal("refused.not-for-this", ref=warning.ref)
    end(desk, warning, OfficialWarning.Status.REPLACED)
    real = create(
        desk, Bulletin(warning.text, until=warning.due_at, actual=True), OfficialWarning.Status.IN_FORCE, ()
    )
    Bulletin("").details.write_to(real, taking_from=warning)
    real.precedence = warning.precedence
    _send(desk, real)
    _confirm_relayed(desk, real)


def withdraw(desk: Desk, warning: Record, text: str) -> None:
    """Relay the warning's cancellation, or discard the warning if it was never relayed."""
    require_may_withdraw(desk, warning)
    cancel(desk, warning, text)


def require_may_withdraw(desk: Desk, warning: Record) -> None:
    authority.require(desk, "warn")
    records.require_status(warning, OfficialWarning.Status.IN_FORCE, OfficialWarning.Status.UNCONFIRMED)
    if warning.status == OfficialWarning.Status.IN_FORCE or not authority.is_among(
        desk, [records.holder_of(warning)]
    ):
        ownership.require_may_end(desk, warning)


def reopen(desk: Desk, warning: Record, before: str) -> None:
    """Undo a mistaken cancellation or discard. A cancelled warning is sent to everybody again."""
    details = OfficialWarning.of(warning)
    authority.require(desk, "warn")
    if (
        warning.status
        not in (
            OfficialWarning.Status.CANCELLED,
            OfficialWarning.Status.DISCARDED,
        )
        or details.calls_off
        or details.all_clear
    ):
        raise Refusal("refused.not-for-this", ref=warning.ref)
    if warning.due_at and warning.due_at <= desk.now:
        raise Refusal("refused.time-past", at=warning.due_at)
    was_sent = warning.status == OfficialWarning.Status.CANCELLED
    records.set_status(
        desk,
        warning,
        OfficialWarning.Status.IN_FORCE if was_sent else OfficialWarning.Status.UNCONFIRMED,
        is_open=True,
    )
    details.replaced_by = ""
    details.follows = ""
    details.changes = None
    if was_sent:
        details.why = Phrase("warning.in-force-again")
        _spread(desk, warning)
    else:
        _ask_about(desk, warning, details.why)


def cancel(desk: Desk, warning: Record, text: str) -> None:
    """A cancellation is not an all-clear, and its message says so."""
    was_sent = warning.status == OfficialWarning.Status.IN_FORCE
    _close(desk, warning, OfficialWarning.Status.CANCELLED if was_sent else OfficialWarning.Status.DISCARDED)
    told = recipients.told_of(warning) if was_sent else [records.holder_of(warning)]
    told += [
        records.author_of(warning),
        Party(OfficialWarning.of(warning).relayer or records.author_of(warning)),
    ]
    records.announce(desk, warning, "warning-cancelled" if was_sent else "discarded", text, tell=told)


def end(desk: Desk, warning: Record, status: OfficialWarning.Status) -> None:
    _close(desk, warning, status)
    records.log(desk, warning, "warning-ended", status=Phrase(f"status.{status}"))


def expire(desk: Desk, occasion: datetime, ref: str) -> None:
    warning = records.get(desk, ref)
    if warning.status == OfficialWarning.Status.IN_FORCE:
        end(desk, warning, OfficialWarning.Status.EXPIRED)
        if not desk.is_paused(warning):
            notices.tell(
                desk,
                _confirmers(desk)[:1],
                Notice(Phrase("warning.expired", ref=ref), warning, view="event", rank=Rank.PRIORITY),
            )


def in_force(desk: Desk) -> list[Record]:
    """Real warnings are also listed during an exercise."""
    found = select(Record).where(
        col(Record.open) == true(),
        col(Record.exercise).in_({False, desk.exercise}),
        Record.status == OfficialWarning.Status.IN_FORCE,
    )
    return sorted(desk.session.exec(found), key=lambda warning: (warning.precedence, warning.number))


def create(
    desk: Desk,
    bulletin: Bulletin,
    status: OfficialWarning.Status,
    replaces: Sequence[Record],
    actual: bool = False,
) -> Record:
    if bulletin.actual:
        incidents.suspend_exercise(desk, Phrase("exercise.for-warning"))
    details = bulletin.details
    details.replaces, details.actual = [old.ref for old in replaces] or (), actual
    return records.create(
        desk,
        details,
        status,
        bulletin.text,
        ALL,
        precedence_of(desk, bulletin),
        due_at=bulletin.until,
        parent=None,
        is_open=True,
    )


def precedence_of(desk: Desk, bulletin: Bulletin) -> Precedence:
    levels = desk.profile.warnings.levels
    return Precedence[(levels.get(bulletin.level) or next(iter(levels.values()))).precedence.upper()]


def send_again(desk: Desk, warning: Record) -> None:
    """Send the warning again, because a later part changed its precedence or what is in force."""
    place_in_series(desk, warning)
    _spread(desk, warning)


def _send(desk: Desk, warning: Record) -> None:
    is_over = bool(OfficialWarning.of(warning).calls_off)
    for old in place_in_series(desk, warning):
        OfficialWarning.of(old).replaced_by = warning.ref
        end(
            desk,
            old,
            OfficialWarning.Status.CANCELLED
            if is_over and old.status == OfficialWarning.Status.IN_FORCE
            else OfficialWarning.Status.REPLACED,
        )
    warning.holder = ALL
    ownership.note_relayer(desk, warning)
    _spread(desk, warning)


def _spread(desk: Desk, warning: Record) -> None:
    details = OfficialWarning.of(warning)
    last = _last(desk, warning)
    if newer := _newer(desk, warning):
        details.replaced_by = newer.ref
        details.why = Phrase("warning.is-older", ref=newer.ref)
    elif details.calls_off and details.replaces and details.advisory is None:
        details.why = Phrase("warning.ends-all", refs=details.replaces)
    recipients.send(desk, warning, last)
    if newer or details.calls_off:
        _close(desk, warning, OfficialWarning.Status.REPLACED if newer else OfficialWarning.Status.CANCELLED)
    else:
        ends = warning.due_at or desk.now + desk.profile.warnings.lapses_after
        schedules.put(desk, EXPIRES, schedules.once(ends), warning.ref)
        series.await_next(desk, warning)
        notice_owed.ask(desk, warning, last)
        triggers.suggest_activation(desk, warning)
    records.log(desk, warning, "warning-relayed", to=authority.names(desk, recipients.told_of(warning)))


def _confirm_relayed(desk: Desk, warning: Record) -> None:
    key = "warning.relayed" if OfficialWarning.of(warning).awaited else "warning.relayed-unchased"
    says = Phrase(key, ref=warning.ref, precedence=Precedence(warning.precedence).phrase)
    mistakable = warning.open and warning.exercise and not desk.centre.drill
    buttons = [[(Phrase("button.noduff"), f"/noduff {warning.ref}")]] if mistakable else []
    notices.answer(desk, Notice(says, warning, rows=recipients.unreached(desk), buttons=buttons))


def _close(desk: Desk, warning: Record, status: OfficialWarning.Status) -> None:
    chases.stop(desk, warning)
    schedules.cancel(desk, EXPIRES, warning.ref)
    records.set_status(desk, warning, status, is_open=False)


JOBS: dict[str, Job] = {EXPIRES: expire}
