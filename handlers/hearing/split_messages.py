"""Finding the messages that a Telegram app made by splitting one thing that a person sent (a "sending").

Telegram marks only albums. Other parts are found by length and time. The inbox rows of one sending share
their `album`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, func, select

from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.people import hidden_codes
from formats.channels import abilities_of
from handlers import command_table
from handlers.command import grammar
from handlers.command.model import Command
from handlers.incoming import Incoming
from storage.tables import Inbound

_LONGEST_TEXT = 4096
_LONGEST_CAPTION = 1024
_NEARLY_FULL = 0.85
_LEAST_FULL = 0.48
"""An app may cut anywhere past half way, to cut between paragraphs."""
_TRIMMED_AT_A_CUT = 8
_SECONDS_OF_ONE_SENDING = 5
_SECONDS_ON_A_BAD_SIGNAL = 60
_ROWS_LOOKED_BACK = 2000
_MOST_EVENTS_BETWEEN = 10
_SENDERS = "senders of parts"


@dataclass(frozen=True)
class Part:
    row: Inbound
    said: Incoming
    """The message with its latest edit applied."""


def label(item: Incoming) -> str | None:
    """The `album` value for the message's inbox row. Set if the next plain text may continue the message."""
    is_open = item.files or _length(item) >= _LEAST_FULL * _LONGEST_TEXT
    return item.album or (item.key if is_open and _may_be_a_part(item) else None)


def before(desk: Desk, item: Incoming) -> list[Part]:
    """The earlier parts of the same sending, in order."""
    if not _may_be_a_part(item) or not (item.files or item.forwarded or item.sender in _senders(desk)):
        return []
    if item.album and (album := _labelled(desk, item, item.album)):
        return album
    last = _last_said(desk, item)
    if not last or not _goes_on(last.said, item):
        return []
    return _labelled(desk, item, last.row.album) if last.row.album else [last]


def join(desk: Desk, earlier: Sequence[Part], item: Incoming) -> None:
    for row in (*(part.row for part in earlier), *_rows_of(desk, item)):
        row.album = item.album or item.key


def with_edit(desk: Desk, edit: Incoming) -> tuple[Incoming, Incoming] | None:
    """The whole text before and after an edit. None unless the edited message is one of several parts."""
    first = next(iter(versions_of(desk, edit.chat, edit.message_id)), None)
    sending = _labelled(desk, edit, first.album) if first and first.album else []
    for end in range(len(sending), 0, -1):
        text = own_words(sending[:end])
        if len(text) > 1 and any(one.message_id == edit.message_id for one in text):
            return whole(text), whole([edit if one.message_id == edit.message_id else one for one in text])
    return None


def own_words(sending: Sequence[Part]) -> list[Incoming]:
    """The messages that make up the last text that the sender typed in this sending."""
    written = [part.said for part in sending if part.said.text.strip() and not part.said.forwarded]
    return written[max((place for place, one in enumerate(written) if command_in(one)), default=0) :]


def whole(text: Sequence[Incoming]) -> Incoming:
    """The parts joined into one message, with the first part's id."""
    joined = "".join(one.text + gap_after(one) for one in text[:-1]) + text[-1].text
    return text[0].model_copy(update={"text": joined})


def gap_after(item: Incoming) -> str:
    """The separator after this part. Empty for a full message, which may have been cut inside a word."""
    return "" if _room(item) in (len(item.text), _length(item)) else "\n"


def is_cut(first: Incoming, second: Incoming) -> bool:
    room, seconds = _room(first), _seconds_between(first, second)
    is_full = _length(first) >= _NEARLY_FULL * room
    overflows = would_not_fit(first, second)
    if second.files or (first.forwarded, first.author.name) != (second.forwarded, second.author.name):
        return False
    if is_full and overflows and not first.files:
        return seconds <= _SECONDS_ON_A_BAD_SIGNAL
    could_be = is_full or (overflows and _length(first) >= _LEAST_FULL * room and not first.files)
    return could_be and seconds <= _SECONDS_OF_ONE_SENDING


def would_not_fit(first: Incoming, second: Incoming) -> bool:
    return _length(first) + _length(second) > _room(first) - _TRIMMED_AT_A_CUT


