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
    """The yes or no that a record waits for, for kinds that do not use the `Decision` statuses."""

    waiting: StrEnum
    yes: Step
    no: Step
    require_decider: Callable[[Desk, Record], object]
    words: str = ""
    """The catalogue prefix of this kind's extra words for `accept` and `decline`."""


@dataclass(frozen=True)
class Rules:
    """Assign an instance to a module-level name anywhere in `eoc`, and it is found automatically."""

    kind: Kind
    moves: Mapping[str, Step] = field(default_factory=dict)
    """The function for each step, such as `ack` or `done`. It gets the words sent with the step."""
    guards: Mapping[str, Callable[[Desk, Record], None]] = field(default_factory=dict)
    """Checks made before a step asks the person a question. The step itself checks the same again."""
    question: Question | None = None
    decisive: tuple[str, ...] = ()
    """The steps that count as a decision while the record waits for one."""
    takes_conditions: bool = False
    """Whether an approval can have conditions. False for text that is sent unchanged, such as a SitRep."""
    goes_higher: Callable[[Desk, Record], bool] = lambda desk, record: False
    """If the record is above its decider's limit, passes it up and returns True."""
    after_decision: Callable[[Desk, Record], None] = lambda desk, record: None
    """What follows from a decision, or from its reversal."""
    needs_meeting: Callable[[Desk, Record], bool] = lambda desk, record: False
    """Whether the record stays open once it is approved."""
    reassign: Callable[[Desk, Record, Party], None] | None = None
    set_precedence: Callable[[Desk, Record, Precedence], None] | None = None
    reopen: Step | None = None
    """Undoes the closing of a record. It gets the status that the record had before."""
    watch: Callable[[Desk, Record], None] = lambda desk, record: None
    """Starts the chase that the record's state needs, and stops those that it no longer needs."""
