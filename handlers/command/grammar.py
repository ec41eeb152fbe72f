"""Reading a command that was typed in one line."""

import re

from eoc.core.desk import Desk
from handlers.command import several_records
from handlers.command.model import Command, Field, Place, Reading
from handlers.readers.basic import TEXT, Taken, TimeReader
from locales import deadlines
from locales.catalogue import vocabulary
from locales.phrase import Refusal

_COMMAND = re.compile(
    r"\s*/(?P<name>[^\s_@:,/]+)(?P<joined>_[^\s@]*)?(?:@\w+)?[:,]?\s*(?P<rest>.*)", re.DOTALL
)
_TAG = re.compile(r"(?P<tag>[^\s:=]{1,24})[:=](?P<gap> ?)(?P<value>\S.*)", re.DOTALL)
_QUOTED = re.compile(r"[\"“](?P<value>[^\"”]+)[\"”]\s*|(?P<word>\S+)\s*")
_FIRST_WORD = re.compile(r"(?P<word>[^\s:]+)[\s:]+(?P<rest>.+)", re.DOTALL)
_WORD = re.compile(r"\S+")
_LONGEST_TAIL = 80


def split_command(text: str) -> tuple[str, str] | None:
    """The name and the words after it. `/ack_T7@ourbot late` gives `ack` and `T7 late`."""
    if not (found := _COMMAND.fullmatch(text)):
        return None
    return found["name"], f"{(found['joined'] or '').replace('_', ' ')} {found['rest']}".strip()


def read_line(desk: Desk, command: Command, text: str) -> Reading:
    if command.read:
        return command.read(desk, text)
    reading = Reading()
    placed = {place: [one for one in command.fields if one.place is place] for place in Place}
    for one in placed[Place.LEADING]:
        text = _take_tags(desk, placed[Place.TAGGED], text, reading)
        if taken := _take_leading(desk, one, text):
            reading.answers[one.name], text = taken
            if one.name == "ref" and any(field.name == several_records.ALSO for field in command.fields):
                text = _take_more_references(
                    desk, text, reading, of_any_kind=one is placed[Place.LEADING][-1]
                )
        elif text and one.is_required(reading.answers):
            reading.complaints.append(one.reader.complaint(desk, text.split()[0][:40]))
            if len(text.split()) == 1 and one.reader.resembles(desk, text):
                text = ""  # The 7 in `/ack 7` is a mistyped reference, not a note.
    text = _take_tags(desk, placed[Place.TAGGED], text, reading)
    for one in placed[Place.TRAILING]:
        text = _take_tail(desk, one, text, reading)
    if text and not placed[Place.REST]:
        reading.unplaced = text
    for one in placed[Place.REST] if text else ():
        if (value := one.reader.read(desk, text)) is None:
            reading.complaints.append(one.reader.complaint(desk, text[:40]))
            reading.unplaced = text
        else:
            reading.answers[one.name] = value
    return reading


def has_own_words(desk: Desk, command: Command, text: str) -> bool:
    """Does the text have more than references, names and other values?"""
    try:
        reading = read_line(desk, command, text)
    except Refusal:
        return len(text.split()) > 1
    if command.read:
        return len(text.split()) > 1
    free = [one.name for one in command.fields if one.reader is TEXT]
    return any(name in reading.answers for name in free) or len(reading.unplaced.split()) > 1


def _take_leading(desk: Desk, one: Field, text: str) -> Taken:
    """Take a leading value, ignoring the "to" in `/route M1 to logistics` and `/task to:logistics`."""
    if (taken := one.reader.take(desk, text)) or one.required is False:
        return taken
    found = _FIRST_WORD.fullmatch(text)
    is_filler = found and vocabulary("words.tag", ["to"]).get(found["word"])
    return one.reader.take(desk, found["rest"]) if found and is_filler else None


def _take_more_references(desk: Desk, text: str, reading: Reading, *, of_any_kind: bool) -> str:
    """If another value follows, take only references of the first one's kind: `p1` may be a precedence."""
    more, rest = several_records.take_more(desk, reading.answers["ref"], text, of_any_kind=of_any_kind)
    if more:
        reading.answers[several_records.ALSO] = more
    return rest


def _take_tags(desk: Desk, fields: list[Field], text: str, reading: Reading) -> str:
    """A tag whose value cannot be read stays in the text, so that no word is lost."""
    while found := _TAG.match(text):
        open_fields = {one.name: one for one in fields if one.name not in reading.answers}
        name = vocabulary("words.tag", open_fields).get(found["tag"])
        if name is None:
            break
        reader, quoted = open_fields[name].reader, _QUOTED.match(found["value"])
        assert quoted, "the value starts with a visible character"
        if reader is TEXT and found["gap"] and not quoted["value"]:
            break  # "Contact: lost with Niua" is a sentence.
        if quoted["value"] or reader is TEXT:
            value = reader.read(desk, quoted["value"] or quoted["word"])
            taken = None if value is None else (value, found["value"][quoted.end() :])
        else:
            taken = reader.take(desk, found["value"])
        if taken is None:
            complaint = reader.complaint(desk, quoted[0].strip()[:40])
            reading.complaints += [complaint] if complaint not in reading.complaints else []
            break
        reading.answers[name], text = taken
    return text


def _take_tail(desk: Desk, one: Field, text: str, reading: Reading) -> str:
    """Take a trailing value only if all the words after the marker are that value: "by boat" is text."""
    markers = vocabulary("words.tag", [one.name])
    for word in _WORD.finditer(text):
        if len(text) - word.start() > _LONGEST_TAIL:
            continue
        before, tail = text[: word.start()], text[word.start() :]
        marked = markers.take(tail)
        candidates = [marked[1]] if marked else []
        if isinstance(one.reader, TimeReader):
            candidates = deadlines.wordings(before, tail, marked[1] if marked else None)
        for candidate in candidates:
            if (value := one.reader.read(desk, candidate)) is not None:
                reading.answers[one.name] = value
                return before.rstrip()
    return text
