"""Who gets a warning, and who has acknowledged it. Each recipient is chased on its own."""

from eoc.core import authority, chases, notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from eoc.core.parties import ALL, IMT, Party, groups_of
from eoc.core.records import Overtaken
from eoc.warnings import by_area
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from storage.tables import Record


def send(desk: Desk, warning: Record, last: Record | None = None) -> None:
    """Send the warning to everybody. Only recipients for whom something is new must acknowledge it."""
    reached = _reached(desk)
    owing = [party for party in reached if _is_news_to(desk, party, warning, last)]
    told = [*reached, groups_of(ALL), Party.seat(desk.profile.procedure.urgent_to)]
    details = OfficialWarning.of(warning)
    details.told = told
    details.awaited = owing
    details.acknowledged = {}
    details.acknowledged_at = None if owing else desk.now
    details.up_to_date = [party for party in reached if party not in owing] or ()
    chases.stop(desk, warning, *map(_owed_by, reached))
    is_unchanged = by_area.changes_in(warning) == []
    at_once = [party for party in told if party in owing or not (is_unchanged or party in reached)]
    chats = notices.tell(desk, at_once, notices.card(warning))
    notices.tell(desk, told, notices.card(warning, Rank.PRIORITY), but=chats)
    for party in owing:
        chases.start(desk, warning, _owed_by(party), authority.chain(desk, party))


def unreached(desk: Desk) -> list[tuple[Phrase, object]]:
    missing = [desk.directory.name_of(party) for party in _always(desk) if not notices.chats_of(desk, party)]
    return [(Phrase("activation.tell-yourself"), missing)] if missing else []


def told_of(warning: Record) -> list[Party]:
    return list(map(Party, (OfficialWarning.of(warning).told or ())))


def require_awaited(desk: Desk, warning: Record) -> list[Party]:
    """The parties to acknowledge for: this group's party, or else each whose chase has reached the actor."""
    authority.require(desk, authority.ACTING)
    records.require_status(warning, OfficialWarning.Status.IN_FORCE)
    awaited, group = (
        list(map(Party, OfficialWarning.of(warning).awaited)),
        desk.directory.group_at(desk.origin.chat),
    )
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
    return answered


def acknowledge(desk: Desk, warning: Record, note: str) -> None:
    details = OfficialWarning.of(warning)
    answered = require_awaited(desk, warning)
    chases.stop(desk, warning, *map(_owed_by, answered))
    left = [party for party in details.awaited if party not in answered]
    details.awaited = left
    details.acknowledged = {
        **details.acknowledged,
        **dict.fromkeys(answered, desk.now),
    }
    details.acknowledged_at = None if left else desk.now
    records.announce(desk, warning, "warning-acknowledged", note, holder=authority.names(desk, answered))
    if not left:
        says = Phrase("warning.all-acknowledged", ref=warning.ref)
        notices.tell_others(desk, [records.author_of(warning)], Notice(says, warning, rank=Rank.PRIORITY))


def _always(desk: Desk) -> list[Party]:
    rules, units = desk.profile.warnings, desk.profile.units
    named = [Party.unit(key) if key in units else Party.seat(key) for key in rules.to]
    return named + [Party.unit(key) for key, unit in units.items() if unit.kind in rules.to_kinds]


def _reached(desk: Desk) -> list[Party]:
    """The IMT, the units with a group, and the parties that always get warnings, if they can be reached."""
    linked = (group.audience for group in desk.directory.groups.values() if group.audience.kind == "unit")
    return [party for party in dict.fromkeys([IMT, *linked, *_always(desk)]) if notices.chats_of(desk, party)]


def _is_news_to(desk: Desk, party: Party, warning: Record, last: Record | None) -> bool:
    """An island's centre has the same key as its area, and acknowledges only the news for that area."""
    details = OfficialWarning.of(warning)
    changes = by_area.changes_in(warning)
    knew = last is not None and party in (
        *OfficialWarning.of(last).acknowledged,
        *OfficialWarning.of(last).up_to_date,
    )
    changed = {change.warning.area for change in changes or ()}
    listed = by_area.of(warning) if details.advisory is not None else []
    if details.calls_off or details.replaced_by:
        return False
    if (
        party.kind != "unit"
        or party.key not in desk.profile.geography.areas
        or not any(one.area for one in listed)
    ):
        return changes is None or bool(changes) or not knew
    is_under_one = any(
        one.is_in_force and (one.area == party.key or (not one.area and one.what != by_area.CYCLONE))
        for one in listed
    )
    return party.key in changed or (
        is_under_one and (changes is None or by_area.EVERYWHERE in changed or not knew)
    )


def _owed_by(party: Party) -> str:
    return f"{chases.ACKNOWLEDGEMENT} {party}"
