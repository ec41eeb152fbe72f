"""Who must know what. A notice is data in the outbox, and is worded only when it is sent."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from enum import IntEnum, StrEnum

from sqlmodel import col, select, update

from eoc.core import authority
from eoc.core.addresses import channel_of, is_group
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.kinds import Details
from eoc.core.parties import Party, parts_of
from formats.channels import BY_INTERNET, BY_PHONE, ON_SITE, abilities_of
from locales.phrase import Phrase
from storage.tables import Outbound, Posted, Record


class Rank(IntEnum):
    """The order of sending."""

    FLASH = 0
    URGENT = 1
    ANSWER = 2
    PRIORITY = 3
    ROUTINE = 4
    EDIT = 5
    STRANGER = 6


class Lane(StrEnum):
    """A chat's lanes are sent in parallel, so that a slow upload does not delay a Flash."""

    URGENT = "urgent"
    ORDINARY = "ordinary"
    FILES = "files"


BULLET = "•"
"""The label of a row that is only an item of a list."""
LINKS_DOWN = "links-down"
"""The name of the fact that stores when each channel went down."""

# Digests, plans and other long posts would use the whole hourly SMS budget on one reader.
_FIT_FOR_SMS = ("card", "reminder", "event", "line", "prompt")
_GATHERED = "gathered answers"
_RANK_BY_PRECEDENCE = (Rank.FLASH, Rank.URGENT, Rank.PRIORITY, Rank.ROUTINE)


@dataclass(frozen=True)
class Notice:
    says: Phrase
    record: Record | None = None
    quote: str = ""
    """Somebody's own words, shown once and never translated."""
    view: str = "line"
    """The name of the function in `views.view_table` that lays it out."""
    rank: Rank | None = None
    """By default, the rank of the record's precedence."""
    subject: str = ""
    """Of the notices waiting for a chat on one subject, only the newest is sent."""
    expires_at: datetime | None = None
    has_file: bool = False
    rows: Sequence[tuple[Phrase | str, object]] = ()
    """Labelled values, a line each."""
    buttons: Sequence[Sequence[tuple[Phrase | str, str]]] = ()
    """Rows of labels, each with the command that a tap sends."""
    asks: int | None = None
    """If the notice is a question in a form, the person who is filling in the form."""


def card(record: Record, rank: Rank | None = None) -> Notice:
    return Notice(Phrase("card"), record, view="card", rank=rank)


def rank_of(record: Record | None) -> Rank:
    return _RANK_BY_PRECEDENCE[record.precedence] if record else Rank.PRIORITY


def tell(desk: Desk, parties: Iterable[Party], notice: Notice, *, but: Iterable[str] = ()) -> set[str]:
    """Send a notice once to each chat that reaches these parties, and return those chats."""
    chats = {
        chat: party
        for party in reversed(list(parties))
        for chat in (*chats_of(desk, party), *_numbers_in_use(desk, party, notice))
    }
    for chat in chats.keys() & set(but):
        del chats[chat]
    for chat, party in chats.items():
        post(desk, chat, notice, party=party)
    return set(chats)


def _numbers_in_use(desk: Desk, party: Party, notice: Notice) -> list[str]:
    texting = Details.of(notice.record).texting if notice.record and notice.view == "event" else ()
    people = (member for member in desk.directory.members_of(party) if member.id in texting)
    return (
        [number for one in people if (number := desk.directory.account_on(BY_PHONE, one))] if texting else []
    )


def tell_others(desk: Desk, parties: Iterable[Party], notice: Notice) -> None:
    """Like `tell`, but not to the actor, and not in the chat where the actor gets the answer."""
    tell(desk, parties, notice, but=[desk.origin.chat, *(desk.member.accounts if desk.member else ())])


def answer(desk: Desk, notice: Notice | Phrase) -> None:
    """Say something back, in the chat where the person spoke."""
    if isinstance(notice, Phrase):
        notice = Notice(notice)
    if not (chat := desk.origin.chat):
        return
    if (gathered := desk.session.info.get(_GATHERED)) is not None:
        gathered.append(notice)
        return
    rank = min(Rank.ANSWER, rank_of(notice.record) if notice.rank is None else notice.rank)
    notice = replace(notice, rank=rank if desk.member else Rank.STRANGER)
    # A form or a file can be answered long after it was sent, when the group may have been unlinked.
    if (notice.record or notice.quote) and is_group(chat) and not desk.directory.group_at(chat):
        tell(desk, [desk.member.party] if desk.member else [], notice)
    else:
        post(desk, chat, notice, message_id=desk.origin.message_id)


@contextmanager
def gathering_answers(desk: Desk) -> Iterator[list[Notice]]:
    """Inside this block, answers are collected for the caller instead of being sent."""
    desk.session.info[_GATHERED] = gathered = list[Notice]()
    try:
        yield gathered
    finally:
        del desk.session.info[_GATHERED]


def alert_operator(desk: Desk, says: Phrase, quote: str = "") -> None:
    """Report a fault of the bot's own."""
    tell(desk, operator(desk), Notice(says, quote=quote))


