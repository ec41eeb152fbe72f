"""The hazard, the level and the instruction that a warning's own words give."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from eoc.profile import Named, names_of
from eoc.profile.warnings import Warnings
from eoc.warnings.kinds import OfficialWarning
from locales.catalogue import words as catalogue_words
from locales.folding import names
from storage.tables import Record

_OPENING_WORDS = 30
_NEAR = 3
_SHORT_ENOUGH_TO_REPEAT = 1000
_BETWEEN_WORDS = re.compile(r"[\s:;,./_()\[\]*–—-]+")
_BETWEEN_CLAUSES = re.compile(r"[.,;!]|\n\s*\n|\bbut\b", re.IGNORECASE)
_BETWEEN_SENTENCES = re.compile(r"(?<=[.!])(?<!\.\.)(?<!\.\w\.)\s+|\n\s*\n")


def named_in(things: Mapping[str, Named], text: str) -> str:
    """The first of the profile's hazards or levels that the opening words name."""
    return next((key for _, key in _named(things, _words(text[:300])[:_OPENING_WORDS])), "")


def hazard_in(rules: Warnings, text: str) -> str:
    """The hazard just before a level word, or else the most serious named, as a quake may cause a tsunami."""
    words = _words(text[:1000])
    hazards, levels = list(_named(rules.hazards, words)), [at for at, _ in _named(rules.levels, words)]
    warned_of = (key for at, key in hazards if any(0 < level - at <= _NEAR for level in levels))
    opening = {key for at, key in hazards if at < 2 * _OPENING_WORDS}
    return next(warned_of, next((key for key in rules.hazards if key in opening), ""))


def sounds_like_a_warning(rules: Warnings, text: str) -> bool:
    """Whether the text has a hazard, and also an urgent level, a cancellation or an instruction."""
    if "?" in text or not hazard_in(rules, text):
        return False
    return (
        level_in(rules, text) in list(rules.levels)[:2]
        or calls_off(rules, text)
        or _says(text, "instruction")
    )


def level_in(rules: Warnings, text: str) -> str:
    """The highest level that opens the text or is "in force". Cancelled or possible levels are ignored."""
    found, words_before = set(), 0
    for clause in _BETWEEN_CLAUSES.split(text):
        words = _words(clause)
        for at, level in islice(_named(rules.levels, words), 1):
            before, after = " ".join(words[max(at - _NEAR, 0) : at]), " ".join(words[at : at + _NEAR])
            is_stated = words_before + at < _OPENING_WORDS or _says(clause, "in-force")
            is_supposed = _says(before, "supposed") or _says(after, "forecast")
            if is_stated and not is_supposed and not _is_cancelled(rules, clause):
                found.add(level)
        words_before += len(words)
    return next((level for level in rules.levels if level in found), "")


def calls_off(rules: Warnings, text: str) -> bool:
    """Whether the text cancels something and leaves nothing in force."""
    standing = (clause for clause in _BETWEEN_CLAUSES.split(text) if not _is_cancelled(rules, clause))
    return names(text, rules.calling_off) and not any(
        _says(clause, "in-force") or level_in(rules, clause) for clause in standing if len(_words(clause)) > 1
    )


def is_repeated_whole(warning: Record) -> bool:
    """Text that a person typed is never shortened. An agency's long bulletin may be."""
    details = OfficialWarning.of(warning)
    if details.advisory is not None and details.local is not None:
        return False
    return len(warning.text) <= _SHORT_ENOUGH_TO_REPEAT or not details.issuer


def instruction_of(warning: Record) -> str:
    """The part of the warning that a reminder must repeat, in whole sentences."""
    if is_repeated_whole(warning):
        return warning.text
    sentences = (" ".join(sentence.split()) for sentence in _BETWEEN_SENTENCES.split(warning.text))
    telling = (sentence for sentence in sentences if _says(sentence, "instruction"))
    return OfficialWarning.of(warning).instruction or "\n".join(dict.fromkeys(telling))


def _is_cancelled(rules: Warnings, clause: str) -> bool:
    is_ended = _says(clause, "ended")
    return is_ended or (names(clause, rules.calling_off) and not _says(clause, "in-force"))


def _says(text: str, what: str) -> bool:
    return names(text, catalogue_words(f"words.warning.{what}"))


def _words(text: str) -> list[str]:
    return _BETWEEN_WORDS.split(text.strip())


def _named(things: Mapping[str, Named], words: list[str]) -> Iterator[tuple[int, str]]:
    """The position and key of each name in the words. Skips the "Warning" in "Warning Centre"."""
    known = names_of(things)
    for start in range(len(words)):
        taken = known.take(" ".join(words[start : start + 4]))
        if taken and not re.match(r"cent(re|er)\b", taken[1], re.IGNORECASE):
            yield start, taken[0]
