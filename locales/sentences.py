"""Telling whether a keyword at the start or end of a text is just an ordinary word of the sentence."""

import re

from locales.catalogue import vocabulary

_DOING = re.compile(r"[a-z]{3,}ing\b")


def goes_on(rest: str) -> bool:
    """Whether the word before `rest` is its subject, as "Fire" is in "Fire at Popua"."""
    return _starts_with("goes-on", rest)


def is_doing(rest: str) -> bool:
    """Whether `rest` starts with an -ing word, as after "Fire" in "Fire spreading at Popua"."""
    return _DOING.match(rest) is not None


def is_object(rest: str) -> bool:
    """Whether the word before `rest` is an ordinary verb: "Find my son" is not a search."""
    return _starts_with("object", rest)


def ends_as_a_phrase(before: str) -> bool:
    """Whether the next word belongs to `before`, as in "saw a flash" and "not urgent"."""
    return any(vocabulary("words", ["leads-on"]).get(word) for word in before.split()[-2:])


def _starts_with(listed: str, rest: str) -> bool:
    # A capital starts a new sentence, unless everything is in capitals.
    return (not rest[:1].isupper() or rest.isupper()) and vocabulary("words", [listed]).take(rest) is not None
