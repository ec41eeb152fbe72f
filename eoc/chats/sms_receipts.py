"""The delivery status of each text. A carrier's report may come twice, or before the gateway's answer."""

from collections.abc import Sequence
from datetime import timedelta
from enum import StrEnum
from itertools import takewhile

from sqlmodel import col, select

from eoc.chats import reachability, sms_resending
from eoc.core import channel_status, notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from formats.channels import BY_PHONE
from locales.phrase import Phrase
from storage.tables import Outbound, SentText


class Outcome(StrEnum):
    """In the order in which they can follow each other."""

    UNKNOWN = ""
    QUEUED = "queued"
    """The gateway holds the text because it has no link to the carrier."""
    LEFT = "left"
    UNSENT = "unsent"
    """The text never left the gateway, so it cost nothing."""
    FAILED = "failed"
    """The text left the gateway but did not reach the phone."""
    DELIVERED = "delivered"


FAILURES = (Outcome.UNSENT, Outcome.FAILED)
AWAITED_FOR = timedelta(hours=24)
_MOST_AWAITED = 200
_FAILURES_IN_A_ROW = 3
_MOST_JUDGED = 50
_FAILURE_IS_KNOWN_WITHIN = timedelta(minutes=5)


def accepted(desk: Desk, id: str) -> None:
    text = desk.session.get_one(SentText, id)
    text.accepted = True
    if text.outcome in FAILURES:
        _try_again(desk, text)


def not_accepted(desk: Desk, id: str) -> None:
    """Forget a text that the gateway did not accept, because it cost nothing."""
    if (text := desk.session.get(SentText, id)) and not text.accepted:
        desk.session.delete(text)


def reported(desk: Desk, id: str, outcome: Outcome) -> None:
    """A report that arrives out of order is ignored, so a delivered text stays delivered."""
    text, order = desk.session.get(SentText, id), list(Outcome)
    if text is None or order.index(outcome) <= order.index(Outcome(text.outcome)):
        return
    is_down = channel_status.is_down(desk, BY_PHONE)
    were_all_failing = is_down and are_all_failing(desk)
    had_failed, text.outcome = text.outcome in FAILURES, outcome
    if outcome in FAILURES and text.accepted and not had_failed:
        _try_again(desk, text)
    if outcome == Outcome.DELIVERED:
        sms_resending.hurry(desk, text.chat)
    if not is_down and outcome != Outcome.DELIVERED and are_all_failing(desk):
        channel_status.went_down(desk, BY_PHONE, desk.now)
        notices.tell(desk, notices.operator(desk), Notice(Phrase("sms.all-failing"), rank=Rank.URGENT))
    elif were_all_failing and not are_all_failing(desk):
        channel_status.came_back(desk, BY_PHONE)
        sms_resending.hurry(desk)


def awaited(desk: Desk) -> Sequence[str]:
    unreported = select(SentText.id).where(
        SentText.at > desk.now - AWAITED_FOR,
        col(SentText.accepted),
        col(SentText.outcome).not_in((*FAILURES, Outcome.DELIVERED)),
    )
    return desk.session.exec(unreported.order_by(col(SentText.at).desc()).limit(_MOST_AWAITED)).all()


def outcome_of(desk: Desk, row: Outbound) -> Outcome:
    """The combined outcome of the texts that carried a notice on its last try."""
    texts = _carrying(desk, row)
    since = [text.outcome for text in takewhile(lambda text: text.outcome not in FAILURES, texts)]
    if row.state == "failed" or (texts and not since):
        return Outcome.FAILED
    return Outcome.DELIVERED if set(since) == {Outcome.DELIVERED} and not row.remainder else Outcome.UNKNOWN


def failures_of(desk: Desk, row: Outbound) -> list[SentText]:
    return [text for text in _carrying(desk, row) if text.outcome in FAILURES]


def are_all_failing(desk: Desk) -> bool:
    """The last three texts did not leave the gateway, or texts to three phones failed with no success."""
    known = select(SentText).where(SentText.outcome != Outcome.UNKNOWN).order_by(col(SentText.at).desc())
    latest = desk.session.exec(known.limit(_MOST_JUDGED)).all()
    stuck = list(takewhile(lambda text: text.outcome in (Outcome.QUEUED, Outcome.UNSENT), latest))
    lost = {
        text.chat
        for text in takewhile(lambda text: not _got_through(desk, text), latest)
        if text.outcome == Outcome.FAILED
    }
    return max(len(stuck), len(lost)) >= _FAILURES_IN_A_ROW


def _got_through(desk: Desk, text: SentText) -> bool:
    """Some carriers report only failures, so an old text with no failure counts as delivered."""
    is_old = desk.now - text.at > _FAILURE_IS_KNOWN_WITHIN
    return text.outcome == Outcome.DELIVERED or (text.outcome == Outcome.LEFT and is_old)


def _carrying(desk: Desk, row: Outbound) -> list[SentText]:
    """The accepted texts that carried this notice, newest first."""
    since = select(SentText).where(
        SentText.chat == row.chat, col(SentText.at).between(row.created_at, row.sent_at or row.created_at)
    )
    texts = desk.session.exec(since.order_by(col(SentText.at).desc()))
    return [text for text in texts if text.accepted and row.id in text.row_ids]


def _try_again(desk: Desk, text: SentText) -> None:
    """Plan to resend. After its first failure, a notice also goes to another chat, or up the chain."""
    for row in (desk.session.get_one(Outbound, row_id) for row_id in text.row_ids):
        if row.state in ("failed", "dropped"):
            continue
        failures = failures_of(desk, row)
        if len(failures) <= 1 and not _is_known_to_be_unheard(desk, row):
            reachability.undeliverable(desk, row, "the text did not get through")
        paid = sum(one.outcome == Outcome.FAILED for one in failures) if text.outcome == Outcome.FAILED else 0
        sms_resending.plan(desk, row, failures=max(len(failures), 1), paid=paid)


def _is_known_to_be_unheard(desk: Desk, row: Outbound) -> bool:
    """True for a reminder after an earlier failure to this phone. The sender need not be told again."""
    earlier = select(Outbound.id).where(
        Outbound.ref == row.ref, Outbound.chat == row.chat, Outbound.id < row.id, Outbound.error != ""
    )
    return row.view == "reminder" and desk.session.exec(earlier).first() is not None
