"""Seeing checklists, and ticking them."""

from typing import Literal

from eoc.checklists import lookups, ticking
from eoc.core.desk import Desk
from eoc.core.parties import Party
from handlers.command.model import Answers, BySms, Command, leading, rest
from handlers.readers import item_numbers
from handlers.readers.basic import REFERENCE, OneOf, Reader, Taken
from handlers.readers.parties import PARTY
from locales.phrase import Phrase

_ALL = OneOf("checklist", ("all",))


class ItemsReader(Reader):
    """The numbers of some items, or `all`."""

    def take(self, desk: Desk, text: str) -> Taken:
        chosen = ticking.EVERY_ITEM if _ALL.read(desk, text) else item_numbers.read(text)
        return None if chosen is None else (chosen, "")

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.item-numbers", text=text)


def checklist(
    desk: Desk, which: Literal["ongoing", "end", "all"] | None = None, ref: str = "", to: Party | None = None
) -> None:
    if which == "all":
        lookups.show_all(desk)
    elif which:
        lookups.show_routine(desk, which, to)
    elif to:
        lookups.show_of(desk, to)
    elif ref:
        lookups.show_card(desk, ref)
    else:
        lookups.show_own(desk)


def _marking(name: str, *, ticked: bool) -> Command:
    def mark(desk: Desk, item_numbers: list[int], ref: str = "") -> None:
        ticking.mark(desk, ticking.card_meant(desk, ref), item_numbers, ticked=ticked)

    return Command(
        name, mark, (_CARD, rest("item_numbers", ItemsReader())), by_sms=BySms.PERSONAL, check=_may_tick
    )


def _may_tick(desk: Desk, answers: Answers) -> None:
    ticking.require_may_tick(desk, ticking.card_meant(desk, answers.get("ref", "")))


_CARD = leading("ref", REFERENCE, required=False)
_WHICH = leading("which", OneOf("checklist", ("ongoing", "end", "all")), required=False)

COMMANDS = (
    Command(
        "checklist", checklist, (_WHICH, _CARD, rest("to", PARTY, required=False)), by_sms=BySms.PERSONAL
    ),
    _marking("tick", ticked=True),
    _marking("untick", ticked=False),
)
