"""A 👍 says "I have seen this". It acknowledges, and never decides, accepts or completes anything."""

from collections.abc import Sequence

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.registry import allowed_buttons, decisions, steps
from eoc.warnings.kinds import OfficialWarning
from eoc.work.kinds import Message, Task
from locales.folding import squash
from locales.phrase import Phrase
from storage.tables import Record

_SIGN = "👍"
# On an offer, a handover, a call-out or a welfare check, `ack` commits the person to something.
_ONLY_SEEN_BY_ACK = (Message.letter, Task.letter, OfficialWarning.letter)
_MOST_BUTTONS = 8


def is_all_of(text: str) -> bool:
    return set(squash(text)) == {_SIGN}


def is_among(text: str) -> bool:
    return _SIGN in text


def would_acknowledge(desk: Desk, record: Record, aimed: bool) -> bool:
    """`aimed` means the 👍 is on a card. An author's 👍 on their own receipt or news is only politeness."""
    return (
        record.kind in _ONLY_SEEN_BY_ACK
        and (aimed or record.author_id != desk.actor.id)
        and not steps.is_waiting(record)
        and steps.awaits_acknowledgement(record)
        and not allowed_buttons.would_refuse(desk, desk.actor, f"/ack {record.ref}")
    )


def react(desk: Desk, about: Sequence[Record]) -> None:
    """Handle a 👍 on a post. People react to anything, so the bot answers only if they owe something."""
    is_card = desk.origin.version > 0
    owed = [one for one in about if would_acknowledge(desk, one, is_card)]
    if len(about) == 1 and owed:
        steps.make(desk, "ack", owed[0].ref)
    elif owed:
        buttons = [[(Phrase("thumb.acknowledge", ref=one.ref), f"/ack {one.ref}")] for one in owed]
        notices.answer(desk, Notice(Phrase("thumb.which"), buttons=buttons[:_MOST_BUTTONS]))
    elif is_card and decisions.may_decide(desk, about[0]):
        notices.answer(desk, Notice(Phrase("thumb.decides-nothing", ref=about[0].ref), about[0]))
