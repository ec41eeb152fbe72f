"""Recognising reply words, such as "ok" and "done". The whole message must match."""

import re

from eoc.core import records
from eoc.core.conditions import Leaning
from eoc.people import invitations
from locales.catalogue import vocabulary

STEPS = ("ack", "done")
DECISIONS = ("approve", "reject")
ALL = (*STEPS, *DECISIONS)

_REFERENCE = re.compile(rf"(?<!\w){records.reference_pattern().pattern}", re.IGNORECASE)
_PAUSE = re.compile(r"\w\s*[,.;:!]+\s*\S*\w")
_LONGEST = 60
_LONGEST_HESITATION = 3
_A_SLIP = 80
"""The similarity, out of 100, that a misspelling such as "aprove" must have to a decision word."""


def meaning(text: str, among: tuple[str, ...] = ALL, ref: str = "") -> str | None:
    """The first of `among` that the text says. It may have `ref` beside it, and a please or a thank-you."""
    word = _bare(text, ref)
    # "ʻIkai tali" rejects, but "ʻIkai, tali" is "No, accept it".
    found = vocabulary("words.reply", among).get(word)
    if found is None:
        return _several_steps(word, among)
    return None if found == "reject" and _PAUSE.search(word) else found


def _several_steps(text: str, among: tuple[str, ...]) -> str | None:
    """Read several step words together, such as "ʻIo, kuo ʻosi" (yes, done). They never give a decision."""
    said = set()
    while text and len(text) <= _LONGEST and (taken := vocabulary("words.reply", STEPS).take(text)):
        said.add(taken[0])
        text = taken[1]
    furthest = "done" if "done" in said else "ack"
    return furthest if said and not text.strip(" .,!") and furthest in among else None


def has_own_words(text: str) -> bool:
    """Does the text have more than references, codes, reply words and courtesies?"""
    words = re.sub(r"\b[0-9]+\b|\*+", "", _REFERENCE.sub("", text)).strip()
    return not is_courtesy(words) and not meaning(words) and not invitations.CODE.fullmatch(text)


def leading_reference(text: str) -> tuple[str, str] | None:
    """The reference that starts the text, and the words after it."""
    found = records.reference_pattern().match(text)
    if not found or found["gap"] == " ":
        return None
    return records.reference(found), text[found.end() :].lstrip(" \t\n:,.-–")


def reason_for_rejecting(text: str, ref: str) -> str | None:
    """What follows "reject", unless it is a question or goes on to name another record."""
    taken = None if "?" in text else vocabulary("words.reply", ["reject-because"]).take(text)
    if not taken:
        return None
    named = records.reference_pattern().match(taken[1])
    if not named or named["kind"].upper() != ref[0]:
        return taken[1]
    return taken[1][named.end() :].lstrip(" :,.") if records.reference(named) == ref else None


def references_in(text: str, *, spaced: bool = False) -> list[str]:
    """`T 7` counts as a reference only if `spaced`: in a reply to a card it is more likely plain words."""
    found = (each for each in _REFERENCE.finditer(text) if spaced or each["gap"] != " ")
    return list(dict.fromkeys(map(records.reference, found)))


def is_courtesy(text: str) -> bool:
    return "?" not in text and not _bare(text).strip(" ,.!")


def sounds_like_a_decision(text: str) -> bool:
    """A full question does not count: "Is there no cheaper boat?" is meant for the requester."""
    parts = text.replace("?", " ").split()
    telling = vocabulary("words.reply", (*ALL, "doubt"))
    if vocabulary("words.reply", ["condition"]).take(text) and "?" not in text:
        return True
    asks = text.rstrip().endswith("?") and len(parts) > _LONGEST_HESITATION
    starts = range(1 if asks else min(len(parts), 40))
    if len(parts) == 1 and vocabulary("words.reply", DECISIONS).nearest(parts[0], _A_SLIP):
        return True
    return any(telling.take(" ".join(parts[start : start + 3])) for start in starts)


def leaning(text: str) -> Leaning | None:
    """Whether an unclear answer is nearer to yes or no. None if it has only yes, no and hesitation words."""
    meanings = {"approve": Leaning.YES, "ack": Leaning.YES, "condition": Leaning.YES, "reject": Leaning.NO}
    telling, assent = (
        vocabulary("words.reply", (*meanings, "doubt")),
        vocabulary("words", ("decision.assent", "courtesy")),
    )
    found: list[str] = []
    rest, has_own_words = _REFERENCE.sub("", text).replace("?", " ").strip(), False
    if len(rest.split()) < 2:
        return None
    for _ in range(_LONGEST):
        if taken := assent.take(rest) or telling.take(rest):
            found.append("approve" if taken[0] == "decision.assent" else taken[0])
        else:
            has_own_words = has_own_words or bool(rest)
        rest = taken[1] if taken else rest.partition(" ")[2]
    first = next((word for word in found if word != "courtesy"), "")
    if not has_own_words:
        return None
    return Leaning.NEITHER if "?" in text else meanings.get(first, Leaning.NEITHER)


def starts_with_done(text: str) -> bool:
    return vocabulary("words.reply", ["done"]).take(text) is not None


def starts_with_ack(text: str) -> bool:
    return vocabulary("words.reply", ["ack"]).take(text) is not None


def starts_a_correction(text: str) -> bool:
    return vocabulary("words.reply", ["correction"]).take(text) is not None


def says_unfinished(text: str) -> bool:
    return vocabulary("words.reply", ["unfinished"]).take(text) is not None


def _bare(text: str, ref: str = "") -> str:
    if len(text) > _LONGEST:
        return text
    text = _REFERENCE.sub(lambda found: "" if records.reference(found) == ref else found[0], text)
    courtesies = vocabulary("words", ["courtesy"])
    while taken := courtesies.take(text.strip()):
        text = taken[1]
    parts = text.split()
    ends = (start for start in range(1, len(parts)) if courtesies.get(" ".join(parts[start:])))
    return " ".join(parts[: next(ends, len(parts))])
