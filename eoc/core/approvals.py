"""Asking a party to decide one version of a record, and checking who may decide it."""

from contextlib import AbstractContextManager
from dataclasses import replace

from eoc.core import authority, chases, delegation, notices, records, seen_versions, sms_codes
from eoc.core.desk import Desk
from eoc.core.directory import Seat
from eoc.core.kinds import Decision, Details
from eoc.core.notices import Rank
from eoc.core.parties import IMT, Party, groups_of
from eoc.core.records import Overtaken
from locales.phrase import Phrase, Refusal
from storage.tables import Approval, Record


def ask(desk: Desk, record: Record, decider: Party) -> None:
    """Put the record's present version before the decider, in place of any earlier asking.

    The record is already `pending`, with the decider as its holder.
    """
    chases.stop(desk, record, chases.DECISION)
    seen_versions.note_asking(desk, record)
    desk.session.merge(Approval(ref=record.ref, version=record.version, decider=decider))
    at_top = decider == delegation.approver(desk)
    audience = IMT if at_top else Party.unit(desk.directory.unit_of(decider))
    parties = [*delegation.with_delegate(desk, decider), groups_of(audience)]
    notices.tell(desk, parties, notices.card(record, min(Rank.URGENT, notices.rank_of(record))))
    chases.start(desk, record, chases.DECISION, _ladder(desk, record, decider))


def watch(desk: Desk, record: Record) -> None:
    if record.status == Decision.PENDING and not chases.is_running(desk, record, chases.DECISION):
        chases.start(desk, record, chases.DECISION, _ladder(desk, record, records.holder_of(record)))


def put_forward(desk: Desk, record: Record) -> None:
    """Note that the actor submitted or reworded the record. The limits on its author now apply to them."""
    Details.of(record).put_forward_by = sorted({*Details.of(record).put_forward_by, desk.actor.id})


def take_as_given(desk: Desk, record: Record, decider: Party) -> bool:
    """Approve at once if the actor, who wrote the record, is the decider or is above the decider."""
    under = _own_authority(desk, authority.chain(desk, decider))
    if under:
        approval = desk.session.merge(Approval(ref=record.ref, version=record.version, decider=decider))
        _record(desk, record, approval, True, under)
        records.log(desk, record, "approved", authority=under)
    return under is not None


def in_approvers_seat(desk: Desk) -> AbstractContextManager[None]:
    """Carry out a decision with the approver's powers. The journal still names the person who acted."""
    actor, approver = desk.actor, delegation.approver(desk)
    seat = Seat(approver.key.partition("@")[0], desk.directory.unit_of(approver))
    return desk.scope(member=replace(actor, seats=(*actor.seats, seat)))


def pass_up(desk: Desk, record: Record, to: Party, note: str) -> None:
    """The decider passes the record to a higher seat, because it is beyond their own authority."""
    records.require_status(record, Decision.PENDING)
    require_decider(desk, record)
    name = desk.directory.name_of(to)
    if record.holder == to:
        raise Refusal("refused.same-holder", ref=record.ref, holder=name)
    record.holder = to
    Details.of(record).latest = note
    records.announce(desk, record, "passed-up", note, tell=records.askers_of(record), holder=name)
    ask(desk, record, to)


def withdraw(desk: Desk, record: Record, reason: str) -> None:
    """The author takes back a record that is pending or approved."""
    authority.require_among(desk, [records.author_of(record)])
    records.require_status(record, Decision.PENDING, Decision.APPROVED)
    chases.stop(desk, record)
    records.set_status(desk, record, Decision.WITHDRAWN, is_open=False)
    records.announce(desk, record, "withdrawn", reason, tell=[records.holder_of(record)])


def of_record(desk: Desk, record: Record) -> Approval | None:
    return desk.session.get(Approval, (record.ref, record.version))


def decide(desk: Desk, record: Record, approved: bool, note: str, *, needs_meeting: bool = False) -> None:
    """Record the first decision on this version."""
    approval = _asked(desk, record)
    if approval.approved is not None:
        raise already_decided(desk, record, approval)
    records.require_status(record, Decision.PENDING)
    _record(desk, record, approval, approved, require_decider(desk, record))
    record.open = approved and needs_meeting
    _announce(desk, record, approval, "approved" if approved else "rejected", note)


def reverse(desk: Desk, record: Record, note: str, *, needs_meeting: bool = False) -> None:
    """Change a decision to its opposite. Both decisions stay in the journal."""
    under, approval = require_may_reverse(desk, record), _asked(desk, record)
    _record(desk, record, approval, not approval.approved, under)
    record.open = bool(approval.approved) and needs_meeting
    _announce(
        desk, record, approval, "reversed-to-approved" if approval.approved else "reversed-to-rejected", note
    )


def require_may_reverse(desk: Desk, record: Record) -> Phrase:
    approval = _asked(desk, record)
    if approval.approved is None:
        raise Refusal("refused.undecided", ref=record.ref)
    records.require_status(record, Decision.APPROVED, Decision.REJECTED)
    chain = _chain_from_decision(desk, approval)
    under = _authority(desk, record, chain)
    if not under and approval.decided_by == desk.actor.id and _by_succession(desk, approval):
        under = approval.authority
    if not under:
        raise authority.only(desk, _worth_asking(desk, record, chain))
    return under


