"""The kinds of value that a command takes: how each is read, offered and shown."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import islice
from typing import Any

from eoc.core import records, section_numbers
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.core.kinds import Kind
from eoc.core.precedence import Precedence
from eoc.profile import Named, Profile, names_of
from eoc.registry import my_work
from eoc.work import open_records
from locales import sentences
from locales.catalogue import from_catalogues, vocabulary, words
from locales.folding import Vocabulary
from locales.phrase import Phrase
from locales.times import read_time, resembles_time
from storage.tables import Record
from views.core.post import snippet

Taken = tuple[Any, str] | None
Choice = tuple[Phrase | str, str]

MOST_CHOICES = 8
_LAST_WORD = re.compile(r"(?:(?P<pause>[,.;!(\n]| [-–—])\s*| )(?P<word>[\wʻ'’]+)[.!)\s]*$")


class Reader:
    """Reads any text, exactly as typed. Subclasses accept less."""

    def take(self, desk: Desk, text: str) -> Taken:
        """The value that the text starts with, and the rest of the text."""
        return (text, "") if text else None

    def read(self, desk: Desk, text: str) -> Any:
        """The value that the whole text gives, or None."""
        taken = self.take(desk, text.strip())
        return taken[0] if taken and not taken[1] else None

    def in_file(self, file: File) -> Any:
        """The value that a location or another file gives, or None. Such a file is not then attached."""
        return None

    def choices(self, desk: Desk) -> list[Choice]:
        """Buttons to offer: each a label, and text that `read` takes."""
        return []

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.choice", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        """Is this unreadable text an attempt to answer, and not news of something else?"""
        return len(text.split()) == 1

    def restore(self, stored: Any) -> Any:
        """Rebuild the value from the plain data that an unfinished form stores."""
        return stored

    def show(self, desk: Desk, value: Any) -> object:
        return value


@dataclass(frozen=True)
class OneOf(Reader):
    """One of a few keys. Each is typed as `words.<prefix>.<key>` lists, and shown as `<prefix>.<key>`."""

    prefix: str
    keys: tuple[str, ...]

    def take(self, desk: Desk, text: str) -> Taken:
        return vocabulary(f"words.{self.prefix}", self.keys).take(text)

    def choices(self, desk: Desk) -> list[Choice]:
        return [(self.show(desk, key), words(f"words.{self.prefix}.{key}")[0]) for key in self.keys]

    def show(self, desk: Desk, value: str) -> Phrase:
        return Phrase(f"{self.prefix}.{value}")


@dataclass(frozen=True)
class FromProfile(Reader):
    """The key of one of the things that a profile lists."""

    listed: Callable[[Profile], Mapping[str, Named]]

    def take(self, desk: Desk, text: str) -> Taken:
        return names_of(self.listed(desk.profile)).take(text)

    def choices(self, desk: Desk) -> list[Choice]:
        return [(named.phrase, key) for key, named in self.listed(desk.profile).items()]

    def show(self, desk: Desk, value: str) -> Phrase | str:
        named = self.listed(desk.profile).get(value)
        return named.phrase if named else value


class PrecedenceReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        return _precedences("words.precedence").take(text)

    def choices(self, desk: Desk) -> list[Choice]:
        return [(precedence.phrase, precedence.key) for precedence in reversed(Precedence)]

    def restore(self, stored: int) -> Precedence:
        return Precedence(stored)

    def show(self, desk: Desk, value: Precedence) -> Phrase:
        return value.phrase


class ReportedPrecedenceReader(PrecedenceReader):
    """A precedence before text. In "flash flood at Tofoa", "flash" is urgent and also stays in the text."""

    def take(self, desk: Desk, text: str) -> Taken:
        named, telling = super().take(desk, text), _precedences("words.telling").take(text)
        if telling and not (named and (not named[1] or len(named[1]) < len(telling[1]))):
            return telling[0], text
        if named and sentences.goes_on(named[1]):
            return named[0], text
        return named or self._afterthought(desk, text)

    def _afterthought(self, desk: Desk, text: str) -> Taken:
        """A precedence at the end: "Bridge down, flash" but not "saw a flash". The text keeps the word."""
        found = _LAST_WORD.search(text[-60:])
        last = super().take(desk, found["word"]) if found else None
        if not found or not last or not last[0].urgent:
            return None
        stands_apart = found["pause"] or not sentences.ends_as_a_phrase(found.string[: found.start()])
        return (last[0], text) if stands_apart else None


def urgent_opening(desk: Desk, text: str) -> tuple[Precedence, str] | None:
    """Flash or Immediate and the words after it, if the text starts with either and has more words."""
    taken = PrecedenceReader().take(desk, text)
    return taken if taken and taken[0].urgent and taken[1] else None


@from_catalogues
def _precedences(prefix: str) -> Vocabulary[Precedence]:
    return Vocabulary((word, level) for level in Precedence for word in words(f"{prefix}.{level.key}"))


@dataclass(frozen=True)
class TimeReader(Reader):
    past: bool = False
    offered: tuple[str, ...] = ("1h", "2h", "6h", "24h")

    def take(self, desk: Desk, text: str) -> Taken:
        parts = text.split(maxsplit=10)
        for count in range(min(len(parts), 10), 0, -1):
            if moment := self._moment(desk, " ".join(parts[:count])):
                # In "until:1800 Night curfew", the capital starts the sentence.
                starts_text = count < len(parts) and parts[count - 1].istitle()
                if starts_text and self._moment(desk, " ".join(parts[: count - 1])) == moment:
                    continue
                return moment, "".join(text.split(maxsplit=count)[count:])
        return None

    def read(self, desk: Desk, text: str) -> datetime | None:
        """Accept a day with no hour: the whole text is a time, so the day cannot start a sentence."""
        return self._moment(desk, text, day_alone=True)

    def _moment(self, desk: Desk, text: str, day_alone: bool = False) -> datetime | None:
        # Count from when it was sent: after an outage, "1800" must still mean the same 18:00.
        said_at = min(desk.origin.sent_at, desk.now)
        return read_time(text, said_at, desk.profile.time_zone, self.past, day_alone=day_alone)

    def choices(self, desk: Desk) -> list[Choice]:
        return [] if self.past else [(f"+{wait}", f"in {wait}") for wait in self.offered]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.time", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        return resembles_time(text)


@dataclass(frozen=True)
class ReferenceReader(Reader):
    """A reference, or else the record whose card was replied to."""

    offer: Callable[[Record], bool] = lambda record: True

    def take(self, desk: Desk, text: str) -> Taken:
        if numbered := section_numbers.take(desk, text):
            return numbered
        about = desk.origin.about
        found = records.reference_pattern().match(text)
        if found and not (about and _is_words_under_a_card(desk, found)):
            return records.reference(found), text[found.end() :].lstrip(" \t\n:,.")
        return (about[0], text) if len(about) == 1 else None

    def choices(self, desk: Desk) -> list[Choice]:
        if desk.origin.about:
            return [(ref, ref) for ref in desk.origin.about]
        held = open_records.held_by(desk, desk.directory.parties_of(desk.actor), MOST_CHOICES * 3)
        waiting = my_work.by(desk, desk.actor).work  # Includes escalated and delegated records.
        sent = open_records.sent_by(desk, desk.actor.id, MOST_CHOICES)
        return _labelled(
            filter(self.offer, open_records.merged([held, waiting, sent], MOST_CHOICES * 4).records)
        )

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.reference", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        return len(text.split()) == 1 and any(map(str.isdigit, text))


def _is_words_under_a_card(desk: Desk, found: re.Match[str]) -> bool:
    """True for "T 7" and "M8 bolts". False for R22 under R2's card: a typing error must not act on R2."""
    ref = records.reference(found)
    like_the_card = any(shown[0] == ref[0] for shown in desk.origin.about)
    return found["gap"] == " " or (not like_the_card and desk.session.get(Record, ref) is None)


def _labelled(found: Iterable[Record]) -> list[Choice]:
    first = islice(found, MOST_CHOICES)
    return [(f"{record.ref} {snippet(record.text, 28)}", record.ref) for record in first]


TEXT = Reader()
YES_OR_NO = OneOf("answer", ("yes", "no"))
PRECEDENCE = PrecedenceReader()
REPORTED_PRECEDENCE = ReportedPrecedenceReader()
TIME = TimeReader()
REFERENCE = ReferenceReader()


@dataclass(frozen=True)
class KindReader(Reader):
    """A reference of one kind. Any other, such as the A1 of "A1 road cut", is left as text."""

    kind: Kind
    or_replied_to: bool = False

    def take(self, desk: Desk, text: str) -> Taken:
        found = records.reference_pattern().match(text)
        if found and found["kind"].upper() == self.kind.letter:
            return records.reference(found), text[found.end() :].lstrip(" \t\n:,.")
        about = [ref for ref in desk.origin.about if ref.startswith(self.kind.letter)]
        return (about[0], text) if self.or_replied_to and len(about) == 1 else None

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.reference", text=text)
