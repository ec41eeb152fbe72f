"""What is done with a CAP message, from a feed or from a file sent in chat."""

from dataclasses import replace
from datetime import timedelta

from eoc.core import authority, notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.warnings import dropped, proposal, relay
from eoc.warnings.cap import ledger
from eoc.warnings.cap import message as cap
from eoc.warnings.cap.ledger import Trace
from eoc.warnings.cap.message import Message
from eoc.warnings.cap.reading import Reading, understand
from eoc.warnings.kinds import OfficialWarning
from eoc.warnings.ptwc import feed_link
from locales.phrase import Phrase, Refusal
from storage.tables import Record

_RECENT = timedelta(hours=24)


def take(desk: Desk, reading: Reading, *, is_history: bool = False) -> None:
    """Handle a feed's message. `is_history` means that it was there when the feed was first read."""
    message = reading.message
    trace = ledger.trace_of(desk, message)
    if trace and trace.arrived:
        return
    if why_not := _not_for_use(desk, message):
        dropped.note(desk, message, why_not)
        return
    earlier = _earlier(desk, message)
    if trace and not trace.blank_update:
        dropped.note(desk, message, Phrase("cap.overtaken"))
        _take_late(desk, message, trace, earlier)
    elif message.kind == "cancel":
        _cancel(desk, message, earlier, reading.bulletin.text)
    elif not earlier and not reading.bulletin.text:
        dropped.note(desk, message, Phrase("cap.no-warning"))
        ledger.note_blank_update(desk, message)
    elif not earlier and (
        why_not := _of_no_use(desk, reading) or (_is_old(desk, reading) if is_history else None)
    ):
        dropped.note(desk, message, why_not)
        ledger.note(desk, message, [])
    elif why := _doubt(desk, reading, earlier) or (Phrase("cap.why.history") if is_history else None):
        _ask_once(desk, reading, why, earlier)
    else:
        ledger.note(desk, message, [relay.relay(desk, reading.bulletin, earlier)])
        if trace:
            take(desk, _blank_update(reading, trace.blank_update))


def _ask_once(desk: Desk, reading: Reading, why: Phrase, earlier: list[Record]) -> None:
    if feed_link.is_worth_asking(desk, reading, why):
        _propose(desk, reading, why, earlier)
        return
    dropped.note(desk, reading.message, Phrase("ptwc.asked-already"))
    ledger.note(desk, reading.message, earlier)
    for warning in earlier[:1]:
        records.log(
            desk, warning, "bulletin-no-worse", reading.bulletin.text, link=feed_link.link_of(reading.message)
        )


def take_file(desk: Desk, content: bytes) -> bool:
    """False if the file is not CAP. Anyone can edit a file, so it is relayed only if a person confirms it."""
    if not cap.looks_like(content):
        return False
    try:
        reading = understand(cap.read(content), desk.profile)
    except Refusal as refusal:
        notices.answer(desk, Phrase("cap.file.not-passed-on", why=refusal.reason))
        return True
    if authority.may(desk, desk.actor, "warn"):
        notices.answer(desk, _take_sent(desk, reading))
    elif why_not := _not_for_use(desk, reading.message) or _of_no_use(desk, reading):
        notices.answer(desk, Phrase("cap.file.not-passed-on", why=why_not))
    else:  # Keep the file out of the ledger, where it could hide the agency's own message.
        proposal.say_where_it_went(desk, relay.propose(desk, reading.bulletin, Phrase("cap.why.file")))
    return True


def _take_sent(desk: Desk, reading: Reading) -> Notice:
    message, earlier = reading.message, _earlier(desk, reading.message)
    trace = ledger.trace_of(desk, message)
    if trace and (standing := ledger.still_open(desk, trace.warnings)):
        return Notice(Phrase("cap.file.known", ref=standing[0].ref), standing[0])
    why_not = _not_for_use(desk, message)
    if not why_not and earlier and message.kind == "cancel":
        taps = [[(Phrase("cap.button.cancel", ref=old.ref), f"/withdraw {old.ref}")] for old in earlier]
        says = Phrase("cap.file.cancels", ref=earlier[0].ref)
        return Notice(says, earlier[0], reading.bulletin.text, buttons=taps)
    if why_not := why_not or (None if earlier else _of_no_use(desk, reading)):
        return Notice(Phrase("cap.file.not-passed-on", why=why_not))
    why = Phrase("cap.why.seen") if trace else _doubt(desk, reading, earlier) or Phrase("cap.why.file")
    warning = _propose(desk, reading, why, earlier)
    return Notice(Phrase("cap.file.proposed", ref=warning.ref), warning)


