"""The order in which the inbox is handled: urgent traffic first, each person's own words in order."""

from collections import Counter
from collections.abc import Sequence
from enum import IntEnum

from sqlmodel import col, select

from bot.database_faults import is_outage
from eoc.core import danger
from eoc.core.desk import Desk
from handlers import command_table
from handlers.command.grammar import read_line, split_command
from handlers.incoming import Incoming
from handlers.readers.basic import urgent_opening
from storage.tables import Inbound

_MOST_READ_FOR_DANGER = 1000


class Turn(IntEnum):
    URGENT = 0
    ORDINARY = 1
    STRANGER = 2


def speaks(item: Incoming) -> bool:
    """True if a person sent the item. False for an event in the chat."""
    return item.kind in ("said", "edited", "tapped", "reacted", "unreadable")


def turn_of(desk: Desk, item: Incoming) -> Turn:
    if speaks(item) and item.sender not in desk.directory.by_account:
        return Turn.STRANGER
    try:
        return Turn.URGENT if _is_urgent(desk, item) else Turn.ORDINARY
    except Exception as error:
        if is_outage(error):
            raise
        return Turn.ORDINARY  # It must still be committed. Handling it will fail too, and report that.


def captions_first(items: list[Incoming]) -> list[Incoming]:
    """An album's caption may be on any photo. It goes first, so the other photos attach to its record."""
    starts: dict[str, int] = {}
    places = [
        starts.setdefault(item.album, place) if item.album else place for place, item in enumerate(items)
    ]
    return [
        item
        for _, item in sorted(zip(places, items, strict=True), key=lambda pair: (pair[0], not pair[1].text))
    ]


def next_batch(desk: Desk, size: int) -> Sequence[Inbound]:
    """Urgent messages go first, but after any earlier messages from the same sender."""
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
    return _fair_share(sorted([*earlier, *turn], key=lambda row: row.id), size)


def _is_urgent(desk: Desk, item: Incoming) -> bool:
    spoken = split_command(item.text)
    command = command_table.named(spoken[0]) if spoken else None
    if not spoken and urgent_opening(desk, item.text):
        return True
    if spoken and command and any(field.name == "precedence" for field in command.fields):
        precedence = read_line(desk, command, spoken[1][:200]).answers.get("precedence")
        if precedence is not None:
            return bool(precedence.urgent)
        return bool(danger.signs_in(desk.profile, spoken[1][:_MOST_READ_FOR_DANGER]))
    return bool(danger.signs_in(desk.profile, item.text[:_MOST_READ_FOR_DANGER]))


def _fair_share(rows: list[Inbound], size: int) -> list[Inbound]:
    """Takes one message from each sender in turn, so that a long backlog does not delay another's Flash."""
    taken: Counter[str] = Counter()
    places = {}
    for row in rows:
        taken[row.sender] += 1
        places[row.id] = taken[row.sender]
    return sorted(sorted(rows, key=lambda row: places[row.id])[:size], key=lambda row: row.id)
