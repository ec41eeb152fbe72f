"""Telling a deadline at the end of a sentence from words that only look like one."""

import re

from locales.catalogue import vocabulary
from locales.time_words import sort_words

_METRES = re.compile(r"[\d.,]+\s*m[.!]*", re.IGNORECASE)
_MOST_WORDS_IN_A_DAY = 4


def wordings(before: str, tail: str, after_marker: str | None) -> list[str]:
    """The texts to try as a time, likeliest first. `after_marker` is the tail without its "by", if any."""
    if after_marker is not None:
        if _says_what_it_is_for(tail, after_marker):
            return []
        found = [after_marker, tail]
    elif _needs_no_marker(tail) and not _ends_in_a_preposition(before.split()):
        found = [tail]
    else:
        return []
    day = _day_at_the_end(before.split())
    return [f"{day} {found[0]}", *found] if day and found[0] else found


def _says_what_it_is_for(tail: str, after_marker: str) -> bool:
    """Tongan "ki he" is both "by" and "for". It is "for" when another "by" follows."""
    said = sort_words(after_marker)
    return bool(said and "until" in said.marks and vocabulary("words.time", ["not-due"]).take(tail))


def _needs_no_marker(tail: str) -> bool:
    opening = vocabulary("words.time", ("in", "within", "at-the-hour")).take(tail)
    if not opening:
        return False
    kind, rest = opening
    if kind == "at-the-hour":
        return True
    # "In the morning" says when to work, and "within 500 m" says where.
    return not sort_words(tail) and not (kind == "within" and _METRES.fullmatch(rest))


def _day_at_the_end(words: list[str]) -> str:
    """The day of "Send fuel tomorrow by 0800", but not of "Book a boat for tomorrow by 1800"."""
    for start in range(max(1, len(words) - _MOST_WORDS_IN_A_DAY), len(words)):
        said = sort_words(day := " ".join(words[start:]))
        if said and (said.day or said.date) and not said.digits:
            is_the_subject = "until" in said.marks or _ends_in_a_preposition(words[: start + 1])
            return "" if is_the_subject or _ends_in_a_preposition(words[:start]) else day
    return ""


def _ends_in_a_preposition(words: list[str]) -> bool:
    """After "from" or "for", a time is part of the request, not a deadline."""
    prepositions = vocabulary("words.time", ["not-due"])
    return any(prepositions.get(" ".join(words[-count:])) for count in (1, 2, 3))
