"""Reading an answer to a call-out from a person's words."""

from datetime import datetime

from eoc.core import records
from eoc.core.desk import Desk
from eoc.staffing.callouts import NO, REPLIED, YES, Answer
from locales.catalogue import vocabulary
from locales.times import read_time


def read(desk: Desk, text: str, ref: str) -> Answer:
    """Unclear answers, such as "no problem" and "yes but not today", are kept for the caller to read."""
    words = (
        records.reference_pattern()
        .sub(lambda found: "" if records.reference(found) == ref else found[0], text)
        .strip()
    )
    plain = vocabulary("words.reply", ("ack", "reject")).take(words)
    if answer := explicit(desk, words):
        return answer
    if plain and _says_no_more(plain[1]):
        return Answer(YES if plain[0] == "ack" else NO)
    after_yes = plain[1] if plain and plain[0] == "ack" else words
    if at := _time(desk, after_yes):
        return Answer(YES, at)
    return (plain and plain[0] == "ack" and explicit(desk, after_yes)) or Answer(REPLIED, note=text.strip())


def explicit(desk: Desk, text: str) -> Answer | None:
    """Read words that can only answer a call-out: "coming", "coming 1430", "not coming, road cut"."""
    if not (taken := vocabulary("words.callout", (YES, NO)).take(text)):
        return None
    kind, rest = taken
    if kind == NO:
        return Answer(NO, note=rest)
    at = _time(desk, rest)
    return Answer(YES, at) if at or _says_no_more(rest) else None


def is_polite(text: str) -> bool:
    return bool(vocabulary("words", ("courtesy", "reply.ack")).get(text))


def _says_no_more(rest: str) -> bool:
    return not rest or bool(vocabulary("words", ["courtesy"]).get(rest))


def _time(desk: Desk, text: str) -> datetime | None:
    return read_time(text, min(desk.origin.sent_at, desk.now), desk.profile.time_zone)
