"""Who gets a warning, and who has acknowledged it. Each recipient is chased on its own."""

from neoc_bot.eoc import authority, chases, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import ALL, IMT, Party, groups_of
from neoc_bot.eoc.records import Overtaken
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record


def send(desk: Desk, warning: Record) -> None:
    owing = _owing(desk)
    told = [*owing, groups_of(ALL), Party.seat(desk.profile.procedure.urgent_to)]
    records.amend(warning, told=told, awaited=owing, acknowledged={})
    notices.tell(desk, told, notices.card(warning))
    for party in owing:
        chases.start(desk, warning, _owed_by(party), authority.chain(desk, party))


def unreached(desk: Desk) -> list[tuple[Phrase, object]]:
    missing = [desk.directory.name_of(unit) for unit in _always(desk) if not notices.chats_of(desk, unit)]
    return [(Phrase("activation.tell-yourself"), missing)] if missing else []


def told_of(warning: Record) -> list[Party]:
    return list(map(Party, warning.details.get("told", ())))


def acknowledge(desk: Desk, warning: Record, note: str) -> None:
    """For the group that they answer in; in private, for each that they are in or that has reached them."""
    authority.require(desk, authority.ACTING)
    records.require_status(warning, "in-force")
    awaited, group = list(map(Party, warning.details["awaited"])), desk.directory.group_at(desk.origin.chat)
    if (
        group
        and group.audience in awaited
        and authority.is_among(desk, authority.chain(desk, group.audience))
    ):
        answered = [group.audience]
    else:
        answered = [
            party
            for party in awaited
            if authority.is_among(desk, chases.asked_so_far(desk, warning, _owed_by(party)))
        ]
    if not answered:
        raise Overtaken("warning.not-awaited", ref=warning.ref)
    chases.stop(desk, warning, *map(_owed_by, answered))
    left = [party for party in awaited if party not in answered]
    records.amend(
        warning,
        awaited=left,
        acknowledged=warning.details["acknowledged"] | dict.fromkeys(answered, desk.now),
    )
    records.amend(warning, acknowledged_at=None if left else desk.now)
    records.announce(desk, warning, "warning-acknowledged", note, holder=authority.names(desk, answered))
    if not left:
        says = Phrase("warning.all-acknowledged", ref=warning.ref)
        notices.tell_others(
            desk, [records.author_of(warning)], Notice(says, warning, rank=notices.Rank.PRIORITY)
        )


def _always(desk: Desk) -> list[Party]:
    return [
        Party.unit(key)
        for key, unit in desk.profile.units.items()
        if unit.kind in desk.profile.warnings.to_kinds
    ]


def _owing(desk: Desk) -> list[Party]:
    """The IMT, each unit with a group, and each that always gets warnings, if it can be reached."""
    linked = (group.audience for group in desk.directory.groups.values() if group.audience.kind == "unit")
    return [party for party in dict.fromkeys([IMT, *linked, *_always(desk)]) if notices.chats_of(desk, party)]


def _owed_by(party: Party) -> str:
    return f"{chases.ACKNOWLEDGEMENT} {party}"
