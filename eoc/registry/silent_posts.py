"""Which posts arrive without a sound. Urgent posts always have a sound."""

from datetime import timedelta

from sqlmodel import col, select

from eoc.core import resting
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Rank
from eoc.core.precedence import Precedence
from eoc.staffing.kinds import Callout
from eoc.work.kinds import Task
from storage.tables import Approval, Outbound, Record

_MINUTES_BETWEEN_REMINDERS = 30


def is_silent(desk: Desk, row: Outbound) -> bool:
    if _says_all_is_well(row):
        return True
    if not row.party or _is_urgent(desk, row):
        return False
    return _is_a_copy(row) or _is_asleep(desk, row.chat) or _follows_a_reminder(desk, row)


def _says_all_is_well(row: Outbound) -> bool:
    """News that ordinary work was acknowledged or closed need not interrupt a group or a task's assigner."""
    all_is_well = row.rank > Rank.URGENT and row.says.key in ("event.acknowledged", "event.closed")
    return all_is_well and (is_group(row.chat) or (row.ref or "").startswith(Task.letter))


def _is_a_copy(row: Outbound) -> bool:
    """The post repeats another: a chart follows its digest, and a decider gets a private card too."""
    is_for_a_decider = row.view == "card" and row.rank <= Rank.URGENT and row.party.startswith("groups:")
    return row.view == "chart" or is_for_a_decider


def _is_asleep(desk: Desk, chat: str) -> bool:
    directory = desk.directory
    if reader := directory.by_account.get(chat):
        return resting.is_resting(desk, reader)
    group = directory.group_at(chat)
    members = directory.members_of(group.audience) if group else []
    return resting.is_night(desk) and all(member.id not in directory.on_shift for member in members)


def _follows_a_reminder(desk: Desk, row: Outbound) -> bool:
    """In each half hour, only the first reminder to a person rings."""
    if row.view != "reminder" or is_group(row.chat):
        return False
    since = desk.now.replace(second=0, microsecond=0) - timedelta(
        minutes=desk.now.minute % _MINUTES_BETWEEN_REMINDERS
    )
    sent = select(Outbound.id).where(
        col(Outbound.sent_at) >= since, Outbound.chat == row.chat, Outbound.view == "reminder"
    )
    return desk.session.exec(sent.limit(1)).first() is not None


def _is_urgent(desk: Desk, row: Outbound) -> bool:
    """Decisions are sent first, but are urgent only if their record is. A call-out must wake people."""
    record = desk.session.get(Record, row.ref) if row.ref else None
    if record and record.kind == Callout.letter:
        return True
    is_a_calm_decision = (
        record
        and not Precedence(record.precedence).urgent
        and desk.session.get(Approval, (record.ref, record.version))
    )
    return row.rank <= Rank.URGENT and not is_a_calm_decision
