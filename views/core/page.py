"""What a view is given: a notice, its reader, and the centre as it is now."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.directory import Member
from eoc.core.notices import BULLET, Notice
from eoc.core.parties import Party
from locales.catalogue import BOTH
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Record
from views.core.post import Button, Line, Post


@dataclass(frozen=True)
class Page:
    desk: Desk
    chat: str
    notice: Notice
    say: Wording
    reader: Member | None
    """None in a group."""

    @classmethod
    def for_chat(cls, desk: Desk, chat: str, notice: Notice) -> "Page":
        reader, group = desk.directory.by_account.get(chat), desk.directory.group_at(chat)
        # An unknown sender's language is not known, so use both languages.
        language = reader.language if reader else group.language if group else "" if is_group(chat) else BOTH
        return cls(desk, chat, notice, desk.wording(language), reader)

    @property
    def record(self) -> Record:
        assert self.notice.record, f"the view {self.notice.view} needs a record"
        return self.notice.record

    def headline(self) -> Line:
        return Line(self.say.say(self.notice.says), bold=True)

    def heading(self, key: str, /, **values: object) -> Line:
        return Line("\n" + self.say.inline(Phrase(key, **values)), bold=True)

    def row(self, label: Phrase | str, value: object) -> Line:
        """`Label: value`. The value is said once if it reads the same in each of the reader's languages."""
        return Line(f"{self.say.inline(label)}{'' if label == BULLET else ':'} {self.say.inline(value)}")

    def rows(self, **values: object) -> list[Line]:
        """A row for each value that is not empty, labelled by `field.<name>`."""
        return [self.row(Phrase(f"field.{name}"), value) for name, value in values.items() if value]

    def button(self, label: str, command: str) -> Button:
        return Button(self.say.inline(Phrase(f"button.{label}")), command)

    def due(self, moment: datetime | None) -> Phrase | datetime | None:
        """Marked as overdue once it has passed."""
        return Phrase("card.overdue", due=moment) if moment and moment < self.desk.now else moment

    def name_of(self, party: str) -> Phrase | str:
        return self.desk.directory.name_of(Party(party))


View = Callable[[Page], Post]
