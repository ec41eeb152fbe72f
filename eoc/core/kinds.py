"""Declaring a kind of record: its letter, its statuses, and the details that it stores."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from enum import StrEnum
from functools import cache
from inspect import get_annotations
from types import MappingProxyType, SimpleNamespace
from typing import TYPE_CHECKING, Any, ClassVar, Self, dataclass_transform

from eoc.core import discovery
from locales.phrase import Phrase
from storage.tables import Record

NOTHING: Mapping[str, Any] = MappingProxyType({})
_REQUIRED = object()


class Decision(StrEnum):
    """The statuses that every kind that is approved must have."""

    PENDING = "pending"
    APPROVED = "approved"
    REJECTED = "rejected"
    WITHDRAWN = "withdrawn"


class _Detail:
    """One key of `Record.details`. None, an empty string and the default itself are not stored."""

    def __init__(self, name: str, default: object) -> None:
        self.name, self.default = name, default

    def __get__(self, details: "_Typed | None", kind: type) -> object:
        if details is None:
            return self
        stored = details.source.details
        return stored[self.name] if self.default is _REQUIRED else stored.get(self.name, self.default)

    def __set__(self, details: "_Typed", value: object) -> None:
        # A new dictionary, because the database layer does not see changes inside the old one.
        stored = details.source.details | {self.name: value}
        if value is self.default or value in ("", None):
            del stored[self.name]
        details.source.details = stored


@dataclass_transform(kw_only_default=True)
class _Typed:
    """Makes each annotated attribute of a subclass read and write the stored dictionary."""

    def __init_subclass__(cls) -> None:
        for name, annotation in get_annotations(cls).items():
            if not str(annotation).startswith("typing.ClassVar"):
                setattr(cls, name, _Detail(name, vars(cls).get(name, _REQUIRED)))

    if not TYPE_CHECKING:  # Or mypy would allow any name.

        def __setattr__(self, name: str, value: object) -> None:
            if name != "source" and not isinstance(getattr(type(self), name, None), _Detail):
                raise AttributeError(f"{type(self).__name__} has no detail {name}")
            super().__setattr__(name, value)

    def __init__(self, **values: object) -> None:
        self.source: Record | SimpleNamespace = SimpleNamespace(details=values)

    @classmethod
    def of(cls, record: Record) -> Self:
        """The record's details. Assigning to one changes the record."""
        details = cls.__new__(cls)
        details.source = record
        return details

    def write_to(self, record: Record, *, taking_from: Record | None = None) -> None:
        """Store each detail given to the constructor, taking its value from `taking_from` if set."""
        target = self.of(record)
        for name, value in self.source.details.items():
            setattr(target, name, taking_from.details.get(name) if taking_from else value)


class Details(_Typed):
    """What a record of any kind may store. A subclass with a `letter` declares a kind."""

    letter: ClassVar[str]
    """Starts its references, as in T7."""
    key: ClassVar[str]
    """Its name in the catalogues, under `kind.KEY` and `event.new-KEY`."""
    Status: ClassVar[type[StrEnum]]
    """The catalogues word each under `status.VALUE`."""
    is_copied_to_own_lead: ClassVar[bool] = False
    """The sender's Island Controller also gets the card."""
    has_section_number: ClassVar[bool] = False
    is_its_own_incident: ClassVar[bool] = False
    holder_hears_notes: ClassVar[bool] = True
    words_are_final: ClassVar[bool] = False
    """If true, an edit is kept as a note and does not change the text."""

    status_by: str = ""
    status_at: datetime | None = None
    latest: str = ""
    """The words that came with its last step."""
    acknowledged_by: str = ""
    acknowledged_at: datetime | None = None
    renewed_at: datetime | None = None
    """Reminders and buttons from before this are out of date."""
    noted_at: datetime | None = None
    corrected_at: datetime | None = None
    attachments: int = 0
    about: str = ""
    """The reference of a related record that is not the parent."""
    overseer: str = ""
    """The party that has taken over from its author."""
    asked_by: Sequence[str] = ()
    """The parties that have asked a question on it."""
    texting: Sequence[int] = ()
    """The people whose last message about the record came by SMS."""
    forwarded: Mapping[str, Any] = NOTHING
    others_words: str = ""
    alarm: Mapping[str, Any] = NOTHING
    """The signs of danger in its words."""
    # For a decision.
    cost: int | None = None
    """In cents."""
    put_forward_by: Sequence[int] = ()
    held_words: Mapping[str, str] = NOTHING
    """What the decider said before deciding."""
    condition: str = ""
    decided_by: str = ""
    decided_at: datetime | None = None
    authority: Phrase | None = None

    @classmethod
    def includes(cls, record: Record) -> bool:
        return record.kind == cls.letter

    def searched_words(self) -> Sequence[object]:
        """The details that hold people's own words, by which `/find` finds it."""
        return ()


Kind = type[Details]


@cache
def all_kinds() -> list[Kind]:
    declared = discovery.instances_in("eoc", type)
    return [one for one in declared if issubclass(one, Details) and "Status" in vars(one)]


@cache
def letters() -> str:
    return "".join(sorted({kind.letter for kind in all_kinds()}))


def kind_of(record: Record) -> Kind:
    return next(kind for kind in all_kinds() if kind.includes(record))
