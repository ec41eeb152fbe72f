"""The inbox: commit what arrives, then handle it exactly once, urgent traffic first."""

import logging
from collections import Counter
from collections.abc import Sequence

from sqlmodel import col, insert, select

from bot import inbox_order
from bot.database_faults import is_outage
from bot.inbox_order import Turn
from eoc.chats import reachability
from eoc.core import notices
from eoc.core.addresses import is_group
from eoc.core.centre import Centre
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.people import invitation_codes
from handlers import dispatch
from handlers.command import refusals
from handlers.hearing import split_messages
from handlers.incoming import Incoming
from locales.phrase import Phrase, Refusal
from storage.tables import Inbound

log = logging.getLogger(__name__)

LONGEST_TEXT = 20_000
MOST_PER_MINUTE = 300
MOST_PER_MINUTE_FROM_A_STRANGER = 10
BATCH = 100


class Inbox:
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._heard: Counter[tuple[str, int]] = Counter()
        self._suspects = 0
        """How many more messages to handle one at a time, to find the message that made a batch fail."""

    def receive(self, items: Sequence[Incoming]) -> None:
        """Commit the items that have not been seen before."""
        with self._centre.writing() as desk:
            fresh = {item.key: item for item in items}
            for key in desk.session.exec(select(Inbound.key).where(col(Inbound.key).in_(list(fresh)))):
                del fresh[key]
            heard = self._heard.copy()
            rows = [self._row(desk, item, heard) for item in inbox_order.captions_first(list(fresh.values()))]
            if kept := [row for row in rows if row]:
                desk.session.connection().execute(insert(Inbound), kept)
        # Count only after the commit, so that a retry does not use up the sender's rate limit.
        newest = max((minute for _, minute in heard), default=0)
        self._heard = Counter({key: count for key, count in heard.items() if key[1] >= newest - 1})

    def work(self) -> int:
        """Handle one batch in one transaction, and return its size.

        When a message is refused or fails, the transaction is rolled back and run again up to that message,
        which is now only answered. So no partial work is kept, and other messages need no savepoints.
        """
        failures: dict[int, Exception] = {}
        while True:
            handled: list[int] = []
            try:
                with self._centre.writing() as desk:
                    for row in inbox_order.next_batch(desk, 1 if self._suspects else BATCH):
                        handled.append(row.id)
                        _handle(desk, row, failures.get(row.id))
                        row.payload = invitation_codes.blanked(desk, row.payload)
                        if row.id in failures:
                            break
            except Exception as error:
                if is_outage(error) or not handled or isinstance(failures.get(handled[-1]), _Unanswerable):
                    raise
                self._blame(handled[-1], error, failures)
            else:
                found = any(not isinstance(failure, Refusal) for failure in failures.values())
                self._suspects = 0 if found or not handled else max(self._suspects - 1, 0)
                return len(handled)

    def _blame(self, row_id: int, error: Exception, failures: dict[int, Exception]) -> None:
        if self._suspects and row_id in failures:
            failures[row_id] = _Unanswerable(type(error).__name__)
        elif self._suspects or (isinstance(error, Refusal) and row_id not in failures):
            failures[row_id] = error
        else:  # A write can fail during a later message, so handle messages one at a time to find the cause.
            self._suspects = BATCH
            failures.clear()

    def _row(self, desk: Desk, item: Incoming, heard: Counter[tuple[str, int]]) -> dict[str, object] | None:
        turn, excess = inbox_order.turn_of(desk, item), 0
        if inbox_order.speaks(item) and turn is not Turn.URGENT:
            window = (item.sender or item.chat, int(min(item.sent_at, desk.now).timestamp()) // 60)
            heard[window] += 1
            excess = heard[window] - (
                MOST_PER_MINUTE_FROM_A_STRANGER if turn is Turn.STRANGER else MOST_PER_MINUTE
            )
        if turn is Turn.STRANGER and excess > 0 and item.chat:
            return None
        return {
            "key": item.key,
            "sender": item.sender,
            "chat": item.chat,
            "message_id": "" if item.kind == "tapped" else item.message_id,
            "album": split_messages.label(item),
            "payload": item.model_dump_json(),
            "rank": turn,
            "excess": max(excess, 0) if turn is Turn.ORDINARY else 0,
            "received_at": desk.now,
        }


class _Unanswerable(Exception):
    """Even answering the message failed."""


def _handle(desk: Desk, row: Inbound, failure: Exception | None) -> None:
    if isinstance(failure, _Unanswerable):
        row.state, row.error = "set-aside", str(failure)
        notices.alert_operator(desk, Phrase("fault.set-aside-unread", number=row.id))
        return
    incoming = Incoming.model_validate_json(row.payload)
    if isinstance(failure, Refusal):
        row.state = "done"
        with dispatch.attending(desk, incoming):
            reachability.regained(desk, incoming.chat)
            refusals.answer(desk, failure.reason)
    elif failure or incoming.kind == "unreadable":
        _set_aside(desk, row, incoming, failure)
    elif row.excess or len(incoming.text) > LONGEST_TEXT:
        _refuse_excess(desk, row, incoming)
    else:
        dispatch.handle(desk, incoming)
        row.state, row.ref = "done", desk.touched


def _refuse_excess(desk: Desk, row: Inbound, incoming: Incoming) -> None:
    with dispatch.attending(desk, incoming):
        row.state, row.error = "set-aside", "past the rate limit" if row.excess else "too long"
        if not row.excess:
            notices.answer(desk, Phrase("limit.too-long", most=LONGEST_TEXT))
        elif row.excess == 1:
            notices.answer(desk, Phrase("limit.too-fast", most=MOST_PER_MINUTE))


def _set_aside(desk: Desk, row: Inbound, incoming: Incoming, failure: Exception | None) -> None:
    row.state, row.error = "set-aside", type(failure).__name__ if failure else "unreadable"
    log.error(
        "Set aside inbox row %d (%s); see `neoc-bot export set-aside`", row.id, row.error, exc_info=failure
    )
    with dispatch.attending(desk, incoming):
        if desk.member or (incoming.chat and not is_group(incoming.chat)):
            notices.answer(desk, Notice(Phrase("fault.set-aside")))
        if desk.member or not incoming.sender:
            sender = desk.member.name if desk.member else "?"
            notices.alert_operator(
                desk, Phrase("fault.set-aside-from", number=row.id, sender=sender), incoming.text
            )
