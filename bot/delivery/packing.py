"""Choosing what a chat gets next from the notices waiting for it, and wording it."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

from bot.delivery.splitting import split
from eoc.chats import sms_resending
from eoc.core import notices
from eoc.core.addresses import channel_of, whole_chat
from eoc.core.desk import Desk
from eoc.core.notices import Lane, Rank
from formats.channels import SMS
from locales.phrase import Phrase
from storage.tables import Outbound
from views import view_table
from views.core import bundles
from views.core.page import Page
from views.core.post import Button, Line, Post

BEHIND = 4
MOST_IN_A_BUNDLE = 40
_ROOM_FOR_A_MARK = 120


@dataclass
class Pack:
    """The posts that carry some outbox rows: one, unless a row is too long for it."""

    rows: Sequence[Outbound]
    parts: list[Post]
    refs: list[str] = field(default_factory=list)
    version: int = 0


def overtaken(desk: Desk, rows: Sequence[Outbound]) -> list[Outbound]:
    """The rows to drop: expired, replaced by a newer row on the same subject, or no longer needed."""
    newest = {_subject(row): row.id for row in sorted(rows, key=lambda row: row.id)}
    return [
        row
        for row in rows
        if row.remainder is None
        and (
            (_subject(row) and newest[_subject(row)] != row.id)
            or (row.expires_at and row.expires_at <= desk.now)
            or (channel_of(row.chat) == SMS and sms_resending.is_overtaken(desk, row))
            or (row.view == "edit" and not _gets_records(desk, row.chat))
        )
    ]


def first_of(rows: Sequence[Outbound]) -> Outbound:
    """The parts of a long post stay together, unless a Flash must come between them."""
    begun = next((row for row in rows if row.remainder), rows[0])
    return rows[0] if rows[0].rank == Rank.FLASH < begun.rank else begun


def pack(desk: Desk, rows: Sequence[Outbound], longest: int, spare: int | None) -> Pack:
    """`rows` are in sending order; `spare` is how many posts the chat can take now, if it has a limit."""
    room, first = longest - _ROOM_FOR_A_MARK, first_of(rows)
    if first.remainder:
        return rest_of(first)
    alike = like(first, rows)
    if kind_of(first) == "reminder" and len({row.ref for row in alike}) > 1:
        return _summary(desk, alike, room)
    # Urgent notices keep their own cards and buttons while there are enough slots.
    behind = spare is not None and (
        len(alike) > spare or (first.lane != Lane.URGENT and len(alike) >= BEHIND)
    )
    if kind_of(first) == "news" and behind and (bundle := _bundle(desk, alike, room)):
        return bundle
    return _single(desk, first, room)


def like(first: Outbound, rows: Sequence[Outbound]) -> list[Outbound]:
    return [row for row in rows if row.exercise == first.exercise and kind_of(row) == kind_of(first)]


def stored(parts: Sequence[Post], version: int) -> list[dict[str, object]]:
    """Stores the later parts already worded. Wording them again could move the breaks and lose text."""
    return [asdict(part) | {"version": version} for part in parts]


def rest_of(row: Outbound) -> Pack:
    assert row.remainder
    parts = [
        Post(
            [Line(**line) for line in part["lines"]],
            [[Button(**b) for b in buttons] for buttons in part["buttons"]],
            part["wants_reply"],
        )
        for part in row.remainder
    ]
    return Pack([row], parts, refs_of([row]), row.remainder[0]["version"])


def _subject(row: Outbound) -> str:
    """For strangers the subject is the phrase's key, so that one chat does not get the same answer often."""
    return row.says.key if row.rank == Rank.STRANGER else row.subject


def _gets_records(desk: Desk, chat: str) -> bool:
    """The old cards of a removed person or an unlinked group must not be updated."""
    return chat in desk.directory.by_account or chat in map(whole_chat, desk.directory.groups)


def kind_of(row: Outbound) -> str:
    """Only rows of the same kind can be bundled. Empty means that the row is sent alone."""
    if row.remainder or (row.error and not row.sent_at):  # A row that was sent before is not the cause.
        return ""
    if row.view == "reminder":
        return "reminder"
    return "news" if row.view in ("card", "event", "receipt", "line") and not row.extras and row.ref else ""


def _single(desk: Desk, row: Outbound, room: int) -> Pack:
    page = page_of(desk, row)
    record = page.notice.record
    version = record.version if record and row.view in view_table.SHOWS_RECORD else 0
    return _marked(page, row, Pack([row], split(view_table.render(page), room), refs_of([row]), version))


def _summary(desk: Desk, rows: Sequence[Outbound], room: int) -> Pack:
    """Always one post: it only lists the records, and `/show` gives each in full."""
    about = {row.ref: row for row in rows if row.ref}
    pages = [page_of(desk, row) for row in list(about.values())[: bundles.MOST_DESCRIBED]]
    lines, named = bundles.summary(pages, list(about), room)
    return _marked(pages[0], rows[0], Pack(rows, [Post(lines)], named))


def _bundle(desk: Desk, rows: Sequence[Outbound], room: int) -> Pack | None:
    pages, lines = [], []
    room -= _ROOM_FOR_A_MARK  # For the heading.
    for row in rows[:MOST_IN_A_BUNDLE]:
        page = page_of(desk, row)
        line = bundles.entry(page)
        room -= len(line.text) + 1
        if room < 0:
            break
        pages.append(page)
        lines.append(line)
    if len(lines) < 2:
        return None
    rows = rows[: len(lines)]
    return _marked(
        pages[0], rows[0], Pack(rows, [Post([bundles.heading(pages[0], len(lines)), *lines])], refs_of(rows))
    )


def _marked(page: Page, row: Outbound, packed: Pack) -> Pack:
    for part in packed.parts if row.exercise else ():
        view_table.mark_exercise(page, part)
    return packed


def page_of(desk: Desk, row: Outbound) -> Page:
    desk.file_under(desk.incident, row.exercise)
    notice = notices.notice_in(desk, row)
    if notice.record and "waited" in notice.says.values:  # Include the time in the outbox.
        values = {**notice.says.values, "waited": desk.now - notice.record.filed_at}
        notice = replace(notice, says=Phrase(notice.says.key, **values))
    return Page.for_chat(desk, row.chat, notice)


def refs_of(rows: Sequence[Outbound]) -> list[str]:
    return list(dict.fromkeys(row.ref for row in rows if row.ref))
