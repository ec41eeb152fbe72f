"""Sending a failed text again, less and less often, for as long as it matters."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlmodel import col, select, update

from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Lane, Rank
from eoc.core.precedence import Precedence
from eoc.warnings.kinds import OfficialWarning
from formats.channels import BY_PHONE
from storage.tables import Outbound, Record

_FIRST_WAIT = timedelta(seconds=30)
_LONGEST_WAIT = {Lane.URGENT: timedelta(minutes=2), Lane.ORDINARY: timedelta(minutes=15)}
# Each try that reaches the carrier costs money, so these waits are longer.
_WAITS_AFTER_PAYING = [timedelta(minutes=minutes) for minutes in (2, 6, 20, 60)]
_ANSWER_MATTERS_FOR = timedelta(hours=1)
_NEWS_MATTERS_FOR = timedelta(hours=24)
_ASKING = ("card", "reminder")
_MOST_PER_TICK = 200
_IS_A_TEXT = col(Outbound.chat).startswith(f"{BY_PHONE}:")


def plan(desk: Desk, row: Outbound, *, failures: int, paid: int) -> None:
    """Set the time of the next try. `paid` counts failures at the carrier; it is 0 if this was not one."""
    if paid:
        wait = _WAITS_AFTER_PAYING[:paid][-1]
    else:
        wait = min(_FIRST_WAIT * 2 ** min(failures - 1, 10), _LONGEST_WAIT[Lane(row.lane)])
    if paid > 1:  # Retries to a phone that is off must not use the budget kept for a new Flash.
        row.rank = max(row.rank, Rank.ANSWER)
    row.state, row.remainder = "failed", None
    row.due_at = None if row.rank == Rank.STRANGER else desk.now + wait


def hurry(desk: Desk, chat: str = "") -> None:
    """Make the planned retries due now, for all phones or for one, because texts are arriving again."""
    planned = (col(Outbound.due_at) > desk.now, col(Outbound.chat) == chat if chat else _IS_A_TEXT)
    desk.session.exec(update(Outbound).where(*planned).values(due_at=desk.now))


def due(desk: Desk) -> Sequence[Outbound]:
    if not desk.centre.sms:
        return []
    found = select(Outbound).where(col(Outbound.due_at) <= desk.now, _IS_A_TEXT)
    return desk.session.exec(found.order_by(col(Outbound.due_at)).limit(_MOST_PER_TICK)).all()


def resend(desk: Desk, row: Outbound) -> None:
    """The text is worded again, so it shows the record's current state."""
    row.due_at = None
    if not _still_matters(desk, row):
        return
    if row.view == "reminder" and _is_behind_its_card(desk, row):
        row.due_at = desk.now + _LONGEST_WAIT[Lane(row.lane)]
    else:
        row.state, row.remainder = "waiting", None


def ends_at(desk: Desk, row: Outbound) -> datetime | None:
    """When the notice becomes out of date, if that is known."""
    record = _record_of(desk, row)
    is_warning = record is not None and record.kind == OfficialWarning.letter and record.open
    return row.expires_at or (record.due_at if record and is_warning else None)


def is_overtaken(desk: Desk, row: Outbound) -> bool:
    """A warning must not reach a phone after it has ended, or after the one that replaced it."""
    record = _record_of(desk, row)
    return record is not None and record.kind == OfficialWarning.letter and _has_ended_since(record, row)


def _still_matters(desk: Desk, row: Outbound) -> bool:
    record, reader = _record_of(desk, row), desk.directory.by_account.get(row.chat)
    if reader is None or (row.expires_at and row.expires_at <= desk.now):
        return False
    if (record and _has_ended_since(record, row)) or _has_a_newer(desk, row) or _came_another_way(desk, row):
        return False
    if _was_asked_since(desk, row):
        return False
    if row.party and record and record.open and Precedence(record.precedence).urgent:
        return True
    return desk.now - row.created_at < (_NEWS_MATTERS_FOR if row.party else _ANSWER_MATTERS_FOR)


def _has_ended_since(record: Record, row: Outbound) -> bool:
    """A record that is created closed, such as the news that a warning is over, still gets its card."""
    ended_at: datetime = Details.of(record).status_at or record.filed_at
    return row.view in _ASKING and not record.open and ended_at > row.created_at


def _is_behind_its_card(desk: Desk, row: Outbound) -> bool:
    """The record's card is still unsent, so this reminder would only repeat it."""
    is_untold = (col(Outbound.state) == "waiting") | col(Outbound.due_at).is_not(None)
    card = select(Outbound.id).where(
        Outbound.ref == row.ref, Outbound.chat == row.chat, Outbound.view == "card"
    )
    return desk.session.exec(card.where(is_untold)).first() is not None


def _was_asked_since(desk: Desk, row: Outbound) -> bool:
    """Skip a reminder if a card or reminder went since. Never skip a card: its reminder may still fail."""
    sent = select(Outbound.id).where(
        Outbound.ref == row.ref,
        Outbound.chat == row.chat,
        Outbound.id != row.id,
        Outbound.state == "sent",
        col(Outbound.view).in_(_ASKING),
        col(Outbound.sent_at) > row.created_at,
    )
    return row.view == "reminder" and desk.session.exec(sent).first() is not None


def _has_a_newer(desk: Desk, row: Outbound) -> bool:
    newer = select(Outbound.id).where(
        Outbound.id > row.id, Outbound.chat == row.chat, Outbound.subject == row.subject
    )
    return bool(row.subject) and desk.session.exec(newer).first() is not None


def _came_another_way(desk: Desk, row: Outbound) -> bool:
    """Never true for a reminder, which is texted because the chat message got no answer."""
    accounts = set(desk.directory.by_account[row.chat].accounts) - {row.chat}
    if row.view == "reminder" or not accounts or not row.party:
        return False
    copies = select(Outbound.chat, Outbound.party).where(
        Outbound.ref == row.ref,
        Outbound.created_at >= row.created_at,
        Outbound.state == "sent",
        Outbound.view == row.view,
        Outbound.says == row.says,
        Outbound.quote == row.quote,
    )
    return any(
        chat in accounts or (is_group(chat) and party == row.party)
        for chat, party in desk.session.exec(copies)
    )


def _record_of(desk: Desk, row: Outbound) -> Record | None:
    return desk.session.get(Record, row.ref) if row.ref else None
