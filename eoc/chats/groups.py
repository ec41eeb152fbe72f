"""Linking group chats to their audiences."""

from eoc.chats import public_chats, reachability
from eoc.core import authority, journal, notices
from eoc.core.addresses import is_group, whole_chat
from eoc.core.desk import Desk
from eoc.core.parties import Party
from locales.phrase import Phrase, Refusal
from storage.tables import Group


def link(desk: Desk, audience: Party, title: str) -> None:
    authority.require(desk, "link")
    if public_chats.at(desk, spoken_in(desk)):
        raise Refusal("public.is-public")
    if not is_group(desk.origin.chat):
        raise Refusal("refused.not-a-group")
    group = desk.session.get(Group, desk.origin.chat) or Group(address=desk.origin.chat, audience=audience)
    group.audience, group.title, group.reachable = audience, title, True
    desk.session.add(group)
    desk.directory_changed()
    notices.answer(
        desk, journal.write(desk, "linked", title=title, audience=desk.directory.name_of(audience))
    )


def unlink(desk: Desk) -> None:
    authority.require(desk, "link")
    group = _here(desk)
    if group.address not in (desk.origin.chat, whole_chat(desk.origin.chat)):
        raise Refusal("refused.not-linked")  # The link belongs to another topic.
    desk.session.delete(group)
    desk.directory_changed()
    reachability.send_elsewhere(desk, group.address, "unlinked")
    audience = desk.directory.name_of(Party(group.audience))
    notices.answer(desk, journal.write(desk, "unlinked", title=group.title, audience=audience))


def choose_language(desk: Desk, language: str) -> None:
    """Allowed for those who may link groups, and for the lead of the group's unit."""
    group = _here(desk)
    audience = Party(group.audience)
    lead = [desk.profile.lead_of(audience.key)] if audience.kind == "unit" else []
    seats = [*lead, *authority.seats_that_may(desk, "link")]
    if not desk.directory.holds(desk.actor, seats):
        raise Refusal("refused.group-language", who=authority.names(desk, list(map(Party.seat, seats))))
    group.language = language
    desk.directory_changed()
    notices.answer(desk, Phrase("language.chosen", language=Phrase(f"language.{language}")))


def spoken_in(desk: Desk) -> str:
    """The chat where the person spoke, even when they are being answered in private."""
    return desk.origin.source.partition(" ")[0] or desk.origin.chat


def _here(desk: Desk) -> Group:
    linked = desk.directory.group_at(desk.origin.chat)
    if linked is None:
        raise Refusal("refused.not-linked")
    return desk.session.get_one(Group, linked.address)
