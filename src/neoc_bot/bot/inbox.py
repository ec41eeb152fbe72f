"""The inbox: commit what arrives, then handle it exactly once, urgent traffic first."""

import logging
from collections import Counter
from collections.abc import Sequence
from enum import IntEnum

from sqlalchemy.exc import OperationalError
from sqlmodel import col, insert, select

from neoc_bot.eoc import notices, reach
from neoc_bot.eoc.addresses import is_group
from neoc_bot.eoc.desk import Centre, Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.handlers import dispatch, table
from neoc_bot.handlers.grammar import read_line, split_command
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Inbound

log = logging.getLogger(__name__)

LONGEST_TEXT = 20_000
MOST_PER_MINUTE = 300
MOST_PER_MINUTE_FROM_A_STRANGER = 10
BATCH = 100


class Turn(IntEnum):
    URGENT = 0
    ORDINARY = 1
    STRANGER = 2


class Inbox:
    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._heard: Counter[tuple[str, int]] = Counter()

    def receive(self, items: Sequence[Incoming]) -> None:
        """Commit what has not been seen before."""
        with self._centre.writing() as desk:
            fresh = {item.key: item for item in items}
            for key in desk.session.exec(select(Inbound.key).where(col(Inbound.key).in_(list(fresh)))):
                del fresh[key]
            heard = self._heard.copy()
            rows = [self._row(desk, item, heard) for item in _captions_first(list(fresh.values()))]
            if kept := [row for row in rows if row]:
                desk.session.connection().execute(insert(Inbound), kept)
        # Counted only once committed, so that a retry is not held against the sender.
        newest = max((minute for _, minute in heard), default=0)
        self._heard = Counter({key: count for key, count in heard.items() if key[1] >= newest - 1})

    def work(self) -> int:
        """Handle one batch in one transaction, and return its size.

        When a message is refused or fails, the transaction is undone and run again up to that message,
        this time only answering it. So nothing that it half did is kept, and the rest pay for no savepoints.
        """
        failures: dict[int, Exception] = {}
        while True:
            current = 0
            try:
                with self._centre.writing() as desk:
                    rows = _next_batch(desk, 1 if 0 in failures else BATCH)
                    for count, row in enumerate(rows, start=1):
                        current = row.id
                        _handle(desk, row, failures.get(row.id))
                        if row.id in failures:
                            rows = rows[:count]
                            break
                    current = current if len(rows) == 1 else 0
                return len(rows)
            except OperationalError:
                raise  # A full disk or a locked database is no fault of the message.
            except Exception as error:
                if 0 not in failures and not isinstance(error, Refusal):
                    current = 0  # A write can fail long after its message: only alone does the culprit show.
                elif not current or isinstance(failures.get(current), _Unanswerable):
                    raise
                failures[current] = _Unanswerable(type(error).__name__) if current in failures else error

    def _row(self, desk: Desk, item: Incoming, heard: Counter[tuple[str, int]]) -> dict[str, object] | None:
        enrolled = item.sender in desk.directory.by_account
        speaks = item.kind in ("said", "edited", "tapped", "unreadable")
        turn = (
            Turn.STRANGER
            if speaks and not enrolled
            else Turn.URGENT
            if _is_urgent(desk, item)
            else Turn.ORDINARY
        )
        window = (item.sender or item.chat, int(item.sent_at.timestamp()) // 60)
        heard[window] += speaks
        excess = heard[window] - (MOST_PER_MINUTE if enrolled else MOST_PER_MINUTE_FROM_A_STRANGER)
        if turn is Turn.STRANGER and excess > 0 and item.chat:
            return None
        return {
            "key": item.key,
            "sender": item.sender,
            "chat": item.chat,
            "message_id": "" if item.kind == "tapped" else item.message_id,
            "album": item.album or None,
            "payload": item.model_dump_json(),
            "rank": turn,
            "excess": max(excess, 0) if turn is Turn.ORDINARY and speaks else 0,
            "received_at": desk.now,
        }


class _Unanswerable(Exception):
    """Even answering the message failed."""


def _is_urgent(desk: Desk, item: Incoming) -> bool:
    spoken = split_command(item.text)
    command = table.named(spoken[0]) if spoken else None
    if not spoken or not command or not any(field.name == "precedence" for field in command.fields):
        return False
    precedence = read_line(desk, command, spoken[1][:200]).answers.get("precedence")
    return precedence is not None and precedence.urgent


def _captions_first(items: list[Incoming]) -> list[Incoming]:
    """An album's caption may be on any of its photos, and the others attach to what it files."""
    starts: dict[str, int] = {}
    places = [
        starts.setdefault(item.album, place) if item.album else place for place, item in enumerate(items)
    ]
    return [
        item
        for _, item in sorted(zip(places, items, strict=True), key=lambda pair: (pair[0], not pair[1].text))
    ]


def _next_batch(desk: Desk, size: int) -> Sequence[Inbound]:
    """Urgent messages go first, but behind whatever their own senders said before them."""
    waiting = select(Inbound).where(Inbound.state == "waiting")
    first = desk.session.exec(waiting.order_by(col(Inbound.rank), col(Inbound.id)).limit(size)).all()
    if not first:
        return first
    turn = [row for row in first if row.rank == first[0].rank]
    if first[0].rank == Turn.STRANGER:
        return turn
    last = {row.sender: row.id for row in turn}
    behind = waiting.where(
        Inbound.rank > first[0].rank, Inbound.id < turn[-1].id, col(Inbound.sender).in_(last)
    )
    earlier = [row for row in desk.session.exec(behind) if row.id < last[row.sender]]
    return sorted([*earlier, *turn], key=lambda row: row.id)[:size]


def _handle(desk: Desk, row: Inbound, failure: Exception | None) -> None:
    if isinstance(failure, _Unanswerable):
        row.state, row.error = "set-aside", str(failure)
        notices.alert_operator(desk, Phrase("fault.set-aside-unread", number=row.id))
        return
    incoming = Incoming.model_validate_json(row.payload)
    if isinstance(failure, Refusal):
        row.state = "done"
        dispatch.attend(desk, incoming)
        reach.regained(desk, incoming.chat)
        notices.answer(desk, failure.reason)
    elif failure or incoming.kind == "unreadable":
        _set_aside(desk, row, incoming, failure)
    elif row.excess or len(incoming.text) > LONGEST_TEXT:
        _refuse_excess(desk, row, incoming)
    else:
        dispatch.handle(desk, incoming)
        row.state, row.ref = "done", desk.touched


def _refuse_excess(desk: Desk, row: Inbound, incoming: Incoming) -> None:
    dispatch.attend(desk, incoming)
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
    dispatch.attend(desk, incoming)
    if desk.member or (incoming.chat and not is_group(incoming.chat)):
        notices.answer(desk, Notice(Phrase("fault.set-aside")))
    if desk.member or not incoming.sender:
        sender = desk.member.name if desk.member else "?"
        notices.alert_operator(
            desk, Phrase("fault.set-aside-from", number=row.id, sender=sender), incoming.text
        )
