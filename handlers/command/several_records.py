"""One command for several records, as in `/close M1 M4-M6 Dealt with`, with one answer."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from eoc.core import notices, records, section_numbers
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from handlers.command.attempts import attempt
from handlers.command.model import Answers, Command, Field, Place
from handlers.readers.basic import Reader, Taken
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal

ALSO = "also"
MOST = 50
_RANGE = re.compile(r"(?:[-–]|\.\.) ?(?P<kind>[A-Za-z])?(?P<number>[0-9]{1,9})\b")
_TO = re.compile(r"(?P<word>\S+) (?P<kind>[A-Za-z])(?P<number>[0-9]{1,9})\b")


class _List(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        return None


def taking_several(command: Command) -> Command:
    return replace(command, fields=(*command.fields, Field(ALSO, _List(), Place.HIDDEN, required=False)))


def take_more(desk: Desk, first: str, text: str, *, of_any_kind: bool) -> tuple[list[str], str]:
    """The references after `first`, and the remaining words. A reference of another kind may be a word."""
    refs, rest = [first], text
    while taken := _range(refs[-1], rest) or _next(desk, rest, first, of_any_kind):
        refs, rest = [*refs, *taken[0]], taken[1].lstrip(" \t\n:,.")
        if len(refs) > MOST:
            raise Refusal("several.too-many", most=MOST)
    return list(dict.fromkeys(refs))[1:], rest


def each(desk: Desk, answers: Answers, act: Callable[[Answers], None]) -> None:
    """Act on each record. A refusal for one record does not stop the others."""
    rest = {name: value for name, value in answers.items() if name != ALSO}
    with notices.gathering_answers(desk) as said:
        for ref in (answers["ref"], *answers[ALSO]):
            attempt(desk, partial(act, rest | {"ref": ref}))
    plain = [one for one in said if one.view in ("line", "event") and not one.buttons]
    if plain:
        lines = Phrase("several.done", count=1 + len(answers[ALSO]))
        notices.answer(desk, Notice(lines, rows=[(notices.BULLET, one.says) for one in plain]))
    for notice in said:
        if notice not in plain:
            notices.answer(desk, notice)


def _range(last: str, text: str) -> tuple[list[str], str] | None:
    found = _RANGE.match(text)
    # "M4 - 6 houses" is a dash and a count.
    if found and not found["kind"] and " " in found[0]:
        return None
    if not found and (worded := _TO.match(text)) and vocabulary("words.tag", ["to"]).get(worded["word"]):
        found = worded
    if not found or (found["kind"] or last[0]).upper() != last[0] or int(found["number"]) <= int(last[1:]):
        return None
    numbers = range(int(last[1:]) + 1, min(int(found["number"]), int(last[1:]) + MOST) + 1)
    return [f"{last[0]}{number}" for number in numbers], text[found.end() :]


def _next(desk: Desk, text: str, first: str, of_any_kind: bool) -> tuple[list[str], str] | None:
    joined = vocabulary("words", ["and"]).take(text)
    text = joined[1] if joined else text.removeprefix("& ")
    found = records.reference_pattern().match(text)
    taken = (records.reference(found), text[found.end() :]) if found and found["gap"] != " " else None
    taken = section_numbers.take(desk, text) or taken
    if not taken:
        return None
    ends_the_line = all(
        records.reference_pattern().fullmatch(word) for word in taken[1].replace(",", " ").split()
    )
    return ([taken[0]], taken[1]) if taken[0][0] == first[0] or (of_any_kind and ends_the_line) else None