def operator(desk: Desk) -> list[Party]:
    """The operator or the first above them who can be reached, if anyone can."""
    rungs = authority.chain(desk, Party.seat(desk.profile.procedure.operator))
    return [rung for rung in rungs if chats_of(desk, rung)][:1]


def chats_of(desk: Desk, party: Party) -> list[str]:
    """A party's linked groups and, on each channel where it has none, those who answer for it now."""
    if party.kind == "several":
        return list(dict.fromkeys(chat for part in parts_of(party) for chat in chats_of(desk, part)))
    directory, audience = desk.directory, Party(party.key) if party.kind == "groups" else party
    linked = (group.address for group in directory.groups.values() if group.audience == audience)
    groups = [address for address in linked if address not in directory.unreachable]
    if party.kind == "groups":
        return groups
    grouped = set(map(channel_of, groups))
    people = directory.answering_for(party, desk.now)
    chats = groups + [chat for member in people for chat in directory.private_chats(member, grouped)]
    chats += _phones_for_lost_pages(desk, people)
    # A cluster's lead sits outside it, and so outside its group.
    lead = Party.seat(desk.profile.lead_of(party.key)) if groups and party.key in desk.profile.units else None
    return (
        list(dict.fromkeys(chats + chats_of(desk, lead)))
        if lead and directory.unit_of(lead) != party.key
        else chats
    )


def page_of(desk: Desk, member: Member) -> str | None:
    """Their chat on the local network, unless the web server is down."""
    return None if ON_SITE in desk.recall(LINKS_DOWN, {}) else desk.directory.account_on(ON_SITE, member)


def _phones_for_lost_pages(desk: Desk, people: Iterable[Member]) -> list[str]:
    """Phones of people who only had the web page, now down. Posts to the page never fail or fall back."""
    account_on = desk.directory.account_on
    lost = (one for one in people if account_on(ON_SITE, one) and not page_of(desk, one))
    return [
        number for one in lost if not account_on(BY_INTERNET, one) and (number := account_on(BY_PHONE, one))
    ]


def post(desk: Desk, chat: str, notice: Notice, *, party: str = "", message_id: str = "") -> None:
    if notice.has_file and not abilities_of(chat).files:
        if party:
            return
        notice = Notice(Phrase("sms.no-files"), rank=notice.rank, subject="no files")
    record = notice.record
    rank = rank_of(record) if notice.rank is None else notice.rank
    extras = {name: value for name in ("rows", "buttons", "asks") if (value := getattr(notice, name))}
    desk.session.add(
        Outbound(
            id=desk.next_number("outbox"),  # Rows with preset ids can be inserted in one batch.
            chat=chat,
            party=party,
            lane=Lane.FILES if notice.has_file else Lane.URGENT if rank <= Rank.URGENT else Lane.ORDINARY,
            rank=rank,
            view=notice.view,
            says=notice.says,
            quote=notice.quote,
            extras=extras or None,
            ref=record.ref if record else None,
            subject=notice.subject,
            exercise=record.exercise if record else desk.exercise,
            message_id=message_id,
            created_at=desk.now,
            expires_at=notice.expires_at,
            due_at=_fall_back_at(desk, chat, notice) if party and desk.centre.sms else None,
        )
    )


def _fall_back_at(desk: Desk, chat: str, notice: Notice) -> datetime | None:
    if not abilities_of(chat).needs_internet or notice.view not in _FIT_FOR_SMS or notice.has_file:
        return None
    return desk.now if BY_INTERNET in desk.recall(LINKS_DOWN, {}) else desk.now + desk.centre.fall_back_after


def notice_in(desk: Desk, row: Outbound) -> Notice:
    """The notice that an outbox row was made from."""
    record = desk.session.get(Record, row.ref) if row.ref else None
    timing = (Rank(row.rank), row.subject, row.expires_at)
    return Notice(
        row.says, record, row.quote, row.view, *timing, row.lane == Lane.FILES, **(row.extras or {})
    )


def refresh_cards(desk: Desk, record: Record) -> None:
    """Bring each card already posted for a record up to date."""
    for posted in desk.session.exec(select(Posted).where(Posted.card_of == record.ref)):
        if not abilities_of(posted.chat).edits:
            continue
        edit = Notice(
            Phrase("card"), record, view="edit", rank=Rank.EDIT, subject=f"edit {posted.message_id}"
        )
        post(desk, posted.chat, edit, message_id=posted.message_id)


def has_been_shown(desk: Desk, record: Record, chat: str) -> bool:
    carded = select(Outbound.chat, Outbound.state).where(
        Outbound.ref == record.ref, col(Outbound.view).in_(("card", "reminder"))
    )
    return (chat, "sent") in set(map(tuple, desk.session.exec(carded.distinct())))


def withdraw(desk: Desk, ref: str, subject: str) -> None:
    """Drop the unsent notices on a subject, because they are out of date."""
    is_to_be_resent = col(Outbound.chat).startswith(f"{BY_PHONE}:") & col(Outbound.due_at).is_not(None)
    is_unsent = (col(Outbound.state) == "waiting") | is_to_be_resent
    overtaken = (col(Outbound.ref) == ref, col(Outbound.subject) == subject, is_unsent)
    desk.session.exec(update(Outbound).where(*overtaken).values(state="dropped", due_at=None))