def may_decide(desk: Desk, record: Record) -> bool:
    approval = of_record(desk, record)
    return bool(
        approval and record.status == Decision.PENDING and _authority(desk, record, _chain(desk, approval))
    )


def require_decider(desk: Desk, record: Record) -> Phrase:
    """The authority under which the actor decides this."""
    approval = _asked(desk, record)
    if under := _authority(desk, record, _chain(desk, approval)):
        return under
    raise Refusal("refused.decision", ref=record.ref, who=desk.directory.name_of(Party(approval.decider)))


def heard_from_decider(desk: Desk, record: Record) -> None:
    """Restart the chase when the decider replies without deciding, so that it does not climb yet."""
    decider = records.holder_of(record)
    if record.status == Decision.PENDING and authority.is_among(
        desk, delegation.with_delegate(desk, decider)
    ):
        chases.stop(desk, record, chases.DECISION)
        watch(desk, record)


def already_decided(desk: Desk, record: Record, approval: Approval) -> Overtaken:
    return Overtaken(
        "refused.decided",
        ref=record.ref,
        decision=Phrase("status.approved" if approval.approved else "status.rejected"),
        by=desk.directory.name_of(Party.person(approval.decided_by)),
        at=approval.decided_at,
    )


def _asked(desk: Desk, record: Record) -> Approval:
    if approval := of_record(desk, record):
        return approval
    raise Refusal("refused.no-decision", ref=record.ref)


def _ladder(desk: Desk, record: Record, decider: Party) -> list[Party]:
    in_line = [decider, *map(Party.seat, desk.profile.procedure.succession)]
    at_top = decider == delegation.approver(desk)
    return _worth_asking(desk, record, in_line if at_top else authority.chain(desk, decider))


def _worth_asking(desk: Desk, record: Record, rungs: list[Party]) -> list[Party]:
    """Leave out seats held only by the proposers, except seats that may decide their own proposals."""
    proposers, with_a_say = _proposers(record), _deciding_their_own(desk, rungs)
    holders = {rung: {member.id for member in desk.directory.members_of(rung)} for rung in rungs}
    return [rung for rung, ids in holders.items() if rung in with_a_say or not ids or ids - proposers]


def _proposers(record: Record) -> set[int | None]:
    return {record.author_id, *Details.of(record).put_forward_by}


def _deciding_their_own(desk: Desk, chain: list[Party]) -> list[Party]:
    """The seats that may decide their own proposal: the seat asked, and the approver, who is the top."""
    return [rung for rung in chain if rung in (chain[0], delegation.approver(desk))]


def _chain(desk: Desk, approval: Approval) -> list[Party]:
    return authority.chain(desk, Party(approval.decider))


def _chain_from_decision(desk: Desk, approval: Approval) -> list[Party]:
    """The seat that made the decision and the seats above it, so that nobody overrules a superior."""
    chain = _chain(desk, approval)
    seat = approval.authority.values["seat"] if approval.authority else None
    return chain[next((at for at, rung in enumerate(chain) if desk.directory.name_of(rung) == seat), 0) :]


def _own_authority(desk: Desk, chain: list[Party]) -> Phrase | None:
    for rung in chain:
        if desk.directory.includes(rung, desk.actor):
            is_cover = any(desk.directory.fits(seat, rung.key) for seat in desk.actor.covering)
            return Phrase(
                "authority.covering" if is_cover else "authority.own", seat=desk.directory.name_of(rung)
            )
    return None


def _authority(desk: Desk, record: Record, chain: list[Party]) -> Phrase | None:
    if desk.actor.id in _proposers(record):
        # A higher rank or a delegation does not let a person decide their own proposal.
        return _own_authority(desk, _deciding_their_own(desk, chain))
    if own := _own_authority(desk, chain):
        return own
    lent = delegation.current(desk)
    if lent and lent.to.id == desk.actor.id and delegation.approver(desk) in chain:
        return Phrase(
            "authority.delegated", by=lent.by.name, seat=desk.directory.name_of(delegation.approver(desk))
        )
    if authority.is_among(desk, chases.asked_so_far(desk, record, chases.DECISION)):
        return Phrase("authority.succession", seat=desk.directory.name_of(chain[0]))
    return None


def _by_succession(desk: Desk, approval: Approval) -> bool:
    in_line = desk.directory.holds(desk.actor, desk.profile.procedure.succession)
    return in_line and approval.authority is not None and approval.authority.key == "authority.succession"


def _record(desk: Desk, record: Record, approval: Approval, approved: bool, under: Phrase | None) -> None:
    if desk.origin.forgeable:
        raise sms_codes.how_to_decide(desk, record)
    approval.approved, approval.authority = approved, under
    approval.decided_by, approval.decided_at = desk.actor.id, desk.now
    chases.stop(desk, record, chases.DECISION)
    records.set_status(desk, record, Decision.APPROVED if approved else Decision.REJECTED, is_open=False)
    details = Details.of(record)
    details.authority = under
    details.decided_by = desk.actor.name
    details.decided_at = desk.now


def _announce(desk: Desk, record: Record, approval: Approval, event: str, note: str) -> None:
    told = [*records.askers_of(record), *delegation.with_delegate(desk, Party(approval.decider))]
    records.announce(desk, record, event, note, tell=told, authority=approval.authority)
