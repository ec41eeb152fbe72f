"""Noticing a warning centre's bulletin in what a person sends, even one that their app has cut into parts."""

from neoc_bot.eoc import records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.warnings import ptwc, ptwc_proposal
from neoc_bot.eoc.warnings.ptwc import Reading
from neoc_bot.storage.tables import Record

_SECONDS_BETWEEN_PARTS = 60
_FULL_PART = 3500
_SHORTEST_CUT_PART = 2000
"""An app may cut well short of Telegram's 4,096 letters, to cut between paragraphs."""


def hear(desk: Desk, text: str) -> bool:
    """If the text is a bulletin, or the rest of one, deal with it and return True."""
    text = text.strip()
    if reading := ptwc.read(text, desk.profile):
        warning = ptwc_proposal.propose(desk, text, reading)
    elif _is_in_capitals(text) and (begun := _unfinished(desk)) and (joined := _join(desk, begun.text, text)):
        whole, reading = joined
        warning = ptwc_proposal.extend(desk, begun, whole, reading)
    else:
        return False
    may_go_on = len(text) >= (_FULL_PART if reading.whole else _SHORTEST_CUT_PART) and not text.endswith("$$")
    awaited = {"ref": warning.ref, "chat": desk.origin.chat, "at": desk.origin.sent_at.timestamp()}
    desk.remember(_fact(desk), awaited if may_go_on else None)
    return True


def _is_in_capitals(text: str) -> bool:
    """As bulletins are, but for a web address. Ordinary text is thus spared a query."""
    return sum(map(str.islower, text)) * 10 < len(text)


def _unfinished(desk: Desk) -> Record | None:
    awaited = desk.recall(_fact(desk))
    if not awaited or awaited["chat"] != desk.origin.chat:
        return None
    in_time = desk.origin.sent_at.timestamp() - awaited["at"] <= _SECONDS_BETWEEN_PARTS
    return records.get(desk, awaited["ref"]) if in_time else None


def _join(desk: Desk, begun: str, more: str) -> tuple[str, Reading] | None:
    """On a new line, unless more is understood without one: the cut may have fallen inside a word."""
    wholes = (f"{begun}\n{more}", begun + more)
    readings = [(whole, reading) for whole in wholes if (reading := ptwc.read(whole, desk.profile))]
    return max(readings, key=lambda joined: _amount_understood(joined[1]), default=None)


def _amount_understood(reading: Reading) -> int:
    found = (reading.concerns_us, reading.band, reading.listed, reading.whole, *reading.arrivals)
    return sum(map(bool, found))


def _fact(desk: Desk) -> str:
    return f"bulletin from {desk.actor.id}"
