"""The centre, and the desk at which one transaction's work is done."""

import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import event
from sqlmodel import Session, col, select

from eoc.core.addresses import SMS, channel_of
from eoc.core.authorship import Author
from eoc.core.directory import Directory, Member
from eoc.core.precedence import ACKNOWLEDGE_WITHIN, Precedence
from eoc.profile import Profile
from locales import catalogue
from locales.catalogue import BOTH
from locales.phrase import Refusal
from locales.wording import Wording
from storage.database import Database
from storage.tables import Counter, Fact, Record

T = TypeVar("T")

_ALWAYS_NEEDED = ("directory", "incident", "links-down", "wording")
_READ_ALWAYS_NEEDED = select(Fact).where(col(Fact.name).in_(_ALWAYS_NEEDED))
_CHANGED = "changed records"


@event.listens_for(Session, "before_flush")
def _note_changed_records(session: Session, *_: object) -> None:
    changed = (row for row in (*session.new, *session.dirty) if isinstance(row, Record))
    session.info.get(_CHANGED, {}).update((record.ref, record) for record in changed)


@dataclass
class Centre:
    database: Database
    profile: Profile
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    language: str = BOTH
    acknowledge_within: Mapping[Precedence, timedelta] = field(default_factory=ACKNOWLEDGE_WITHIN.copy)
    drill: bool = False
    """Everything in it is an exercise."""
    attachments: Path = Path("attachments")
    sms: bool = False
    """There is a gateway, so a person's phone number is one of their accounts."""
    fall_back_after: timedelta = timedelta(seconds=30)
    kept: dict[str, tuple[str, Any]] = field(default_factory=dict, repr=False)
    """What is slow to read and seldom changes, each with the stamp that the database had for it."""
    chases_audited_at: datetime | None = None

    @contextmanager
    def writing(self) -> Iterator["Desk"]:
        from eoc.core import journal  # It works at a desk, so it imports this module.

        with self.database.writing() as session:
            desk = Desk(self, session)
            session.info[_CHANGED] = desk.changed_records
            yield desk
            journal.finish(desk)

    @contextmanager
    def reading(self) -> Iterator["Desk"]:
        with self.database.reading() as session:
            yield Desk(self, session)


@dataclass(frozen=True)
class Origin:
    """Where and when the person said what is being acted on."""

    chat: str
    sent_at: datetime
    message_id: str = ""
    source: str = ""
    """The chat message whose text a new record takes."""
    chat_title: str = ""
    commands_only: bool = False
    tapped: bool = False
    about: tuple[str, ...] = ()
    """The records in the bot's message that they replied to or tapped."""
    version: int = 0
    """Of the record, if that message was its card."""
    confirmed: bool = False
    """They have given a code that was sent to their own number."""
    coded_version: int = 0
    """Of the record whose own code they gave, which came with that version's words."""
    typed: str = ""
    """Their whole message, as they typed it."""
    forward: Author | None = None
    """Whose words they are, if they were forwarded."""

    @property
    def channel(self) -> str:
        return channel_of(self.chat)

    @property
    def forgeable(self) -> bool:
        return self.channel == SMS and not self.confirmed


class Desk:
    """One transaction. A change, its journal entry and its notices commit together or not at all."""

    def __init__(self, centre: Centre, session: Session) -> None:
        self.centre = centre
        self.session = session
        self.profile = centre.profile
        self.journal_head: tuple[int, str] | None = None
        self.changed_records: dict[str, Record] = {}
        self.made: set[str] = set()
        """The records that this transaction has made, of which nobody has yet had a card."""
        self.fingerprints: dict[str, str] = {}
        """Of each record, as this transaction last journalled it."""
        # The session holds rows weakly, and would read these again for every message of a batch.
        self._facts: dict[str, Fact | None] = dict.fromkeys(_ALWAYS_NEEDED)
        self._facts |= {fact.name: fact for fact in session.exec(_READ_ALWAYS_NEEDED)}
        self._counters: dict[str, Counter] = {}
        self._incident_names: dict[str, str] = {}
        catalogue.use(self.kept("wording", self._overrides))
        self.attend(None, None)

    def attend(self, member: Member | None, origin: Origin | None) -> None:
        """Turn to the next person's message or, with nobody, to the bot's own work."""
        self.now = self.centre.clock()
        self.member = member
        self.origin = origin or Origin("", self.now)
        self.join_incident()
        self.touched: str | None = None
        """The record last made or changed for them."""
        self.danger_heeded = False
        """What they said shows danger, and that has been acted on."""

    def join_incident(self) -> None:
        """What is filed from here on belongs to the centre's current incident, if it has one."""
        current = self.recall("incident", {})
        self.incident: str | None = current.get("ref")
        self.exercise: bool = self.centre.drill or current.get("exercise", False)

    def join(self, record: Record) -> None:
        """What is filed from here on belongs with this record: work on an exercise stays an exercise."""
        self.incident, self.exercise = record.incident, record.exercise

    def incident_name(self, ref: str | None) -> str:
        if ref and ref not in self._incident_names:
            self._incident_names[ref] = self.session.get_one(Record, ref).text
        return self._incident_names[ref] if ref else ""

    def is_paused(self, record: Record) -> bool:
        """It is part of an exercise that has been suspended."""
        return record.incident is not None and record.incident == self.recall("incident", {}).get("paused")

    @property
    def actor(self) -> Member:
        if self.member is None:
            raise Refusal("stranger.how-to-join")
        return self.member

    @property
    def directory(self) -> Directory:
        return self.kept("directory", lambda: Directory(self.session, self.profile, self.centre.sms))

    def directory_changed(self) -> None:
        self.changed("directory")

    def kept(self, name: str, read: Callable[[], T]) -> T:
        """What `read` gave last time, unless any process has since called `changed`."""
        stamp = self.recall(name, "")
        if self.centre.kept.get(name, (None,))[0] != stamp:
            self.centre.kept[name] = stamp, read()
        kept: T = self.centre.kept[name][1]
        return kept

    def changed(self, name: str) -> None:
        # Random, not a count: a count would repeat after a rollback, and match what was never committed.
        self.remember(name, secrets.token_hex(8))

    def _overrides(self) -> catalogue.Overrides:
        """The profile's own wording, then whatever the centre's translators have changed."""
        merged: dict[str, dict[str, str]] = {}
        for layer in (self.profile.says, self.recall("translations", {})):
            for language, entries in layer.items():
                merged.setdefault(language, {}).update(entries)
        return merged

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.profile.time_zone).date()

    def wording(self, language: str = "") -> Wording:
        language = language or self.centre.language
        languages = self.profile.languages if language == BOTH else (language,)
        return Wording(languages, self.profile.time_zone, self.now, self.profile.wording)

    def recall(self, name: str, otherwise: Any = None) -> Any:
        if name not in self._facts:
            self._facts[name] = self.session.get(Fact, name)
        fact = self._facts[name]
        return otherwise if fact is None or fact.value is None else fact.value

    def remember(self, name: str, value: object) -> None:
        self._facts[name] = self.session.merge(Fact(name=name, value=value))

    def next_number(self, name: str, step: int = 1) -> int:
        if name not in self._counters:
            self._counters[name] = self.session.get(Counter, name) or Counter(name=name)
            self.session.add(self._counters[name])
        self._counters[name].value += step
        return self._counters[name].value
