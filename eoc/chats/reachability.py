"""Chats that close, open again or move, and what happens to the notices waiting for them."""

from collections.abc import Sequence

from sqlmodel import col, select

from eoc.checklists import sending
from eoc.core import chases, journal, notices, records
from eoc.core.addresses import is_group, whole_chat
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.work import outgoing
from eoc.work.kinds import Task
from locales.phrase import Phrase
from storage.tables import Account, Dialogue, Group, Inbound, Outbound


def lost(desk: Desk, address: str, why: str, *, topic_only: bool = False) -> None:
    """The bot was blocked, muted or removed. Waiting notices go to another chat, or up the chain."""
    shut = _chats_at(desk, address, topic_only)
    for chat in shut:
        if chat.reachable:
            chat.reachable = False
            desk.directory_changed()
            if isinstance(chat, Group):
                audience = desk.directory.name_of(Party(chat.audience))
                notices.alert_operator(
                    desk, journal.write(desk, "group-lost", None, why, audience=audience), why
                )
    for each in dict.fromkeys([*(chat.address for chat in shut), address]):
        for row in _waiting(desk, each):
            # Card edits for all topics are queued under the address of the whole group.
            if not (topic_only and row.view == "edit"):
                undeliverable(desk, row, why)
    sending.seats_changed(desk)


def regained(desk: Desk, address: str, *, topic_only: bool = False) -> None:
    for chat in _chats_at(desk, address, topic_only):
        if not chat.reachable:
            chat.reachable = True
            desk.directory_changed()


def moved(desk: Desk, old: str, new: str) -> None:
    """The new chat has different message numbers, so cards already posted can no longer be edited."""
    if (group := desk.session.get(Group, old)) and not desk.session.get(Group, new):
        desk.session.add(
            Group(address=new, audience=group.audience, title=group.title, language=group.language)
        )
    if group:
        desk.session.delete(group)
        desk.directory_changed()
    for row in _waiting(desk, old):
        if row.view == "edit":
            row.state = "dropped"
        row.chat, row.message_id = new, ""
    for dialogue in desk.session.exec(select(Dialogue).where(Dialogue.chat == old)).all():
        if not desk.session.get(Dialogue, (new, dialogue.person_id)):
            dialogue.chat = new


def shut_out(desk: Desk, member: Member) -> None:
    """Send nothing more to a removed person. Their waiting notices go to others, or up the chain."""
    for account in member.accounts:
        if account != desk.origin.chat:
            send_elsewhere(desk, account, "removed")


def send_elsewhere(desk: Desk, address: str, why: str) -> None:
    for row in _waiting(desk, address):
        undeliverable(desk, row, why)


def undeliverable(desk: Desk, row: Outbound, why: str) -> None:
    row.state, row.error = "failed", why
    if not row.party:
        _answer_in_private(desk, row)
        return
    with desk.scope(exercise=row.exercise):
        _pass_on(desk, row)


def _pass_on(desk: Desk, row: Outbound) -> None:
    party = Party(row.party)
    notice = notices.notice_in(desk, row)
    record = notice.record
    copies = _copies(desk, row)
    others = notices.tell(desk, [party], notice, but=[copy.chat for copy in copies])
    if record and row.view == "card" and outgoing.was_left_to_the_bot(record, party):
        if not others and all(copy.state == "failed" for copy in copies if copy.party == party):
            outgoing.undelivered(desk, record)
        return
    is_heard = others or any(copy.state != "failed" for copy in copies if copy.party == party)
    if (
        record
        and row.view == "event"
        and record.kind == Task.letter
        and party == record.holder
        and not is_heard
    ):
        # The holder may be acting on an order that has since been changed or withdrawn.
        says = Phrase("delivery.news-failed", ref=record.ref, holder=desk.directory.name_of(party))
        notices.tell(desk, [records.author_of(record)], Notice(says, record, row.quote))
    if not record or not record.open or row.view not in ("card", "reminder"):
        return
    if others:
        says = Phrase("delivery.to-people", ref=record.ref, holder=desk.directory.name_of(party))
        notices.tell(desk, [records.author_of(record)], Notice(says, record))
    elif not {copy.chat for copy in copies if copy.state != "failed"} & set(notices.chats_of(desk, party)):
        _climb_past(desk, record.ref, party)


def _answer_in_private(desk: Desk, row: Outbound) -> None:
    """Send a failed answer privately: an admin can write in a closed topic, but the bot cannot."""
    if not is_group(row.chat) or not row.message_id or row.view == "edit":
        return
    asked = select(Inbound.sender).where(Inbound.chat == row.chat, Inbound.message_id == row.message_id)
    sender = desk.session.exec(asked).first() or ""
    if sender in desk.directory.by_account and sender not in desk.directory.unreachable:
        with desk.scope(exercise=row.exercise):
            notices.post(desk, sender, notices.notice_in(desk, row))


def _copies(desk: Desk, row: Outbound) -> Sequence[Outbound]:
    """The outbox rows of the same notice in every chat where it was tried, including this row."""
    same = select(Outbound).where(
        Outbound.ref == row.ref,
        Outbound.view == row.view,
        Outbound.says == row.says,
        Outbound.quote == row.quote,
        (col(Outbound.created_at) >= row.created_at) | (col(Outbound.state) == "failed"),
    )
    return desk.session.exec(same).all()


def _climb_past(desk: Desk, ref: str, party: Party) -> None:
    record = records.get(desk, ref)
    owing = [chase for chase in chases.of_record(desk, record) if chases.rung_of(chase) == party]
    if owing and chases.climb_if_unreachable(desk, record, owing[0]):
        return
    for chase in (chase for chase in owing if chase.owed in (chases.ACKNOWLEDGEMENT, chases.DECISION)):
        # The chat is reachable but rejected this post, so do not wait for an answer.
        if any(notices.chats_of(desk, Party(rung)) for rung in chase.ladder[chase.step + 1 :]):
            chase.due_at = desk.now
    says = Phrase("delivery.failed", ref=ref, holder=desk.directory.name_of(party))
    notices.tell(desk, [records.author_of(record)], Notice(says, record, subject=f"{ref} undelivered"))


def _chats_at(desk: Desk, address: str, topic_only: bool) -> list[Account | Group]:
    """The account or group at this address; for a whole group, its topics too."""
    within = (linked for linked in desk.directory.groups if address in (linked, whole_chat(linked)))
    groups = [address] if topic_only else within
    found = [desk.session.get(Account, address), *(desk.session.get(Group, linked) for linked in groups)]
    return [chat for chat in found if chat]


def _waiting(desk: Desk, address: str) -> Sequence[Outbound]:
    waiting = select(Outbound).where(Outbound.state == "waiting", Outbound.chat == address)
    return desk.session.exec(waiting.order_by(col(Outbound.id))).all()
