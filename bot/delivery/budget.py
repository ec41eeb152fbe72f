"""The SMS segments of each hour and minute, with a share kept for what is urgent. The database counts."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlmodel import col, select

from bot.channels.channel import Tariff
from eoc.chats.sms_receipts import Outcome
from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from locales.phrase import Phrase
from storage.tables import Outbound, SentText

HOUR = timedelta(hours=1)
# A little long, as the phone starts to count after we do.
MINUTE = timedelta(seconds=62)
# No text is ever edited, so the rank of edits is free for announcements about a link.
ANNOUNCEMENT = Rank.EDIT

# In per cent of the budget: how much may be spent once each rank, or one before it, has had its text.
SHARES = {Rank.FLASH: 100, Rank.URGENT: 95, Rank.ANSWER: 75, Rank.STRANGER: 70}
# Of 28 in a minute, this keeps 6 for a Flash: the longest text.
SHARES_OF_A_MINUTE = {Rank.FLASH: 100, Rank.URGENT: 80, Rank.ANSWER: 65, Rank.STRANGER: 50}
# The most that these may spend themselves.
CAPS = {ANNOUNCEMENT: 20, Rank.STRANGER: 5}

_SHORT_UNTIL = "sms.budget-short-until"


class Shortfall(NamedTuple):
    rank: Rank
    wait: timedelta


class Holds:
    """While a text waits for segments, nothing behind it takes them. Times are on any steady clock."""

    def __init__(self) -> None:
        self._until: dict[Rank, float] = {}

    def add(self, shortfall: Shortfall, now: float) -> None:
        # Replaced whole, as another thread may be reading it.
        self._until = self._until | {shortfall.rank: now + shortfall.wait.total_seconds()}

    def wait(self, rank: Rank, now: float) -> float:
        ahead = (at for held, at in self._until.items() if held == rank or (held < rank and held not in CAPS))
        return max(ahead, default=now) - now


def is_announcement(row: Outbound) -> bool:
    return row.subject == "link"


def shortfall(desk: Desk, text: SentText, tariff: Tariff) -> Shortfall | None:
    """How long this text must wait before it is asked about again, if it must wait."""
    rank = Rank(text.rank)
    recent = select(SentText).where(SentText.at > desk.now - HOUR, SentText.id != text.id)
    tried = desk.session.exec(recent.order_by(col(SentText.at).desc())).all()
    free_at = _paid_for_at(desk, text, tried, tariff.segments_per_hour)
    if not free_at and tariff.segments_per_minute:
        lately = [each for each in tried if each.at > desk.now - MINUTE]
        allowed = _share(SHARES_OF_A_MINUTE, rank, tariff.segments_per_minute)
        free_at = _free_at(lately, text.segments, allowed, MINUTE)
    # Segments may come free sooner, if texts turn out not to have left.
    return Shortfall(rank, min(free_at - desk.now, MINUTE)) if free_at else None


def _paid_for_at(desk: Desk, text: SentText, tried: Sequence[SentText], per_hour: int) -> datetime | None:
    """The operator is told when the hour's budget first runs out."""
    rank, spent = Rank(text.rank), [each for each in tried if each.outcome != Outcome.UNSENT]
    if free_at := _free_at(spent, text.segments, _share(SHARES, rank, per_hour), HOUR):
        _tell_operator_once(desk, per_hour, free_at)
    elif rank in CAPS:
        own = [each for each in spent if each.rank == rank]
        free_at = _free_at(own, text.segments, per_hour * CAPS[rank] // 100, HOUR)
    return free_at


def _share(shares: dict[Rank, int], rank: Rank, whole: int) -> int:
    return whole * next(share for last, share in shares.items() if rank <= last) // 100


def _free_at(
    newest_first: Sequence[SentText], needed: int, allowed: int, window: timedelta
) -> datetime | None:
    """A text larger than its whole allowance goes when the window is empty."""
    for text in newest_first:
        needed += text.segments
        if needed > allowed:
            return text.at + window
    return None


def _tell_operator_once(desk: Desk, per_hour: int, free_at: datetime) -> None:
    """Again only after an hour in which nothing waited. It is urgent, so that it can itself go by SMS."""
    short_until = desk.recall(_SHORT_UNTIL)
    desk.remember(_SHORT_UNTIL, max(free_at, short_until or free_at))
    if short_until and desk.now < short_until + HOUR:
        return
    with desk.outside_any_exercise():
        says = Phrase("sms.budget-spent", most=per_hour, at=free_at)
        notices.tell(desk, notices.operator(desk), Notice(says, rank=Rank.URGENT))
