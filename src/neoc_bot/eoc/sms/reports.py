"""What became of each text. The carrier's word may come twice, or before the gateway's own answer."""

from collections.abc import Sequence
from datetime import timedelta

from sqlmodel import col, select

from neoc_bot.eoc import reach
from neoc_bot.eoc.desk import Desk
from neoc_bot.storage.tables import Outbound, SentText

DELIVERED, FAILED = "delivered", "failed"
AWAITED_FOR = timedelta(hours=24)
_MOST_AWAITED = 200


def accepted(desk: Desk, id: str) -> None:
    """The gateway has taken it."""
    text = desk.session.get_one(SentText, id)
    text.accepted = True
    if text.outcome == FAILED:
        _undeliverable(desk, text)


def not_accepted(desk: Desk, id: str) -> None:
    """It cost nothing."""
    if (text := desk.session.get(SentText, id)) and not text.accepted:
        desk.session.delete(text)


def reported(desk: Desk, id: str, outcome: str) -> None:
    """A text that has reached the phone stays delivered, whatever else is said of it."""
    text = desk.session.get(SentText, id)
    if text is None or text.outcome in (DELIVERED, outcome):
        return
    text.outcome = outcome
    if outcome == FAILED and text.accepted:
        _undeliverable(desk, text)


def awaited(desk: Desk) -> Sequence[str]:
    unreported = select(SentText.id).where(
        SentText.at > desk.now - AWAITED_FOR, col(SentText.accepted), SentText.outcome == ""
    )
    return desk.session.exec(unreported.order_by(col(SentText.at).desc()).limit(_MOST_AWAITED)).all()


def outcome_of(desk: Desk, row: Outbound) -> str:
    """Of all the texts that carried a notice: empty until one has failed or each is delivered."""
    meanwhile = select(SentText).where(
        SentText.chat == row.chat, col(SentText.at).between(row.created_at, row.sent_at or desk.now)
    )
    outcomes = {t.outcome for t in desk.session.exec(meanwhile) if t.accepted and row.id in t.row_ids}
    return (
        FAILED if FAILED in outcomes else DELIVERED if outcomes == {DELIVERED} and not row.remainder else ""
    )


def _undeliverable(desk: Desk, text: SentText) -> None:
    for row_id in text.row_ids:
        row = desk.session.get_one(Outbound, row_id)
        if row.state != "failed":
            desk.exercise = row.exercise
            reach.undeliverable(desk, row, "the carrier did not deliver it")
