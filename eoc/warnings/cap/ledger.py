"""Which CAP messages have been received or referred to, and the warnings made from them."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field

from eoc.core import records
from eoc.core.desk import Desk
from eoc.warnings.cap.message import Message
from storage.tables import Record


@dataclass(frozen=True)
class Trace:
    arrived: bool = True
    """False if the message is known only because a later message referred to it."""
    warnings: list[str] = field(default_factory=list)
    """The refs of the warnings made from this message or from others in its chain of updates."""
    cancellation: str | None = None
    """The agency's words of cancellation, if the message has been cancelled."""
    blank_update: str = ""
    """The identifier of an update with no text that arrived before this message."""


def trace_of(desk: Desk, message: Message) -> Trace | None:
    return _recall(desk, message.status, message.sender, message.identifier)


def earlier_warnings(desk: Desk, message: Message) -> list[Record]:
    """The open warnings made from the messages that this message refers to."""
    traces = (_recall(desk, message.status, *reference) for reference in message.references)
    return still_open(desk, (ref for trace in traces if trace for ref in trace.warnings))


def still_open(desk: Desk, refs: Iterable[str]) -> list[Record]:
    return [warning for ref in dict.fromkeys(refs) if (warning := records.get(desk, ref)).open]


def note(desk: Desk, message: Message, warnings: Iterable[Record], cancellation: str | None = None) -> None:
    """Record a message, and mark the messages that it refers to as replaced, even before they arrive."""
    refs = [warning.ref for warning in warnings]
    for reference in message.references if message.kind != "alert" else ():
        known = _recall(desk, message.status, *reference)
        trace = Trace(bool(known and known.arrived), refs, cancellation)
        desk.remember(_name(message.status, *reference), asdict(trace))
    own = _name(message.status, message.sender, message.identifier)
    desk.remember(own, asdict(Trace(True, refs, cancellation)))


def note_blank_update(desk: Desk, message: Message) -> None:
    """An update with no text cannot replace the message that it refers to, so that is still used later."""
    for reference in message.references:
        if not _recall(desk, message.status, *reference):
            trace = Trace(arrived=False, blank_update=message.identifier)
            desk.remember(_name(message.status, *reference), asdict(trace))


def _recall(desk: Desk, *identity: str) -> Trace | None:
    stored = desk.recall(_name(*identity))
    return Trace(**stored) if stored else None


def _name(*identity: str) -> str:
    """The key includes the status, so that an exercise can never cancel or hide a real warning."""
    return "cap " + hashlib.sha256("\n".join(identity).encode()).hexdigest()[:32]
