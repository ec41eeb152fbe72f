"""Chats that the public reads. They are kept out of the directory, so staff notices never reach them."""

from sqlmodel import select

from eoc.chats import reachability
from eoc.core import authority, journal, notices
from eoc.core.addresses import is_group, whole_chat
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from locales.phrase import Phrase, Refusal
from storage.tables import Dialogue

PUBLIC = Party("audience:public")
_TITLES = "public-chats"


def names(desk: Desk) -> dict[str, str]:
    """The display name of each public chat, by address."""
    return {chat: f"{title} {_id(chat)}".strip() for chat, title in _titles(desk).items()}


def at(desk: Desk, address: str) -> str | None:
    """The public chat at this address. One public topic makes the whole group public: readers see all."""
    if not is_group(address):
        return None
    return next((chat for chat in _titles(desk) if whole_chat(chat) == whole_chat(address)), None)


def link(desk: Desk, chat: str, title: str) -> None:
    authority.require(desk, "link")
    if not is_group(chat):
        raise Refusal("public.which")
    if desk.directory.group_at(chat):
        raise Refusal("public.is-for-staff")
    _require_no_form(desk, chat)
    earlier = at(desk, chat)
    if not earlier:
        reachability.send_elsewhere(desk, chat, "made public")
    desk.remember(_TITLES, _without(desk, earlier) | {chat: title or _titles(desk).get(earlier or "", "")})
    says = journal.write(desk, "public-linked", chat=names(desk)[chat], id=_id(chat))
    if at(desk, desk.origin.chat):
        notices.tell(desk, [desk.actor.party], Notice(says, rank=Rank.ANSWER))
    else:
        notices.answer(desk, says)


def unlink(desk: Desk, address: str) -> None:
    authority.require(desk, "link")
    chat = at(desk, address)
    if chat is None:
        raise Refusal("public.not-linked", chats=list(names(desk).values()) or Phrase("notice.no-channel"))
    notices.answer(desk, journal.write(desk, "public-unlinked", chat=names(desk)[chat]))
    desk.remember(_TITLES, _without(desk, chat))
    reachability.send_elsewhere(desk, chat, "unlinked")


def moved(desk: Desk, old: str, new: str) -> None:
    if chat := at(desk, old):
        desk.remember(_TITLES, _without(desk, chat) | {new: _titles(desk)[chat]})


def lost(desk: Desk, address: str) -> None:
    """The chat stays marked as public, so it is not treated as a staff group if the bot is added again."""
    if chat := at(desk, address):
        notices.alert_operator(desk, Phrase("public.lost", chat=names(desk)[chat], id=_id(chat)))


def _require_no_form(desk: Desk, chat: str) -> None:
    """When a staff member's unfinished form expired, its text would be posted in the now public chat."""
    with_forms = desk.session.exec(select(Dialogue.chat).where(Dialogue.command != "link"))
    if whole_chat(chat) in map(whole_chat, with_forms):
        raise Refusal("public.form-open")


def _titles(desk: Desk) -> dict[str, str]:
    return dict(desk.recall(_TITLES, {}))


def _without(desk: Desk, address: str | None) -> dict[str, str]:
    return {chat: title for chat, title in _titles(desk).items() if chat != address}


def _id(chat: str) -> str:
    return whole_chat(chat).partition(":")[2]
