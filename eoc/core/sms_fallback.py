"""Sending by SMS too, when Telegram has not taken something or a person has not answered."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from sqlmodel import col, select

from eoc.core import channel_status, notices, resting
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kinds import Details
from eoc.core.notices import Lane, Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from formats.channels import BY_INTERNET, BY_PHONE
from storage.tables import Outbound

_MOST_PER_TICK = 200


def due(desk: Desk) -> Sequence[Outbound]:
    if not desk.centre.sms:
        return []
    found = select(Outbound).where(
        col(Outbound.due_at) <= desk.now, ~col(Outbound.chat).startswith(f"{BY_PHONE}:")
    )
    return desk.session.exec(
        found.order_by(col(Outbound.due_at), col(Outbound.id)).limit(_MOST_PER_TICK)
    ).all()


def fall_back(desk: Desk, row: Outbound) -> None:
    """An urgent notice is texted once it has waited too long. Others are texted only if Telegram is down."""
    urgent = row.lane == Lane.URGENT
    if row.state == "waiting" and not urgent and not channel_status.is_down(desk, BY_INTERNET):
        row.due_at = desk.now + desk.centre.fall_back_after
        return
    row.due_at = None
    if row.state != "waiting" or (row.expires_at and row.expires_at <= desk.now):
        return
    party, reader = Party(row.party), desk.directory.by_account.get(row.chat)
    people = [reader] if reader else desk.directory.answering_for(party, desk.now)
    # People signed in on the local network already have the notice.
    unreached = [member for member in people if urgent or not notices.page_of(desk, member)]
    with desk.scope(exercise=row.exercise):
        _text(desk, unreached, party, notices.notice_in(desk, row), row)


def remind_too(desk: Desk, parties: Iterable[Party], reminder: Notice) -> None:
    """A text cannot be silent, so somebody who is resting gets one only for an urgent matter."""
    is_urgent = reminder.record is not None and Precedence(reminder.record.precedence).urgent
    for party in parties if desk.centre.sms else ():
        people = desk.directory.answering_for(party, desk.now)
        _text(
            desk,
            [one for one in people if is_urgent or not resting.is_resting(desk, one)],
            party,
            reminder,
            None,
        )


def _text(
    desk: Desk, people: Iterable[Member], party: Party, notice: Notice, original: Outbound | None
) -> None:
    """Text each person once, even if the notice waits in several chats, and each kind of reminder once."""
    for member in people:
        if not (number := desk.directory.account_on(BY_PHONE, member)):
            continue
        same = select(Outbound).where(
            Outbound.ref == (notice.record and notice.record.ref), Outbound.chat == number
        )
        if original and notice.view != "reminder":
            same = same.where(Outbound.created_at >= original.created_at, Outbound.says == notice.says)
        elif notice.record and (renewed_at := Details.of(notice.record).renewed_at):
            same = same.where(Outbound.created_at >= renewed_at)
        earlier = desk.session.exec(same.where(Outbound.view == notice.view, Outbound.quote == notice.quote))
        if not any(row.says.key == notice.says.key and row.state != "dropped" for row in earlier):
            _post_copy(desk, number, notice, party, original.created_at if original else desk.now)


def _post_copy(desk: Desk, number: str, notice: Notice, party: Party, made_at: datetime) -> None:
    """The copy has the original's time, so that if the copy fails, the original is not queued again."""
    with desk.scope(now=made_at):
        notices.post(desk, number, notice, party=party)
