"""The outbox's transactions: what is waiting, the next parcel for a lane, and how its sending went."""

import hashlib
import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from typing import NamedTuple

from sqlmodel import col, func, select, update

from bot.channels.channel import Parcel, Tariff
from bot.database_faults import is_outage
from bot.delivery import budget, packing, texting
from bot.delivery.budget import Shortfall
from eoc.chats import reachability, sms_receipts, sms_resending, sms_sent_words
from eoc.core import channel_status, journal, notices
from eoc.core.addresses import channel_of, is_group, whole_chat
from eoc.core.desk import Desk
from eoc.core.notices import Lane, Rank
from eoc.registry import silent_posts
from formats import gsm
from formats.channels import SMS
from locales.phrase import Phrase
from storage.tables import Outbound, Posted, Record, SentText
from views.core.post import Post

log = logging.getLogger(__name__)

Packer = Callable[[Sequence[Outbound]], packing.Pack]

# The gateway cannot change a text. After this time, it is better to resend the text with its true age.
_LONGEST_ON_ITS_WAY = timedelta(hours=1)
_LONGEST_WHILE_DOWN = timedelta(minutes=10)
_MOST_CONSIDERED = 200
_MOST_SUMMARISED = 2000
_MOST_STRANGERS_WAITING = 100


class Queue(NamedTuple):
    """The notices waiting in one lane of one chat."""

    chat: str
    lane: str
    rank: Rank

    @property
    def key(self) -> tuple[str, str]:
        return self.chat, self.lane


@dataclass(frozen=True)
class Dispatch:
    """A parcel that is being sent, with everything to record once it is delivered."""

    parcel: Parcel
    row_ids: list[int]
    later_parts: list[Post]
    posted: Posted
    shown: str
    """The fingerprint of the record as its card shows it."""


def queues(desk: Desk, gathering: bool = False) -> list[Queue]:
    """Most urgent first, then oldest first."""
    rank, oldest = func.min(Outbound.rank), func.min(Outbound.id)
    waiting = select(Outbound.chat, Outbound.lane, rank).where(Outbound.state == "waiting")
    if gathering:
        waiting = waiting.where((col(Outbound.view) != "reminder") | (col(Outbound.rank) == Rank.FLASH))
    found = desk.session.exec(waiting.group_by(col(Outbound.chat), col(Outbound.lane)).order_by(rank, oldest))
    return [
        Queue(chat, lane, Rank(best)) for chat, lane, best in found if not _awaits_catch_up(desk, chat, lane)
    ]


def _awaits_catch_up(desk: Desk, chat: str, lane: str) -> bool:
    """A group's backlog must not be sent until the link is marked as up again."""
    return lane != Lane.URGENT and is_group(chat) and channel_status.is_down(desk, channel_of(chat))


def recent_sends(desk: Desk, within: timedelta) -> list[tuple[str, timedelta]]:
    """The chat and the age of each recent post."""
    sent = (
        select(Outbound.chat, col(Outbound.sent_at))
        .where(col(Outbound.sent_at) > desk.now - within)
        .distinct()
    )
    found = desk.session.exec(sent.order_by(col(Outbound.sent_at)))
    return [(chat, max(desk.now - at, timedelta())) for chat, at in found if at]


def next_dispatch(desk: Desk, queue: Queue, longest: int, spare: int | None) -> Dispatch | None:
    return _next(desk, queue, lambda rows: packing.pack(desk, rows, longest, spare))


def next_text(desk: Desk, queue: Queue, tariff: Tariff) -> Dispatch | Shortfall | None:
    """Charges the budget before sending, so that texts sent at the same time cannot overspend together."""
    dispatch = _next(desk, queue, lambda rows: texting.pack(desk, rows, tariff))
    if dispatch is None:
        return None
    rows = [desk.session.get_one(Outbound, row_id) for row_id in dispatch.row_ids]
    first, words = rows[0], dispatch.parcel.post.text
    # The id omits the words, which include a changing age. It changes after a failure, or the phone skips it.
    try_of_part = f"{first.sent_at} {len(sms_receipts.failures_of(desk, first))} {len(dispatch.later_parts)}"
    identity = f"{first.chat} {first.created_at.timestamp()} {dispatch.row_ids} {try_of_part}"
    text = SentText(
        id=hashlib.sha256(identity.encode()).hexdigest()[:24],
        chat=first.chat,
        row_ids=dispatch.row_ids,
        rank=budget.ANNOUNCEMENT if budget.is_announcement(first) else min(first.rank, queue.rank),
        segments=gsm.segments(words),
        at=desk.now,
    )
    if shortfall := budget.shortfall(desk, text, tariff):
        if shortfall.rank is budget.ANNOUNCEMENT:
            first.rank = shortfall.rank  # So that it does not block other texts in its chat.
        return shortfall
    desk.session.merge(text)
    parcel = replace(dispatch.parcel, id=text.id, rank=Rank(text.rank), good_for=_good_for(desk, rows))
    return replace(dispatch, parcel=parcel)


def _good_for(desk: Desk, rows: Sequence[Outbound]) -> timedelta:
    longest = _LONGEST_WHILE_DOWN if channel_status.is_down(desk, SMS) else _LONGEST_ON_ITS_WAY
    return min([longest, *(end - desk.now for row in rows if (end := sms_resending.ends_at(desk, row)))])


