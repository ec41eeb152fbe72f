"""An errand is a request that asks someone with authority to run a command that the asker may not run."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from eoc.core import approvals, authority, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.core.precedence import Precedence
from eoc.work.kinds import Request
from locales.phrase import Phrase
from storage.tables import Record

ASK = "ask-for"
RUN = "run-errand"


@dataclass(frozen=True)
class Errand:
    line: str
    decider: str
    precedence: int
    about: Sequence[str] = ()
    """The records of the message that the line was a reply to."""


def whom_to_ask(desk: Desk, able: Sequence[str]) -> Party | None:
    """The lowest of those seats that can be reached."""
    seats = [
        party
        for party in map(Party, able)
        if party.kind == "seat" and desk.directory.unit_of(party) in desk.profile.units
    ]
    reached = [
        seat for seat in seats if notices.chats_of(desk, seat) and not authority.is_among(desk, [seat])
    ]
    return min(reached, key=lambda seat: desk.profile.roles[seat.key.partition("@")[0]].rank, default=None)


def ask(desk: Desk, errand: Errand) -> None:
    authority.require(desk, authority.ACTING)
    decider, precedence = Party(errand.decider), Precedence(errand.precedence)
    text = (
        f"{errand.line} ({', '.join(errand.about)})"
        if errand.about and errand.about[0] not in errand.line
        else errand.line
    )
    request = records.create(
        desk, Request(errand=asdict(errand)), Request.Status.PENDING, text, decider, precedence
    )
    request.source = None  # An edit would change the request's text but not the command that is run.
    says = Phrase("errand.receipt", ref=request.ref, holder=desk.directory.name_of(decider))
    notices.answer(desk, Notice(says, request))
    approvals.ask(desk, request, decider)


def of(request: Record) -> Errand:
    return Errand(**Request.of(request).errand)


def decided(desk: Desk, request: Record) -> None:
    """An approval with a condition does not run the command, because the command does not include it."""
    if not Request.of(request).errand or request.status != Request.Status.APPROVED:
        return
    if Request.of(request).condition:
        notices.answer(desk, Notice(Phrase("errand.not-run", ref=request.ref), request, of(request).line))
    else:
        schedules.put(desk, RUN, schedules.once(desk.now), request.ref)
