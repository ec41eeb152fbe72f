"""A decision applies only to the version that the decider saw. If the record changed, the bot asks again."""

from typing import NamedTuple

from sqlmodel import col, select

from eoc.core import journal, money, notices
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice
from locales.phrase import Phrase
from storage.tables import Outbound, Record

_SHOWING = ("card", "reminder", "prompt", "history", "sitrep-paper")
_MOST_CHANGES_SHOWN = 5
_LONGEST_SHOWN = 500


class _Asking(NamedTuple):
    version: int
    words: str
    outbox: int
    journal: int
    """The outbox and journal positions when asked. Later posts show this version or a newer one."""


def note_asking(desk: Desk, record: Record) -> None:
    """Call before anyone is asked to decide this version."""
    askings = _askings(desk, record)
    if not askings or askings[-1].version != record.version:
        cost = money.show(desk.profile.paperwork.currency, Details.of(record).cost)
        words = f"{record.text} ({cost})" if cost else record.text
        askings.append(_Asking(record.version, words, desk.next_number("outbox", 0), journal.head(desk)[0]))
        desk.remember(_fact(record), [list(asking) for asking in askings[-_MOST_CHANGES_SHOWN:]])


def ask_again_if_unseen(desk: Desk, record: Record) -> bool:
    askings = _askings(desk, record)
    if _was_seen(desk, record, askings):
        return False
    says = Phrase("decision.changed", ref=record.ref)
    notices.answer(desk, Notice(says, record, view="changed", rows=_changes(desk, record, askings)))
    return True


def _was_seen(desk: Desk, record: Record, askings: list[_Asking]) -> bool:
    if record.ref in desk.origin.about and desk.origin.version:
        return desk.origin.version >= record.version
    if len(askings) < 2 or desk.origin.coded_version == record.version:
        return True
    sent = select(Outbound).where(
        Outbound.ref == record.ref,
        Outbound.state == "sent",
        Outbound.id > askings[-1].outbox,
        col(Outbound.view).in_((*_SHOWING, "changed")),
    )
    # A channel gives the time of a message only to the second.
    return any(
        row.sent_at and row.sent_at.replace(microsecond=0) <= desk.origin.sent_at and _reads(desk, row.chat)
        for row in desk.session.exec(sent)
    )


def _reads(desk: Desk, chat: str) -> bool:
    group = desk.directory.group_at(chat)
    is_in_it = group is not None and desk.directory.includes(group.audience, desk.actor)
    return is_in_it or chat in (desk.origin.chat, *desk.actor.accounts)


def _changes(desk: Desk, record: Record, askings: list[_Asking]) -> list[tuple[Phrase | str, object]]:
    """The earlier wordings or, for a document, what has been done to it since."""
    earlier = dict.fromkeys(one.words for one in askings[:-1] if one.words != askings[-1].words)
    if earlier:
        return [(Phrase("decision.before"), words[:_LONGEST_SHOWN]) for words in earlier]
    since = askings[-2].journal if len(askings) > 1 else journal.head(desk)[0]
    done = [entry for entry in journal.history(desk, record.ref) if entry.number > since and entry.note]
    return [(journal.phrase_of(entry), entry.note[:_LONGEST_SHOWN]) for entry in done[-_MOST_CHANGES_SHOWN:]]


def _askings(desk: Desk, record: Record) -> list[_Asking]:
    return [_Asking(*stored) for stored in desk.recall(_fact(record), [])]


def _fact(record: Record) -> str:
    return f"asked {record.ref}"
