"""Texts from unknown numbers. Any of them may be a call for help, so a person reads each one."""

from datetime import timedelta

from eoc.core import chases, danger, danger_marks, notices, records
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work import messages, notes
from eoc.work.kinds import Report
from locales.phrase import Phrase, Refusal
from storage.tables import Record

ONE_REPLY_IN = timedelta(hours=24)
MOST_REPLIES_AN_HOUR = 10
_SHORTEST_NUMBER = 8
"""In digits, with the country code. A shorter sender, or one with letters, is a machine that may reply."""
_REPLIES = "sms.auto-replies"
_ALARMS = "sms.alarms"


def hold(desk: Desk, number: str, text: str) -> None:
    # The public does not know that there is an exercise.
    if desk.exercise and not desk.centre.drill:
        desk.file_under(None, False)
    if earlier := _open_alarm_from(desk, number):
        notes.add(desk, earlier, text)
        if (signs := danger.signs_in(desk.profile, text)) and earlier.status == Report.Status.ACKNOWLEDGED:
            messages.sound_alarm(desk, earlier, signs)
    else:
        _hold_new(desk, number, text)
    if _may_reply(desk, number):
        notices.answer(desk, Phrase("sms.held"))


def file(desk: Desk, record: Record, precedence: Precedence | None = None) -> None:
    """Take it as a report, for the unit that gets reports."""
    details = Report.of(record)
    if not details.held:
        raise Refusal("refused.not-for-this", ref=record.ref)
    messages.require_may_route(desk, record)
    chases.stop(desk, record)
    record.holder = Party.unit(desk.profile.procedure.messages_to)
    if precedence is not None:
        danger_marks.set_by_a_person(record, precedence, may_lower=True)
    messages.await_acknowledgement(record)
    details.held = False
    details.filed_by = desk.actor.name
    holder, level = desk.directory.name_of(Party(record.holder)), Precedence(record.precedence).phrase
    records.announce(desk, record, "filed-from-held", holder=holder, precedence=level)
    messages.deliver(desk, record)


def is_phone(number: str) -> bool:
    return number.removeprefix("+").isdigit() and len(number.removeprefix("+")) >= _SHORTEST_NUMBER


def _hold_new(desk: Desk, number: str, text: str) -> None:
    precedence, alarm = danger_marks.weigh(desk, text, None, Precedence.PRIORITY)
    record = records.create(
        desk,
        Report(sender=number, contact=number, medium=desk.origin.channel, held=True, alarm=alarm),
        Report.Status.UNCONFIRMED,
        text,
        Party.unit(desk.profile.procedure.unknown_senders_to),
        precedence,
    )
    messages.deliver(desk, record)
    if alarm:
        still_open = {
            one: ref for one, ref in desk.recall(_ALARMS, {}).items() if records.get(desk, ref).open
        }
        desk.remember(_ALARMS, still_open | {number: record.ref})


def _open_alarm_from(desk: Desk, number: str) -> Record | None:
    """A number has one open alarm at a time, so that it cannot flood the centre. Later texts become notes."""
    record = records.get(desk, ref) if (ref := desk.recall(_ALARMS, {}).get(number)) else None
    return record if record and record.open and Precedence(record.precedence).urgent else None


def _may_reply(desk: Desk, number: str) -> bool:
    """Replies are limited, so that the bot cannot loop with another machine or use up the SMS budget."""
    replied = {to: at for to, at in desk.recall(_REPLIES, {}).items() if desk.now - at < ONE_REPLY_IN}
    this_hour = sum(desk.now - at < timedelta(hours=1) for at in replied.values())
    if not is_phone(number) or number in replied or this_hour >= MOST_REPLIES_AN_HOUR:
        return False
    desk.remember(_REPLIES, replied | {number: desk.now})
    return True
