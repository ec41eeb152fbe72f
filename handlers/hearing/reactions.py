"""A reaction to one of the bot's messages. Only a member's 👍 means anything."""

from dataclasses import replace

from sqlmodel import col, select

from eoc.core import authority, records
from eoc.core.addresses import whole_chat
from eoc.core.desk import Desk
from eoc.registry import thumbs_up
from handlers.command.attempts import refusal_of
from handlers.incoming import Incoming
from storage.tables import Outbound, Posted


def hear(desk: Desk, reaction: Incoming) -> None:
    posted = desk.session.get(Posted, (whole_chat(reaction.chat), reaction.reply_to))
    if not (desk.member and posted and posted.refs and thumbs_up.is_among(reaction.text)):
        return
    origin = replace(desk.origin, about=tuple(posted.refs), version=posted.version)
    if origin.chat == reaction.chat:
        origin = replace(origin, chat=_topic_of(desk, posted), message_id=posted.message_id)
    with desk.scope(origin=origin):
        # Do not report a refusal: the person only reacted, and asked for nothing.
        refusal_of(desk, lambda: thumbs_up.react(desk, [records.get(desk, ref) for ref in posted.refs]))


def _topic_of(desk: Desk, posted: Posted) -> str:
    """A reaction has no topic. Of the topics that got the record, pick the nearest to the person's seat."""
    sent = select(Outbound.chat).where(
        Outbound.ref == posted.refs[0], Outbound.view != "edit", col(Outbound.sent_at).is_not(None)
    )
    chats = [
        chat for chat in desk.session.exec(sent.order_by(col(Outbound.id))) if whole_chat(chat) == posted.chat
    ]
    return min(chats, key=lambda chat: _steps_above(desk, chat), default=posted.chat)


def _steps_above(desk: Desk, chat: str) -> float:
    group = desk.directory.groups.get(chat)
    chain = authority.chain(desk, group.audience) if group else []
    return next((step for step, rung in enumerate(chain) if authority.is_among(desk, [rung])), float("inf"))
