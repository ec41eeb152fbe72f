"""A command's definition: who may use it, its fields, and the action that it calls.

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
    """The text that the other fields do not take."""
    TRAILING = auto()
    """At the end, after one of the words listed under `words.tag.<field>`."""
    HIDDEN = auto()
    """Not in the line or the form's review. The value is computed, or asked for only when needed."""


@dataclass
class Reading:
    """The result of reading a one-line command."""

    answers: Answers = field(default_factory=dict)
    complaints: list[Phrase] = field(default_factory=list)
    """Messages about words that looked like a value but could not be read."""
    unplaced: str = ""
    """Words left over, where the command takes no free text."""
    guided: bool = False
    """The line said so little that the whole form should be opened."""


@dataclass(frozen=True)
class Field:
    name: str
    """Also the name of the action's parameter, and of its wording: `field.<name>` and `ask.<name>`."""
    reader: Reader = TEXT
    place: Place = Place.LEADING
    required: bool | Callable[[Answers], bool] = True
    titled: Phrase | None = None
    asks: Phrase | None = None
    """`titled` and `asks` are the label and the question, for a field that comes from the profile."""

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
    """Needs no code: the command only reports, or checks a code itself."""
    PERSONAL = auto()
    """Needs no code, and cannot be passed to somebody else: the command answers, attends or reads."""
    BELIEVED_ALONE = auto()
    """Needs a code only with words after it. With none, the command only reads."""
    NEVER = auto()
    NEVER_WITH_WORDS = auto()


@dataclass(frozen=True)
class Command:
    name: str
    action: Callable[..., object]
    """Called with the desk, and with each field that was answered as a keyword."""
    fields: tuple[Field, ...] = ()
    steps: tuple[str, ...] = ()
    """The fields that the form asks for when the command has no words. The review offers the others."""
    needs: str = ""
    """A permission from the profile. The action checks it too; here it limits help and forms."""
    by_sms: BySms = BySms.NEEDS_CODE
    check: Check = lambda desk, answers: None
    """Checks the answers so far, so that a refusal comes before any more questions are asked."""
    asks_first: Callable[[Desk, Answers], Notice | None] = lambda desk, answers: None
    """Returns a question that must get a yes before the action runs, or None."""
    salvaged: bool = False
    """If the form is left unfinished, its text is filed as an unconfirmed message."""
    news: str = "note"
    """The field that is checked for signs of danger on the record. Empty if the words are never news."""
    in_unlinked_groups: bool = False
    read: Callable[[Desk, str], Reading] | None = None
    """A custom parser, used instead of each field's `place`."""
    unfold: Callable[[Desk, "Command", Answers], "Command"] = lambda desk, command, answers: command
    """Returns the command with any extra fields that the answers so far need."""
    correct: Callable[[Desk, Record, Answers], None] | None = None
    """Applies an edited message to the record that it made, when changing the text is not enough."""
    reads_file: Callable[[Desk, bytes, str | None], None] | None = None
    """Called with a sent document and the command's words. The words are None if there was no command."""
    file_endings: tuple[str, ...] = ()
    """Documents with these endings go to `reads_file` even when sent with no command."""
    reads_for_anyone: bool = False
    """`reads_file` runs for any sender, because it only asks somebody with the authority to act."""

    @property
    def title(self) -> Phrase:
        """The command's first listed name in the reader's language."""
        names = {language: catalogue(language).get(f"name.{self.name}", "") for language in languages()}
        return Phrase(VERBATIM, **{language: listed.partition(",")[0] for language, listed in names.items()})

    def field(self, name: str) -> Field:
        return next(field for field in self.fields if field.name == name)

    def question(self, field: Field) -> Phrase:
        own = f"ask.{self.name}.{field.name}"
        return field.asks or Phrase(own if own in catalogue(ENGLISH) else f"ask.{field.name}")
