"""A command is one row: who may use it, its fields, and the action that it calls.

The catalogues hold the rest, under `name.<command>`, `help.<command>` and `usage.<command>`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from eoc.core.desk import Desk
from eoc.core.notices import Notice
from handlers.readers.basic import TEXT, Reader
from locales.catalogue import ENGLISH, catalogue, languages
from locales.phrase import VERBATIM, Phrase
from storage.tables import Record

Answers = dict[str, Any]
Check = Callable[[Desk, Answers], None]


class Place(Enum):
    """Where a field stands when the command is typed in one line."""

    LEADING = auto()
    """At the start, in the order that the fields are declared."""
    TAGGED = auto()
    """As `tag:value`, before the text. Its tags are listed under `words.tag.<field>`."""
    REST = auto()
    """Whatever the others leave."""
    TRAILING = auto()
    """At the end, after one of the words listed under `words.tag.<field>`."""
    HIDDEN = auto()
    """Nowhere, nor at the review: it is worked out, or asked only when it must be."""


@dataclass
class Reading:
    """What a line gave."""

    answers: Answers = field(default_factory=dict)
    complaints: list[Phrase] = field(default_factory=list)
    """About words that looked like a value, and were not one."""
    unplaced: str = ""
    """Words left over, where the command takes no free text."""
    guided: bool = False
    """It said so little that the whole form is wanted."""


@dataclass(frozen=True)
class Field:
    name: str
    """Also the name of the action's parameter, and of its wording: `field.<name>` and `ask.<name>`."""
    reader: Reader = TEXT
    place: Place = Place.LEADING
    required: bool | Callable[[Answers], bool] = True
    titled: Phrase | None = None
    asks: Phrase | None = None
    """Its label and its question, if they come from the profile."""

    def is_required(self, answers: Answers) -> bool:
        return self.required(answers) if callable(self.required) else self.required

    @property
    def label(self) -> Phrase:
        return self.titled or Phrase(f"field.{self.name}")


def leading(name: str, reader: Reader, *, required: bool = True) -> Field:
    return Field(name, reader, Place.LEADING, required)


def tagged(name: str, reader: Reader = TEXT, *, required: bool = False) -> Field:
    return Field(name, reader, Place.TAGGED, required)


def rest(name: str, reader: Reader = TEXT, *, required: bool = True) -> Field:
    return Field(name, reader, Place.REST, required)


def trailing(name: str, reader: Reader, *, required: bool = False) -> Field:
    return Field(name, reader, Place.TRAILING, required)


class BySms(Enum):
    """What a command needs on a channel where the sender can be forged."""

    NEEDS_CODE = auto()
    BELIEVED = auto()
    """It only reports, or has a code of its own."""
    PERSONAL = auto()
    """It is believed, and nobody else could be asked to give it: it answers, attends or reads."""
    BELIEVED_ALONE = auto()
    """With no words it only reads. With words it needs a code."""
    NEVER = auto()
    NEVER_WITH_WORDS = auto()


@dataclass(frozen=True)
class Command:
    name: str
    action: Callable[..., object]
    """Called with the desk, and with each field that was answered as a keyword."""
    fields: tuple[Field, ...] = ()
    steps: tuple[str, ...] = ()
    """The questions of its form, which the command alone opens. The review offers the other fields."""
    needs: str = ""
    """A permission from the profile. The action checks it too; here it keeps help and forms honest."""
    by_sms: BySms = BySms.NEEDS_CODE
    check: Check = lambda desk, answers: None
    """Refuses on the answers so far, so that nobody is asked a question only to be refused after it."""
    asks_first: Callable[[Desk, Answers], Notice | None] = lambda desk, answers: None
    """A question that must get a yes before it is done."""
    salvaged: bool = False
    """Left unfinished, its text is filed as an unconfirmed message."""
    news: str = "note"
    """The field whose words may tell of danger on its record. Empty if its words are never news."""
    in_unlinked_groups: bool = False
    read: Callable[[Desk, str], Reading] | None = None
    """Its own grammar, in place of its fields' places."""
    unfold: Callable[[Desk, "Command", Answers], "Command"] = lambda desk, command, answers: command
    """The command with the further fields that the answers so far call for."""
    correct: Callable[[Desk, Record, Answers], None] | None = None
    """Applies an edit to the record that it made, if changing its text is not enough."""
    reads_file: Callable[[Desk, bytes, str | None], None] | None = None
    """Given a document sent with it, and the words beside it: None if it came with no command."""
    file_endings: tuple[str, ...] = ()
    """Of the documents that it is shown even when they come with no command."""
    reads_for_anyone: bool = False
    """It reads those whoever sends them, as it only asks somebody with the authority."""

    @property
    def title(self) -> Phrase:
        """Its first name in the reader's language."""
        names = {language: catalogue(language).get(f"name.{self.name}", "") for language in languages()}
        return Phrase(VERBATIM, **{language: listed.partition(",")[0] for language, listed in names.items()})

    def field(self, name: str) -> Field:
        return next(field for field in self.fields if field.name == name)

    def question(self, field: Field) -> Phrase:
        own = f"ask.{self.name}.{field.name}"
        return field.asks or Phrase(own if own in catalogue(ENGLISH) else f"ask.{field.name}")
