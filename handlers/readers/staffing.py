"""The values that only staffing's commands take."""

import re
from datetime import timedelta

from eoc.core.desk import Desk
from eoc.core.parties import ALL, IMT, Party
from eoc.staffing import callouts, handovers, roster_editing
from handlers.readers.basic import Choice, FromProfile, Reader, Taken
from handlers.readers.parties import PARTY, PersonReader
from locales.catalogue import vocabulary, words
from locales.folding import Vocabulary
from locales.phrase import Phrase
from locales.times import read_duration

_SHIFTS = {"first": callouts.FIRST_SHIFT, "next": callouts.NEXT_SHIFT}
_NUMBERS = re.compile(r"[0-9]{1,3}(?:[\s,]+[0-9]{1,3})*")


class CrowdReader(Reader):
    """Parties, with commas between them. One name may stand for many: `islands`, `managers`, `next shift`."""

    def take(self, desk: Desk, text: str) -> Taken:
        first, comma, others = text.partition(",")
        if not (taken := self._take_one(desk, first)):
            return None
        parties, rest = taken
        if rest:
            return parties, rest + comma + others
        more = self.take(desk, others.lstrip()) if others.count(",") < 100 else None
        return (parties + more[0], more[1]) if more else (parties, others.lstrip())

    def choices(self, desk: Desk) -> list[Choice]:
        audiences: list[Choice] = [(desk.directory.name_of(party), party.key) for party in (IMT, ALL)]
        shifts = [(Phrase(f"shift.{key}"), words(f"words.shift.{key}")[0]) for key in _SHIFTS]
        return [*audiences, *shifts, *PARTY.choices(desk)]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return PARTY.complaint(desk, text)

    def restore(self, stored: list[str]) -> list[Party]:
        return list(map(Party, stored))

    def show(self, desk: Desk, value: list[Party]) -> object:
        return [desk.directory.name_of(party) for party in value]

    def _take_one(self, desk: Desk, text: str) -> tuple[list[Party], str] | None:
        """The longer reading wins: `logistics manager` is not Logistics."""
        one, many = PARTY.take(desk, text), _crowds(desk).take(text)
        readings = [*([([one[0]], one[1])] if one else []), *([many] if many else [])]
        return min(readings, key=lambda reading: len(reading[1]), default=None)


def _crowds(desk: Desk) -> Vocabulary[list[Party]]:
    named = [(word, [party]) for party in (IMT, ALL) for word in words(f"words.audience.{party.key}")]
    named += [(word, [party]) for key, party in _SHIFTS.items() for word in words(f"words.shift.{key}")]
    for kind in desk.profile.unit_kinds:
        units = [Party.unit(key) for key, unit in desk.profile.units.items() if unit.kind == kind]
        named += [(word, units) for word in (kind, f"{kind}s", *words(f"words.units.{kind}"))]
    for key, role in desk.profile.roles.items():
        named += [
            (name + plural, [Party.seat(key)]) for name in (key, *role.spellings) for plural in ("", "s")
        ]
    return Vocabulary(named)


class IntervalReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        marked = vocabulary("words.tag", ["interval"]).take(text)
        interval: timedelta | None = read_duration(marked[1] if marked else text)
        return (interval, "") if interval else None

    def choices(self, desk: Desk) -> list[Choice]:
        return [(interval, interval) for interval in ("30m", "1h", "2h", "4h")]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.interval", text=text)


class ShiftNumbersReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        found = _NUMBERS.fullmatch(text)
        return ([int(number) for number in re.findall("[0-9]+", text)], "") if found else None

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.shift-numbers", text=text)


class PatternReader(FromProfile):
    """A pattern by name or, for `propose`, the pattern that suits the available staff."""

    def take(self, desk: Desk, text: str) -> Taken:
        if any_pattern := vocabulary("words.roster", ["propose"]).take(text):
            return super().take(desk, any_pattern[1]) or (roster_editing.suited_pattern(desk), any_pattern[1])
        return super().take(desk, text)


class SuccessorReader(PersonReader):
    def offered(self, desk: Desk) -> list[Party]:
        return [member.party for member in handovers.successors(desk)]


CROWD = CrowdReader()
INTERVAL = IntervalReader()
SHIFT_NUMBERS = ShiftNumbersReader()
PATTERN = PatternReader(lambda profile: profile.staffing.patterns)
SUCCESSOR = SuccessorReader()
