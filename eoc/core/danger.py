"""Detecting words that show a life is in danger now. This only helps people: it misses some cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from eoc.profile import Profile
from locales.patterns import NUMBER, Match, Word

_MOST_REMEMBERED, _LONGEST_REMEMBERED = 2000, 1000
_MOST_QUOTED = 3
_LONGEST_QUOTE = 50
_FARTHEST_DENIAL = 7
_FARTHEST_SUPPOSITION = 8


@dataclass(frozen=True)
class Signs:
    """The signs of danger in a text. False as a boolean if there are none."""

    kinds: frozenset[str] = frozenset()
    """Their names in the profile, such as `trapped`."""
    quoted: tuple[str, ...] = ()
    """The first few matching phrases, as they were typed."""

    def __bool__(self) -> bool:
        return bool(self.kinds)


def signs_in(profile: Profile, text: str) -> Signs:
    readings: dict[str, Signs] = profile.danger.readings
    if (signs := readings.get(text)) is None:
        signs = _signs_of(_Message(profile, text))
        if len(readings) >= _MOST_REMEMBERED:
            del readings[next(iter(readings))]
        if len(text) <= _LONGEST_REMEMBERED:
            readings[text] = signs
    return signs


def _signs_of(message: "_Message") -> Signs:
    found = list(message.telling("signs"))
    if not found and message.says("at-stake"):
        found = list(message.telling("hints"))
    return message.signs(found) if found else _enough_clues(message)


def signs_asked_about(profile: Profile, question: str) -> Signs:
    """What a yes to "Is anyone trapped?" would show."""
    message = _Message(profile, question)
    found = list(profile.danger.patterns["signs"].find(message.words))
    found = found or [("injury", match) for match in message.context.get("asked", ())]
    return message.signs([(kind, match) for kind, match in found if message.stands(match)])


def is_worrying(profile: Profile, text: str) -> bool:
    """For people in the field, weaker words than danger also count: "no", "hurt", "need help"."""
    return bool(signs_in(profile, text)) or _Message(profile, text).says("unwell")


def says_safe(profile: Profile, text: str) -> bool:
    return "?" not in text and _Message(profile, text).says("safe") and not is_worrying(profile, text)


def says_yes(profile: Profile, text: str) -> bool:
    return _Message(profile, text).says("yes")


def says_worse(profile: Profile, text: str) -> bool:
    return _Message(profile, text).says("worse")


def _enough_clues(message: "_Message") -> Signs:
    """Danger needs two kinds of clue, or one clue and a word of concern. No word is counted twice."""
    clues: dict[str, Match] = {}
    counted: set[int] = set()
    concerns = (("concern", match) for match in message.context.get("concern", ()))
    for kind, match in () if message.says("routine") else (*message.telling("clues"), *concerns):
        words = {at for run in match for at in run}
        if kind not in clues and counted.isdisjoint(words):
            clues[kind], counted = match, counted | words
    return message.signs([("clues", match) for match in clues.values()] if len(clues) > 1 else [])


class _Message:
    def __init__(self, profile: Profile, text: str) -> None:
        self.danger, self.text = profile.danger, text
        self.words: Sequence[Word] = self.danger.speller.words(text)

    def telling(self, table: str) -> Iterator[tuple[str, Match]]:
        """The matches that are not harmless, denied, in the past, or only imagined."""
        for kind, match in self.danger.patterns[table].find(self.words):
            if self.stands(match) and not self._is_not_now(match):
                yield kind, match

    def stands(self, match: Match) -> bool:
        return not (self._is_harmless(match) or self._is_denied(match))

    def signs(self, found: Sequence[tuple[str, Match]]) -> Signs:
        return Signs(frozenset(kind for kind, _ in found), self._quotes([match for _, match in found]))

    def says(self, context: str) -> bool:
        return any(not self._is_harmless(match) for match in self.context.get(context, ()))

    def _quotes(self, matches: Sequence[Match]) -> tuple[str, ...]:
        """Matches that overlap are quoted as one."""
        spans: list[list[int]] = []
        for first, last in sorted((match[0].start, match[-1].stop - 1) for match in matches):
            if spans and first <= spans[-1][1]:
                spans[-1][1] = max(last, spans[-1][1])
            else:
                spans.append([first, last])
        typed = (" ".join(self.text[self.words[a].start : self.words[b].end].split()) for a, b in spans)
        short = (one if len(one) <= _LONGEST_QUOTE else f"{one[: _LONGEST_QUOTE - 1]}…" for one in typed)
        return tuple(dict.fromkeys(short))[:_MOST_QUOTED]

    @cached_property
    def context(self) -> dict[str, list[Match]]:
        found: dict[str, list[Match]] = {}
        for name, match in self.danger.patterns["context"].find(self.words):
            if name == "harmless" or not self._is_denied(match):
                found.setdefault(name, []).append(match)
        return found

    @cached_property
    def _harmless(self) -> set[int]:
        return {at for match in self.context.get("harmless", ()) for run in match for at in run}

    @cached_property
    def _over_before(self) -> int:
        """The end of the last words that say the danger is over; 0 if later words say that it is not."""
        doubted = max((match[-1].stop for match in self.context.get("not-over", ())), default=0)
        return max((m[-1].stop for m in self.context.get("over", ()) if m[-1].stop > doubted), default=0)

    def _is_harmless(self, match: Match) -> bool:
        return any(at in self._harmless for run in match for at in run)

    def _is_denied(self, match: Match) -> bool:
        """ "Nobody is trapped" and "trapped: none" are denied. "No power people trapped" is not."""
        last, after = self.words[match[-1].stop - 1], self.words[match[-1].stop : match[-1].stop + 1]
        if after and after[0].clause == last.clause and after[0].forms & self.danger.single_words("none"):
            return True
        # The "not" of "not breathing" is part of the sign, so only the gaps are searched.
        gaps = zip((0, *(run.stop for run in match)), match, strict=False)
        return any(self._follows_a_denial(run.start, since) for since, run in gaps)

    def _follows_a_denial(self, at: int, since: int) -> bool:
        denials, between = self.danger.single_words("denial"), self.danger.between_denial_and_sign
        for word in reversed(self.words[max(at - _FARTHEST_DENIAL, since) : at]):
            if word.clause != self.words[at].clause:
                return False
            if word.forms & denials:
                return True
            if NUMBER in word.forms or word.forms.isdisjoint(between):
                return False
        return False

    def _is_not_now(self, match: Match) -> bool:
        first, last = match[0].start, match[-1].stop - 1
        sentence, context = self.words[first].sentence, self.context
        supposed = (
            one[0].start <= last and first - one[-1].stop < _FARTHEST_SUPPOSITION
            for one in context.get("supposed", ())
            if self.words[one[0].start].clause in (self.words[first].clause, self.words[last].clause)
        )
        practised = (self.words[one[0].start].sentence == sentence for one in context.get("practice", ()))
        return last < self._over_before or any(supposed) or any(practised)
