"""Spending limits: a request goes to a seat that may approve its cost, and Finance is told."""

from eoc.core import approvals, authority, delegation, journal, money, notices, records
from eoc.core.desk import Desk
from eoc.core.directory import Seat
from eoc.core.notices import Notice, Rank
from eoc.core.parties import Party
from eoc.work.kinds import Request
from locales.phrase import Phrase
from storage.tables import Record


def cost_in(desk: Desk, text: str, stated: int | None) -> int:
    """In cents. Amounts in the text count too, so that an empty cost box does not avoid the limit."""
    return max([stated or 0, *money.amounts_in(desk.profile.paperwork.currency, text)])


def decider_for(desk: Desk, asked: Party, cost: int, requester_id: int | None = None) -> Party:
    """The lowest other seat from `asked` up whose limit is at least the cost and the requester's limit."""
    approver, limits = delegation.approver(desk), desk.profile.paperwork.spending_limits
    if not cost or not limits or asked == approver:
        return asked
    requester = desk.directory.people[requester_id] if requester_id else desk.actor
    own_limit = max((_limit(desk, seat) for seat in requester.seats), default=0)
    for rung in authority.chain(desk, asked):
        limit = _limit(desk, Seat(rung.key.partition("@")[0], desk.directory.unit_of(rung)))
        if limit >= max(cost, own_limit) and not desk.directory.includes(rung, requester):
            return rung
    return approver


def reconsider(desk: Desk, request: Record) -> None:
    """Choose the decider again, after the request's text or cost has changed."""
    _put_to(desk, request, _decider_of(desk, request))
    tell_finance(desk, request)


def goes_higher(desk: Desk, request: Record) -> bool:
    """Pass the request up, and return True, if a changed cost or limit puts it above its decider."""
    decider = _decider_of(desk, request)
    if decider == request.holder or authority.is_among(desk, authority.chain(desk, decider)):
        return False
    approvals.require_decider(desk, request)
    _put_to(desk, request, decider)
    name = desk.directory.name_of(decider)
    records.announce(desk, request, "above-limit", tell=records.askers_of(request), holder=name)
    approvals.ask(desk, request, decider)
    return True


def tell_finance(desk: Desk, request: Record) -> None:
    """If nobody in Finance can be reached, tell the first reachable seat above it."""
    unit = desk.profile.paperwork.costs_to
    if unit and (cost := _cost_of(desk, request)):
        reached = [rung for rung in authority.chain(desk, Party.unit(unit)) if notices.chats_of(desk, rung)]
        amount = money.show(desk.profile.paperwork.currency, cost)
        says = Phrase("spending.for-finance", ref=request.ref, cost=amount, status=records.state_of(request))
        rows = (
            [(Phrase("field.condition"), Request.of(request).condition)]
            if Request.of(request).condition
            else []
        )
        notices.tell_others(
            desk, reached[:1], Notice(says, request, request.text, rank=Rank.ROUTINE, rows=rows)
        )


def _decider_of(desk: Desk, request: Record) -> Party:
    return decider_for(desk, records.holder_of(request), _cost_of(desk, request), request.author_id)


def _cost_of(desk: Desk, request: Record) -> int:
    """The request's cost, or any higher price that its author has given in a later note."""
    history = journal.history(desk, request.ref) if Request.of(request).noted_at is not None else ()
    notes = [entry.note for entry in history if entry.event == "note" and entry.actor_id == request.author_id]
    return cost_in(desk, "\n".join((request.text, *notes)), Request.of(request).cost)


def _put_to(desk: Desk, request: Record, decider: Party) -> None:
    """Change the decider. The unit that was first asked must still meet the request."""
    if decider != request.holder:
        asked = Party.unit(desk.directory.unit_of(records.holder_of(request)))
        request.holder = decider
        Request.of(request).allocation = Request.of(request).allocation or asked


def _limit(desk: Desk, seat: Seat) -> int:
    limits = desk.profile.paperwork.spending_limits.items()
    return 100 * max((limit for pattern, limit in limits if desk.directory.fits(seat, pattern)), default=0)