def delivered(desk: Desk, dispatch: Dispatch, message_id: str) -> None:
    posted = dispatch.posted
    remainder = packing.stored(dispatch.later_parts, posted.version) or None
    sent = update(Outbound).where(col(Outbound.id).in_(dispatch.row_ids))
    desk.session.exec(
        sent.values(state="waiting" if remainder else "sent", remainder=remainder, sent_at=desk.now)
    )
    if dispatch.parcel.id:
        sms_sent_words.keep(desk, dispatch.parcel.chat, dispatch.parcel.post.text, message_id)
        sms_receipts.accepted(desk, dispatch.parcel.id)
    if dispatch.parcel.replaces:
        return
    posted.message_id = message_id
    desk.session.merge(posted)
    record = desk.session.get(Record, posted.card_of) if posted.card_of else None
    if record and journal.fingerprint(record) != dispatch.shown:
        notices.refresh_cards(desk, record)  # The record changed while its card was being sent.


def rejected(desk: Desk, dispatch: Dispatch, why: str) -> None:
    for row_id in dispatch.row_ids:
        row = desk.session.get_one(Outbound, row_id)
        if row.state != "waiting":
            continue
        if row.view == "edit":
            row.state = "dropped"
        elif len(dispatch.row_ids) > 1:
            row.error = why  # Each row is now sent alone, to find the one that is rejected.
        else:
            _give_up(desk, row, why)


def _next(desk: Desk, queue: Queue, pack: Packer) -> Dispatch | None:
    if queue.rank is Rank.STRANGER:
        _shed_strangers(desk)
    rows = _waiting_in(desk, queue)
    for row in packing.overtaken(desk, rows):
        row.state = "dropped"
    rows = [row for row in rows if row.state == "waiting"]
    # A send slot granted to one rank must not be used by a less urgent rank.
    if not rows or rows[0].rank > queue.rank:
        return None
    try:
        packed = pack(rows)
    except Exception as error:
        if is_outage(error):
            raise
        return _alone(desk, packing.first_of(rows), pack)
    return _dispatch(desk, packed)


def _waiting_in(desk: Desk, queue: Queue) -> Sequence[Outbound]:
    """The first rows of a lane, in sending order. If a reminder is first, also the lane's other reminders."""
    waiting = (
        select(Outbound)
        .where(Outbound.state == "waiting", Outbound.chat == queue.chat, Outbound.lane == queue.lane)
        .order_by(col(Outbound.rank), col(Outbound.id))
    )
    rows = desk.session.exec(waiting.limit(_MOST_CONSIDERED)).all()
    if len(rows) < _MOST_CONSIDERED or rows[0].view != "reminder":
        return rows
    reminders = desk.session.exec(waiting.where(Outbound.view == "reminder").limit(_MOST_SUMMARISED))
    return list({row.id: row for row in (*rows, *reminders)}.values())


def _shed_strangers(desk: Desk) -> None:
    """Drops the oldest answers to strangers. They are sent slowly, and a long queue slows all the others."""
    theirs = (col(Outbound.state) == "waiting", col(Outbound.rank) == Rank.STRANGER)
    older = (
        select(Outbound.id).where(*theirs).order_by(col(Outbound.id).desc()).offset(_MOST_STRANGERS_WAITING)
    )
    desk.session.exec(update(Outbound).where(col(Outbound.id).in_(older)).values(state="dropped"))


def _alone(desk: Desk, row: Outbound, pack: Packer) -> Dispatch | None:
    """Packing failed, so try this row alone. If that fails too, give it up so that it blocks no other row."""
    try:
        return _dispatch(desk, pack([row]))
    except Exception as error:
        if is_outage(error):
            raise
        log.exception("Could not word outbox row %d", row.id)
        _give_up(desk, row, type(error).__name__)
        return None


def _give_up(desk: Desk, row: Outbound, why: str) -> None:
    reachability.undeliverable(desk, row, why)
    if not row.says.key.startswith("fault."):
        notices.alert_operator(desk, Phrase("fault.not-sent", number=row.id, ref=row.ref or "–"), why)


def _dispatch(desk: Desk, packed: packing.Pack) -> Dispatch | None:
    row, alone = packed.rows[0], len(packed.rows) == 1
    whole = alone and len(packed.parts) == 1 and row.remainder is None
    if row.view == "edit" and not whole:
        row.state = "dropped"  # The card no longer fits one message. Changes are still sent as news.
        return None
    is_kept_current = whole and row.view == "card" and channel_of(row.chat) != SMS
    record = desk.session.get(Record, row.ref) if is_kept_current and row.ref else None
    parcel = Parcel(
        row.chat,
        packed.parts[0],
        reply_to=row.message_id if row.view != "edit" and alone and row.remainder is None else "",
        replaces=row.message_id if row.view == "edit" else "",
        urgent=row.lane == Lane.URGENT,
        silent=all(silent_posts.is_silent(desk, each) for each in packed.rows),
    )
    posted = Posted(
        chat=whole_chat(row.chat),
        message_id="",
        refs=packed.refs,
        version=packed.version,
        card_of=record.ref if record else None,
        asks=(row.extras or {}).get("asks"),
    )
    shown = journal.fingerprint(record) if record else ""
    return Dispatch(parcel, [each.id for each in packed.rows], packed.parts[1:], posted, shown)
