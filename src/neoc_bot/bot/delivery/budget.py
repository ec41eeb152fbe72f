"""The hour's SMS segments, with a share kept for what is urgent. The count is in the database."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlmodel import col, select

from neoc_bot.eoc import notices
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice, Rank
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Outbound, SentText

HOUR = timedelta(hours=1)
# No text is ever edited, so the rank of edits is free for announcements about a link.
ANNOUNCEMENT = Rank.EDIT

# In per cent of the budget: how much may be spent once each rank, or one before it, has had its text.
SHARES = {Rank.FLASH: 100, Rank.URGENT: 95, Rank.ANSWER: 75, Rank.STRANGER: 70}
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


def shortfall(desk: Desk, text: SentText, per_hour: int) -> Shortfall | None:
    """How long this text must wait, if it must. The operator is told when the budget first runs out."""
    rank = Rank(text.rank)
    recent = select(SentText).where(SentText.at > desk.now - HOUR, SentText.id != text.id)
    spent = desk.session.exec(recent.order_by(col(SentText.at).desc())).all()
    share = next(share for last, share in SHARES.items() if rank <= last)
    if free_at := _free_at(spent, text.segments, per_hour * share // 100):
        _tell_operator_once(desk, per_hour, free_at)
    elif rank in CAPS:
        own = [each for each in spent if each.rank == rank]
        free_at = _free_at(own, text.segments, per_hour * CAPS[rank] // 100)
    return Shortfall(rank, min(free_at - desk.now, HOUR)) if free_at else None


def _free_at(newest_first: Sequence[SentText], needed: int, allowed: int) -> datetime | None:
    """A text larger than its whole allowance goes when nothing else has for an hour."""
    for text in newest_first:
        needed += text.segments
        if needed > allowed:
            return text.at + HOUR
    return None


def _tell_operator_once(desk: Desk, per_hour: int, free_at: datetime) -> None:
    """Again only after an hour in which nothing waited. It is urgent, so that it can itself go by SMS."""
    short_until = desk.recall(_SHORT_UNTIL)
    desk.remember(_SHORT_UNTIL, max(free_at, short_until or free_at))
    if short_until and desk.now < short_until + HOUR:
        return
    desk.exercise = desk.centre.drill  # The budget is real, whatever is being practised.
    says = Phrase("sms.budget-spent", most=per_hour, at=free_at)
    notices.tell(desk, notices.operator(desk), Notice(says, rank=Rank.URGENT))
