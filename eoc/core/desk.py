"""The desk: one transaction, with who is acting, where they spoke, and when."""

import secrets
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any, TypedDict, TypeVar, Unpack, cast

from sqlmodel import Session, col, select

from eoc.core.addresses import channel_of
from eoc.core.authorship import Author
from eoc.core.directory import Directory, Member
from eoc.core.precedence import ACKNOWLEDGE_WITHIN, Precedence
from eoc.profile import Profile
from formats.channels import Abilities, abilities_of
from locales import catalogue
from locales.catalogue import BOTH
from locales.phrase import Refusal
from locales.wording import Wording
from storage.database import Database
from storage.tables import Counter, Fact, Record

T = TypeVar("T")

_ALWAYS_NEEDED = ("directory", "incident", "links-down", "wording")
_READ_ALWAYS_NEEDED = select(Fact).where(col(Fact.name).in_(_ALWAYS_NEEDED))


@dataclass
class CentreState:
    database: Database
    profile: Profile
    clock: Callable[[], datetime] = lambda: datetime.now(UTC)
    language: str = BOTH
    acknowledge_within: Mapping[Precedence, timedelta] = field(default_factory=ACKNOWLEDGE_WITHIN.copy)
    drill: bool = False
    """Everything in this centre is an exercise."""
    attachments: Path = Path("attachments")
    sms: bool = False
    """There is a gateway, so a person's phone number is one of their accounts."""
    fall_back_after: timedelta = timedelta(seconds=30)
    kept: dict[str, tuple[str, Any]] = field(default_factory=dict, repr=False)
    """A cache of slow, rarely changed values, each with the stamp that the database had for it."""
    chases_audited_at: datetime | None = None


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
    """The record's version, if that message was its card."""
    confirmed: bool = False
    """They have given a code that was sent to their own number."""
    coded_version: int = 0
    """If they gave a record's decision code, the version of the record that the code was for."""
    typed: str = ""
    """Their whole message, as they typed it."""
    forward: Author | None = None
    """The original author, if the message was forwarded."""

    @property
    def channel(self) -> str:
        return channel_of(self.chat)

    @property
    def can(self) -> Abilities:
        return abilities_of(self.chat)

    @property
    def forgeable(self) -> bool:
        return self.can.forgeable and not self.confirmed


class _Context(TypedDict, total=False):
    member: Member | None
    origin: Origin
    now: datetime
    incident: str | None
    exercise: bool


class Desk:
    """One transaction. A change, its journal entry and its notices commit together or not at all.

    Its member, origin, clock, incident and exercise flag cannot be assigned. `attending` sets them for one
    message or job, and `scope` changes some of them for a few lines. Both put back what was there.
    """

    def __init__(self, centre: CentreState, session: Session) -> None:
        self.centre = centre
        self.session = session
        self.profile = centre.profile
        self.journal_head: tuple[int, str] | None = None
        self.changed_records: dict[str, Record] = {}
        self.made: set[str] = set()
        """The records created in this transaction. Nobody has received their cards yet."""
        self.fingerprints: dict[str, str] = {}
        """Each record's fingerprint, as this transaction last wrote it to the journal."""
        # The session holds rows weakly, and would read these again for every message of a batch.
        self._facts: dict[str, Fact | None] = dict.fromkeys(_ALWAYS_NEEDED)
        self._facts |= {fact.name: fact for fact in session.exec(_READ_ALWAYS_NEEDED)}
        self._counters: dict[str, Counter] = {}
        self._incident_names: dict[str, str] = {}
        catalogue.use(self.kept("wording", self._overrides))
        self.touched: str | None = None
        """The record last made or changed for the person."""
        self.danger_heeded = False
        """The person's words showed danger, and the bot has already acted on that."""
        self._context: _Context = {}
        self._turn_to(None, None)

    @property
    def member(self) -> Member | None:
        return self._context["member"]

    @property
    def origin(self) -> Origin:
        return self._context["origin"]

    @property
    def now(self) -> datetime:
        return self._context["now"]

    @property
    def incident(self) -> str | None:
        return self._context["incident"]

    @property
    def exercise(self) -> bool:
        return self._context["exercise"]

    @contextmanager
    def attending(self, member: Member | None, origin: Origin | None) -> Iterator[None]:
        """Work on one person's message or, if `member` is None, on the bot's own job."""
        with self.scope(**self._context):
            self._turn_to(member, origin)
            yield

    @contextmanager
    def scope(self, **changes: Unpack[_Context]) -> Iterator[None]:
        before = self._context.copy()
        self._context |= changes
        try:
            yield
        finally:
            self._context.update(
                cast(_Context, {name: was for name, was in before.items() if name in changes})
            )

    def within(self, record: Record) -> AbstractContextManager[None]:
        """What is filed in this scope belongs to the record's incident."""
        return self.scope(incident=record.incident, exercise=record.exercise)

    def at_the_terminal(self) -> AbstractContextManager[None]:
        """The journal shows the work in this scope as done from the command line."""
        return self.attending(None, Origin("cli:", self.now))

    def outside_any_exercise(self) -> AbstractContextManager[None]:
        """For faults and other real news, which must not be marked as part of an exercise."""
        return self.scope(exercise=self.centre.drill)

    def file_under(self, incident: str | None, exercise: bool) -> None:
        """Set the incident for the rest of this message or job. `attending` restores the earlier one."""
        self._context.update({"incident": incident, "exercise": exercise})

    def join(self, record: Record) -> None:
        """File later work and answers under the record's incident, so that exercise work stays marked."""
        self.file_under(record.incident, record.exercise)

    def join_incident(self) -> None:
        current = self.recall("incident", {})
        self.file_under(current.get("ref"), self.centre.drill or current.get("exercise", False))

    def _turn_to(self, member: Member | None, origin: Origin | None) -> None:
        now = self.centre.clock()
        self._context.update({"member": member, "origin": origin or Origin("", now), "now": now})
        self.join_incident()
        self.touched, self.danger_heeded = None, False

    def incident_name(self, ref: str | None) -> str:
        if ref and ref not in self._incident_names:
            self._incident_names[ref] = self.session.get_one(Record, ref).text
        return self._incident_names[ref] if ref else ""

    def is_paused(self, record: Record) -> bool:
        """Whether the record is part of a suspended exercise."""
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
        """The cached result of `read`. It is read again after any process calls `changed`."""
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