def command_in(item: Incoming) -> Command | None:
    spoken = grammar.split_command(item.text)
    return command_table.named(spoken[0]) if spoken else None


def versions_of(desk: Desk, chat: str, message_id: str) -> list[Inbound]:
    found = select(Inbound).where(Inbound.chat == chat, Inbound.message_id == message_id)
    return list(desk.session.exec(found.order_by(col(Inbound.id)))) if message_id else []


def _goes_on(last: Incoming, item: Incoming) -> bool:
    seconds = _seconds_between(last, item)
    if item.forwarded:  # The app sends any comment first, and then each forward.
        return seconds <= _SECONDS_OF_ONE_SENDING or is_cut(last, item)
    if last.forwarded or item.reply_to not in ("", last.reply_to) or seconds > _SECONDS_ON_A_BAD_SIGNAL:
        return False
    if _is_bare_file(item):
        # In private, a location may be a check-in from the field.
        is_pin = not is_group(item.chat) and any(file.kind == "location" for file in item.files)
        is_another = _is_bare_file(last) and item.reply_to == last.reply_to
        return not is_pin and (is_another or _is_caption(last))
    if _is_bare_file(last):
        return _is_caption(item)
    return is_cut(last, item) and not command_in(item)


def _is_caption(item: Incoming) -> bool:
    """Is this separate text a caption? A group's `/report` counts, or its files would be ignored."""
    is_report = is_group(item.chat) and command_in(item) is command_table.COMMANDS["report"]
    return not item.files and (_length(item) > _LONGEST_CAPTION or is_report)


def _is_bare_file(item: Incoming) -> bool:
    return bool(item.files) and not item.text


def _may_be_a_part(item: Incoming) -> bool:
    return item.kind == "said" and abilities_of(item.chat).splits_messages


def _room(item: Incoming) -> int:
    return _LONGEST_CAPTION if item.files else _LONGEST_TEXT


def _length(item: Incoming) -> int:
    """In UTF-16 units, as Telegram's apps count."""
    return len(item.text.encode("utf-16-le")) // 2


def _seconds_between(first: Incoming, second: Incoming) -> float:
    return abs((second.sent_at - first.sent_at).total_seconds())


def _senders(desk: Desk) -> set[str]:
    """Cached for the transaction: a query for each message would stop a backlog from being batched."""
    if _SENDERS not in desk.session.info:
        oldest = select(func.min(Inbound.id)).where(Inbound.state == "waiting").scalar_subquery()
        lately = (col(Inbound.album).is_not(None), col(Inbound.id) > oldest - _ROWS_LOOKED_BACK)
        desk.session.info[_SENDERS] = set(desk.session.exec(select(Inbound.sender).where(*lately)))
    senders: set[str] = desk.session.info[_SENDERS]
    return senders


def _rows_of(desk: Desk, item: Incoming) -> Sequence[Inbound]:
    return desk.session.exec(select(Inbound).where(Inbound.key == item.key)).all()


def _last_said(desk: Desk, item: Incoming) -> Part | None:
    own = select(Inbound.id).where(Inbound.key == item.key).scalar_subquery()
    theirs = select(Inbound).where(
        col(Inbound.id).between(own - _ROWS_LOOKED_BACK, own - 1), Inbound.sender == item.sender
    )
    for row in desk.session.exec(theirs.order_by(col(Inbound.id).desc()).limit(_MOST_EVENTS_BETWEEN)):
        if row.chat == item.chat and row.state != "done":
            break
        if row.chat == item.chat and (part := _part(desk, row)):
            return part
    return None


def _labelled(desk: Desk, item: Incoming, album: str) -> list[Part]:
    found = select(Inbound).where(Inbound.album == album).order_by(col(Inbound.id))
    rows = (row for row in desk.session.exec(found).all() if (row.chat, row.state) == (item.chat, "done"))
    return [part for row in rows if (part := _part(desk, row))]


def _part(desk: Desk, row: Inbound) -> Part | None:
    said = Incoming.model_validate_json(row.payload)
    if said.kind != "said":
        return None
    edits = [one for one in versions_of(desk, row.chat, row.message_id)[1:] if one.state == "done"]
    text = Incoming.model_validate_json(edits[-1].payload).text if edits else said.text
    return Part(row, said.model_copy(update={"text": hidden_codes.blanked(desk, text)}))
