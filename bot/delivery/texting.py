"""Packing for SMS, where length is counted in segments and each is paid for."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import timedelta

from bot.channels.channel import Tariff
from bot.delivery import packing
from bot.delivery.packing import Pack
from eoc.core import channel_status
from eoc.core.desk import Desk
from formats import gsm
from formats.channels import SMS
from storage.tables import Outbound
from views.core import bundles, sms_text
from views.core.page import Page
from views.core.post import Line, Post

MOST_SEGMENTS = 6
LONGEST_TEXT = MOST_SEGMENTS * 153
_KEPT_WAITING = timedelta(minutes=1)
_LATE_AFTER = timedelta(minutes=5)
_ROOM_FOR_A_SUMMARY = 600


def pack(desk: Desk, rows: Sequence[Outbound], tariff: Tariff) -> Pack:
    """`rows` are in sending order. Only rows of one rank share a text, as each rank has its own budget."""
    first = packing.first_of(rows)
    if first.remainder:
        return packing.rest_of(first)
    page = _page(desk, first)
    mark = _folded(f"{page.say('exercise.mark')}: ", tariff) if first.exercise else ""
    alike = [row for row in packing.like(first, rows) if row.rank == first.rank]
    is_behind = len(alike) >= packing.BEHIND or desk.now - first.created_at >= _KEPT_WAITING
    if packing.kind_of(first) == "reminder" and len(packing.refs_of(alike)) >= packing.BEHIND:
        carried, text = alike, _folded(_summary(desk, alike), tariff)
    else:
        carried, text = _bundle(
            desk, alike if is_behind and packing.kind_of(first) else [first], mark, tariff
        )
    return Pack(carried, [Post([Line(part)]) for part in split(text, mark)], packing.refs_of(carried))


def split(text: str, mark: str = "") -> list[str]:
    """Numbered texts that each start with the mark, broken between words where there are any."""
    if _fits(mark + text):
        return [mark + text]
    widest = f"{mark}({len(text)}/{len(text)}) "
    pieces = []
    while text:
        end = _room_in(text, widest)
        gap = max(text.rfind("\n", end // 2, end), text.rfind(" ", end // 2, end))
        end = gap + 1 if gap > 0 and end < len(text) else end
        pieces.append(text[:end].rstrip())
        text = text[end:]
    return [f"{mark}({number}/{len(pieces)}) {piece}" for number, piece in enumerate(pieces, 1)]


def _bundle(desk: Desk, rows: Sequence[Outbound], mark: str, tariff: Tariff) -> tuple[list[Outbound], str]:
    """The first row, and as many more as fit in one text without needing a more expensive encoding."""
    carried, text = [rows[0]], _worded(desk, rows[0], tariff)
    for row in rows[1 : packing.MOST_IN_A_BUNDLE]:
        more = _worded(desk, row, tariff)
        together = f"{text}\n\n{more}"
        if not _fits(mark + together) or gsm.fits(more) != gsm.fits(text):
            break
        carried, text = [*carried, row], together
    return carried, text


def _worded(desk: Desk, row: Outbound, tariff: Tariff) -> str:
    """A phone shows only the arrival time, so a text that is or may be late says when it was written."""
    page, age = _page(desk, row), desk.now - row.created_at
    text = sms_text.render(page)
    if age > _LATE_AFTER and "waited" in row.says.values:  # A reminder already gives the record's age.
        text = f"{page.say('sms.late-reminder', at=row.created_at)} {text}"
    elif age > _LATE_AFTER:
        text = f"{page.say('sms.late', at=row.created_at, age=age)} {text}"
    elif channel_status.is_down(desk, SMS):
        text = f"{page.say('sms.written-at', at=row.created_at)} {text}"
    return _folded(text, tariff)


def _summary(desk: Desk, rows: Sequence[Outbound]) -> str:
    about = {row.ref: row for row in rows if row.ref}
    pages = [_page(desk, row) for row in list(about.values())[: bundles.MOST_DESCRIBED]]
    return sms_text.plain(pages[0], bundles.summary(pages, list(about), _ROOM_FOR_A_SUMMARY)[0])


def _room_in(text: str, heading: str) -> int:
    ends = range(1, min(len(text), LONGEST_TEXT) + 1)
    return bisect_right(ends, MOST_SEGMENTS, key=lambda end: gsm.segments(heading + text[:end]))


def _fits(text: str) -> bool:
    return gsm.segments(text) <= MOST_SEGMENTS


def _folded(text: str, tariff: Tariff) -> str:
    return gsm.fold(text, keep_accents=tariff.keep_accents)


def _page(desk: Desk, row: Outbound) -> Page:
    return sms_text.page_for_sms(packing.page_of(desk, row))
