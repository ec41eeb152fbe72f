"""What one kind of record declares about itself, so that shared commands work on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.storage.tables import Record


@dataclass(frozen=True)
class Rules:
    moves: Mapping[str, Callable[[Desk, Record, str], None]] = field(default_factory=dict)
    """Each step, such as `ack` or `done`, which is given the words that came with it."""
    guards: Mapping[str, Callable[[Desk, Record], None]] = field(default_factory=dict)
    """Who may take each step that asks a question first, and when. The step itself checks the same."""
    after_decision: Callable[[Desk, Record], None] = lambda desk, record: None
    """What follows from a decision, or from its reversal."""
    needs_meeting: Callable[[Desk, Record], bool] = lambda desk, record: False
    """Whether it stays open once it is approved."""
    reassign: Callable[[Desk, Record, Party], None] | None = None
    set_precedence: Callable[[Desk, Record, Precedence], None] | None = None
    watch: Callable[[Desk, Record], None] = lambda desk, record: None
    """Starts whichever chase its present state calls for, and ends any that it has outgrown."""
    reply: Callable[[Desk, Record, str], bool] = lambda desk, record, text: False
    """Given each reply to its card first. Returns whether it has dealt with it."""
