"""Telling a word that names something from the same word at the start or the end of a sentence."""

import re

from locales.catalogue import vocabulary

_DOING = re.compile(r"[a-z]{3,}ing\b")


def goes_on(rest: str) -> bool:
    """Is the word before this its subject? "Fire at Popua" needs its first word."""
    return _starts_with("goes-on", rest)


def is_doing(rest: str) -> bool:
    """As in "Fire spreading at Popua"."""
    return _DOING.match(rest) is not None


def is_object(rest: str) -> bool:
    """Is the word before this an ordinary verb? "Find my son" is no search."""
    return _starts_with("object", rest)


def ends_as_a_phrase(before: str) -> bool:
    """Does the word after this belong to it, as in "saw a flash" and "not urgent"?"""
    return any(vocabulary("words", ["leads-on"]).get(word) for word in before.split()[-2:])


def _starts_with(listed: str, rest: str) -> bool:
    # A capital starts a sentence of its own, unless everything is in capitals.
    return (not rest[:1].isupper() or rest.isupper()) and vocabulary("words", [listed]).take(rest) is not None
