"""Whether `/deactivate` means one unit or the whole centre. If that is unclear, the bot asks."""

import re
from typing import NamedTuple

from eoc.activation import stand_down
from eoc.core import records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.notices import Notice
from eoc.declarations import unit_activation
from eoc.warnings import relay
from handlers.command.model import Answers
from locales.catalogue import vocabulary
from locales.phrase import Phrase

_NEAR_THE_START = 5
_A_SLIP = 80
_SHORTEST_WITH_A_SLIP = 4


class _Named(NamedTuple):
    unit: str
    is_certain: bool


def deactivate(desk: Desk, reason: str) -> None:
    if (named := _unit_in(desk, reason)) and named.is_certain:
        unit_activation.release(desk, named.unit)
    else:
        stand_down.deactivate(desk, reason)


def question(desk: Desk, answers: Answers) -> Notice | None:
    reason = answers["reason"]
    named = _unit_in(desk, reason)
    if named and named.is_certain:
        return None
    only_the_unit = (
        [[(Phrase("button.only-unit", unit=Phrase(f"unit.{named.unit}")), f"/deactivate {named.unit}")]]
        if named
        else []
    )
    incident = stand_down.require_may_stand_down(desk)
    warnings = [one.ref for one in relay.in_force(desk) if one.exercise == incident.exercise]
    is_practice = bool(Incident.of(incident).practice)
    if named or _names_a_part(desk, reason, is_practice=is_practice):
        return Notice(Phrase("stand-down.whole-or-part", name=incident.text), buttons=only_the_unit)
    if warnings and not is_practice:
        return Notice(Phrase("stand-down.warning-in-force", name=incident.text, refs=warnings))
    return None


def _unit_in(desk: Desk, text: str) -> _Named | None:
    """Find a unit. It is certain only at the start of the text; a function's name must also stand alone."""
    known, fillers = desk.profile.unit_names, vocabulary("words.stand-down", ["filler"])
    words = re.sub(r"['’]s\b", "", text).split()
    for at in range(min(len(words), _NEAR_THE_START)):
        if taken := known.take(" ".join(words[at:])):
            rules = desk.profile.activation.units.get(desk.profile.units[taken[0]].kind)
            is_first = all(map(fillers.get, words[:at]))
            is_by_name = rules is not None and desk.profile.units[taken[0]].kind != _kind_of_the_centre(desk)
            return _Named(taken[0], is_first and (is_by_name or not taken[1]))
    slips = (
        known.nearest(word, _A_SLIP) for word in words[:_NEAR_THE_START] if len(word) >= _SHORTEST_WITH_A_SLIP
    )
    return next((_Named(unit, False) for unit in slips if unit), None)


def _kind_of_the_centre(desk: Desk) -> str:
    """The kind of the centre's own functions. "Operations complete" names one, but means the centre."""
    return desk.profile.units[desk.profile.procedure.messages_to].kind


def _names_a_part(desk: Desk, text: str, *, is_practice: bool) -> bool:
    words = text.split()
    parts = vocabulary("words.stand-down", ["part"] if is_practice else ["part", "exercise"])
    starts = [" ".join(words[at:]) for at in range(min(len(words), _NEAR_THE_START))]
    is_a_record = any(
        (found := records.reference_pattern().match(one))
        and found["gap"] != " "
        and found["kind"].upper() != "E"
        for one in starts
    )
    return (
        is_a_record or any(map(parts.take, starts[:3])) or desk.directory.party_names.take(text) is not None
    )
