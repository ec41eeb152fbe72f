"""Whether each channel's service can be reached, and telling people when that changes."""

from collections import defaultdict
from datetime import datetime, timedelta

from sqlmodel import col, select

from eoc.core import journal, notices
from eoc.core.addresses import channel_of, is_group
from eoc.core.desk import Desk
from eoc.core.notices import Lane, Notice, Rank
from formats.channels import BY_PHONE, abilities_of
from locales.phrase import Phrase
from storage.tables import Outbound

LONG_OUTAGE = timedelta(minutes=10)


def down_since(desk: Desk, channel: str) -> datetime | None:
    since: datetime | None = desk.recall(notices.LINKS_DOWN, {}).get(channel)
    return since


def is_down(desk: Desk, channel: str) -> bool:
    return down_since(desk, channel) is not None


def went_down(desk: Desk, channel: str, since: datetime) -> None:
    if not is_down(desk, channel):
        desk.remember(notices.LINKS_DOWN, desk.recall(notices.LINKS_DOWN, {}) | {channel: since})
        _tell(desk, channel, "link-down", since)


def came_back(desk: Desk, channel: str) -> None:
    if not (since := down_since(desk, channel)):
        return
    desk.remember(
        notices.LINKS_DOWN,
        {name: at for name, at in desk.recall(notices.LINKS_DOWN).items() if name != channel},
    )
    _tell(desk, channel, "link-back", since)
    if desk.now - since > LONG_OUTAGE:
        _catch_up(desk, channel, since)


def _tell(desk: Desk, channel: str, event: str, since: datetime) -> None:
    with desk.outside_any_exercise():
        says = journal.write(desk, event, link=Phrase(f"link.{channel}"), since=since)
        if not abilities_of(channel).needs_internet:
            notices.alert_operator(desk, says)
            return
        for member in desk.directory.members:
            if other_way := notices.page_of(desk, member) or desk.directory.account_on(BY_PHONE, member):
                news = Notice(
                    Phrase(f"link.telegram.{event}", since=since), rank=Rank.ROUTINE, subject="link"
                )
                notices.post(desk, other_way, news, party=member.party)


def _catch_up(desk: Desk, channel: str, since: datetime) -> None:
    """Each group gets one summary of the records that it missed. Open urgent records keep their cards."""
    waiting = select(Outbound).where(
        Outbound.state == "waiting", Outbound.party != "", col(Outbound.ref).is_not(None)
    )
    missed: defaultdict[tuple[str, bool], list[Outbound]] = defaultdict(list)
    for row in desk.session.exec(waiting.order_by(col(Outbound.id))).all():
        if channel_of(row.chat) == channel and is_group(row.chat) and _is_summarised(desk, row):
            missed[row.chat, row.exercise].append(row)
    for (chat, exercise), rows in missed.items():
        with desk.scope(exercise=exercise):
            for row in rows:
                row.state, row.due_at = "summarised", None
            says = Phrase(
                "link.catch-up",
                since=since,
                until=desk.now,
                refs=list(dict.fromkeys(row.ref for row in rows)),
            )
            notices.post(desk, chat, Notice(says, view="catch-up"), party=rows[0].party)


def _is_summarised(desk: Desk, row: Outbound) -> bool:
    """True for reminders, news of changes, and cards that are closed or not urgent. Not announcements."""
    record = notices.notice_in(desk, row).record
    keeps_card = row.view == "card" and row.lane == Lane.URGENT and record is not None and record.open
    return row.view in ("card", "reminder", "event") and row.remainder is None and not keeps_card
