"""What one kind of record declares about itself, so that shared commands work on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from eoc.core.desk import Desk
from eoc.core.kinds import Kind
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from storage.tables import Record

Step = Callable[[Desk, Record, str], None]


@dataclass(frozen=True)
class Question:
    """The yes or no that a record waits for, where it has statuses of its own for them."""

    waiting: StrEnum
    yes: Step
    no: Step
    require_decider: Callable[[Desk, Record], object]
    words: str = ""
    """The catalogue's prefix for its own `accept` and `decline`, beside the usual words."""


@dataclass(frozen=True)
class Rules:
    """Give it a name in any module of `eoc`, and it is found."""

    kind: Kind
    moves: Mapping[str, Step] = field(default_factory=dict)
    """Each step, such as `ack` or `done`, which is given the words that came with it."""
    guards: Mapping[str, Callable[[Desk, Record], None]] = field(default_factory=dict)
    """Who may take each step that asks a question first, and when. The step itself checks the same."""
    question: Question | None = None
    decisive: tuple[str, ...] = ()
    """The steps that amount to a decision while it waits for one."""
    takes_conditions: bool = False
    """Not so for words that go out as they stand, such as a SitRep's."""
    goes_higher: Callable[[Desk, Record], bool] = lambda desk, record: False
    """Passes it up, and says so, if it is more than its decider may approve."""
    after_decision: Callable[[Desk, Record], None] = lambda desk, record: None
    """What follows from a decision, or from its reversal."""
    needs_meeting: Callable[[Desk, Record], bool] = lambda desk, record: False
    """Whether it stays open once it is approved."""
    reassign: Callable[[Desk, Record, Party], None] | None = None
    set_precedence: Callable[[Desk, Record, Precedence], None] | None = None
    reopen: Step | None = None
    """Undoes its closing. It is given the status that it had before."""
    watch: Callable[[Desk, Record], None] = lambda desk, record: None
    """Starts whichever chase its present state calls for, and ends any that it has outgrown."""