def _earlier(desk: Desk, message: Message) -> list[Record]:
    """The open warnings that the message updates or cancels, with those in force first."""
    warnings = ledger.earlier_warnings(desk, message) if message.kind != "alert" else []
    return sorted(warnings, key=lambda warning: warning.status != OfficialWarning.Status.IN_FORCE)


def _blank_update(of: Reading, identifier: str) -> Reading:
    references = [(of.message.sender, of.message.identifier)]
    message = replace(of.message, identifier=identifier, kind="update", references=references, infos=[])
    return replace(of, message=message, bulletin=replace(of.bulletin, text=""))


def _not_for_use(desk: Desk, message: Message) -> Phrase | None:
    if message.status != "actual" and not (message.status == "exercise" and desk.exercise):
        return Phrase("cap.not-real", status=message.status.capitalize())
    return Phrase("cap.no-warning") if message.kind in ("ack", "error") else None


def _of_no_use(desk: Desk, reading: Reading) -> Phrase | None:
    """Why to drop a message that follows no open warning, or None to keep it."""
    bulletin = reading.bulletin
    if reading.message.kind == "cancel" or reading.calls_off:
        return Phrase("cap.cancels-nothing")
    if not bulletin.text:
        return Phrase("cap.no-warning")
    if bulletin.until and bulletin.until <= desk.now:
        return Phrase("cap.expired", at=bulletin.until)
    return reading.why if reading.concerns_us is False else None


def _is_old(desk: Desk, reading: Reading) -> Phrase | None:
    """For a message already in the feed at its first reading. With no end time, its age decides."""
    sent = reading.message.sent
    is_recent = sent is not None and timedelta() <= desk.now - sent < _RECENT
    return None if reading.bulletin.until or is_recent else Phrase("cap.history")


def _doubt(desk: Desk, reading: Reading, earlier: list[Record]) -> Phrase | None:
    if earlier and not reading.bulletin.text:
        return Phrase("cap.why.no-words", ref=earlier[0].ref)
    if earlier and _of_no_use(desk, reading):
        return Phrase("cap.why.may-end", ref=earlier[0].ref)
    if not reading.concerns_us:
        return Phrase("cap.why.where", why=reading.why)
    return Phrase("cap.why.not-public") if reading.message.scope in ("restricted", "private") else None


def _propose(desk: Desk, reading: Reading, why: Phrase, earlier: list[Record]) -> Record:
    bulletin = reading.bulletin
    if not bulletin.text:
        before = OfficialWarning.of(earlier[0])
        bulletin = replace(
            bulletin,
            text=earlier[0].text,
            until=earlier[0].due_at,
            hazard=before.hazard,
            level=before.level,
            areas=before.areas,
        )
    if bulletin.until and bulletin.until <= desk.now:
        bulletin = replace(bulletin, until=None)
    in_force = [old for old in earlier if old.status == OfficialWarning.Status.IN_FORCE]
    warning = relay.propose(desk, bulletin, why, in_force)
    for old in earlier:
        if old.status == OfficialWarning.Status.UNCONFIRMED:
            _replace(desk, old, warning)
    ledger.note(desk, reading.message, [warning, *in_force])
    return warning


def _take_late(desk: Desk, message: Message, trace: Trace, earlier: list[Record]) -> None:
    """Handle a message that arrives after its update. It may be the only link to an open warning."""
    if trace.cancellation is not None:
        _cancel(desk, message, earlier, trace.cancellation)
        return
    later = ledger.still_open(desk, trace.warnings)
    for old in (old for old in earlier if later and old not in later):
        if (
            later[0].status == OfficialWarning.Status.IN_FORCE
            or old.status == OfficialWarning.Status.UNCONFIRMED
        ):
            _replace(desk, old, later[0])
        else:
            OfficialWarning.of(later[0]).replaces = [*OfficialWarning.of(later[0]).replaces, old.ref]
            records.log(desk, later[0], "warning-follows", earlier=old.ref)
    ledger.note(desk, message, [*later, *earlier])


def _cancel(desk: Desk, message: Message, warnings: list[Record], words: str) -> None:
    for warning in warnings:
        relay.cancel(desk, warning, words)
    ledger.note(desk, message, [], words)


def _replace(desk: Desk, old: Record, new: Record) -> None:
    OfficialWarning.of(old).replaced_by = new.ref
    relay.end(desk, old, OfficialWarning.Status.REPLACED)
