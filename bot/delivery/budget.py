"""The SMS budget per hour and minute, counted in the database. A share is kept for urgent texts."""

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
# Slightly over a minute, because the phone starts counting later than the bot.
MINUTE = timedelta(seconds=62)
# Texts are never edited, so announcements about a link can use the EDIT rank.
ANNOUNCEMENT = Rank.EDIT

# A text may go if total spending stays within this per cent. An unlisted rank uses the next listed one.
SHARES = {Rank.FLASH: 100, Rank.URGENT: 95, Rank.ANSWER: 75, Rank.STRANGER: 70}
# With 28 segments a minute, this keeps 6 for a Flash, which is enough for the longest text.
SHARES_OF_A_MINUTE = {Rank.FLASH: 100, Rank.URGENT: 80, Rank.ANSWER: 65, Rank.STRANGER: 50}
# The most that each of these ranks may spend by itself, in per cent of the hour's budget.
CAPS = {ANNOUNCEMENT: 20, Rank.STRANGER: 5}

_SHORT_UNTIL = "sms.budget-short-until"


class Shortfall(NamedTuple):
    rank: Rank
    wait: timedelta


class Holds:
    """While a text waits for segments, less urgent texts wait too. Times are on a monotonic clock."""

    def __init__(self) -> None:
        self._until: dict[Rank, float] = {}

    def add(self, shortfall: Shortfall, now: float) -> None:
        # Replace the dict instead of changing it, because another thread may be reading it.
        self._until = self._until | {shortfall.rank: now + shortfall.wait.total_seconds()}

    def wait(self, rank: Rank, now: float) -> float:
        ahead = (at for held, at in self._until.items() if held == rank or (held < rank and held not in CAPS))
        return max(ahead, default=now) - now


def is_announcement(row: Outbound) -> bool:
    return row.subject == "link"


def shortfall(desk: Desk, text: SentText, tariff: Tariff) -> Shortfall | None:
    """How long this text must wait before it is checked again. None if it can go now."""
    rank = Rank(text.rank)
    recent = select(SentText).where(SentText.at > desk.now - HOUR, SentText.id != text.id)
    tried = desk.session.exec(recent.order_by(col(SentText.at).desc())).all()
    free_at = _paid_for_at(desk, text, tried, tariff.segments_per_hour)
    if not free_at and tariff.segments_per_minute:
        lately = [each for each in tried if each.at > desk.now - MINUTE]
        allowed = _share(SHARES_OF_A_MINUTE, rank, tariff.segments_per_minute)
        free_at = _free_at(lately, text.segments, allowed, MINUTE)
    # Check again within a minute: segments become free sooner if a text is reported as unsent.
    return Shortfall(rank, min(free_at - desk.now, MINUTE)) if free_at else None


def _paid_for_at(desk: Desk, text: SentText, tried: Sequence[SentText], per_hour: int) -> datetime | None:
    """When the hour's budget allows this text; None for now. Tells the operator if the budget runs out."""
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
    """A text larger than its whole allowance is sent when the window is empty."""
    for text in newest_first:
        needed += text.segments
        if needed > allowed:
            return text.at + window
    return None


def _tell_operator_once(desk: Desk, per_hour: int, free_at: datetime) -> None:
    """Repeats only after an hour in which no text waited. The notice is urgent, so it can still go by SMS."""
    short_until = desk.recall(_SHORT_UNTIL)
    desk.remember(_SHORT_UNTIL, max(free_at, short_until or free_at))
    if short_until and desk.now < short_until + HOUR:
        return
    with desk.outside_any_exercise():
        says = Phrase("sms.budget-spent", most=per_hour, at=free_at)
        notices.tell(desk, notices.operator(desk), Notice(says, rank=Rank.URGENT))
