"""The chats of the local network. Each exists only while somebody is signed in who would see it."""

from collections.abc import Collection

from sqlmodel import col, delete, select

from eoc.chats import reachability
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.parties import ALL, IMT, Party
from formats.channels import ON_SITE, abilities_of
from storage.tables import Account, Group, Inbound

NOBODY_THERE = "nobody is signed in"


def account_of(person_id: int) -> str:
    """The address is the same for every sign-in, so the person keeps one private chat."""
    return f"{ON_SITE}:{person_id}"


def is_seen(desk: Desk, chat: str) -> bool:
    directory = desk.directory
    if group := directory.groups.get(chat):
        return any(directory.account_on(ON_SITE, member) for member in directory.members_of(group.audience))
    return chat in directory.by_account


def are_arranged_for(desk: Desk, signed_in: Collection[Member]) -> bool:
    return _existing(desk) == _wanted(desk, signed_in).keys()


def arrange_for(desk: Desk, signed_in: Collection[Member]) -> None:
    """Keep only the chats that signed-in people see. Notices waiting for a closed chat are rerouted."""
    existing, wanted = _existing(desk), _wanted(desk, signed_in)
    if existing == wanted.keys():
        return
    closed = existing - wanted.keys()
    desk.session.exec(delete(Account).where(col(Account.address).in_(closed)))
    desk.session.exec(delete(Group).where(col(Group.address).in_(closed)))
    desk.session.add_all(_row(desk, chat, party) for chat, party in wanted.items() if chat not in existing)
    desk.directory_changed()
    for chat in sorted(closed):
        reachability.send_elsewhere(desk, chat, NOBODY_THERE)


def _existing(desk: Desk) -> set[str]:
    accounts = (account for person in desk.directory.people.values() for account in person.accounts)
    return {chat for chat in (*accounts, *desk.directory.groups) if abilities_of(chat).on_site}


def _wanted(desk: Desk, signed_in: Collection[Member]) -> dict[str, Party]:
    chats = {}
    for member in (*signed_in, *_not_yet_heard(desk)):
        chats[account_of(member.id)] = member.party
        for audience in (IMT, ALL, *(Party.unit(seat.unit) for seat in member.seats)):
            if desk.directory.includes(audience, member):
                chats[f"{ON_SITE}:-{audience.key}"] = audience
    return chats


def _not_yet_heard(desk: Desk) -> list[Member]:
    """People with unhandled messages. They keep their account, or they would be treated as strangers."""
    waiting = select(Inbound.sender).where(
        Inbound.state == "waiting", col(Inbound.sender).startswith(ON_SITE)
    )
    known = desk.directory.by_account
    return [known[sender] for sender in desk.session.exec(waiting.distinct()) if sender in known]


def _row(desk: Desk, chat: str, party: Party) -> Account | Group:
    if party.kind == "person":
        return Account(address=chat, person_id=int(party.key))
    return Group(address=chat, audience=party, title=desk.wording().inline(desk.directory.name_of(party)))
