"""The all-clear: never implied by a cancellation or an expiry, and never given without Control's approval."""

from eoc.core import approvals, authority, delegation, notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party
from eoc.core.precedence import Precedence
from eoc.warnings import recipients, relay
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase, Refusal
from storage.tables import Record


def ask(desk: Desk, ref: str, text: str) -> None:
    authority.require(desk, "warn")
    warning = records.get(desk, ref)
    if (
        warning.kind != OfficialWarning.letter
        or OfficialWarning.of(warning).told is None
        or OfficialWarning.of(warning).all_clear
    ):
        raise Refusal("refused.not-for-this", ref=ref)
    _require_not_overtaken(warning)
    decider = delegation.approver(desk)
    clearance = records.create(
        desk,
        OfficialWarning(all_clear=True),
        OfficialWarning.Status.PENDING,
        text,
        decider,
        Precedence.IMMEDIATE,
        parent=ref,
    )
    says = Phrase("warning.all-clear-asked", ref=clearance.ref, holder=desk.directory.name_of(decider))
    notices.answer(desk, Notice(says, clearance))
    approvals.ask(desk, clearance, decider)


def decided(desk: Desk, clearance: Record) -> None:
    warning = records.get(desk, clearance.parent or "")
    told: list[Party] = [*recipients.told_of(warning), IMT]
    if clearance.status == OfficialWarning.Status.APPROVED:
        _require_not_overtaken(warning)
        relay.end(desk, warning, OfficialWarning.Status.ALL_CLEAR)
        notices.tell(
            desk, told, Notice(Phrase("warning.all-clear", ref=warning.ref), clearance, clearance.text)
        )
    elif warning.status == OfficialWarning.Status.ALL_CLEAR:
        relay.end(desk, warning, OfficialWarning.Status.CANCELLED)
        notices.tell(desk, told, Notice(Phrase("warning.all-clear-reversed", ref=warning.ref), clearance))


def _require_not_overtaken(warning: Record) -> None:
    """An all-clear for an old warning must not be sent after a newer warning."""
    if warning.status in (OfficialWarning.Status.REPLACED, OfficialWarning.Status.ALL_CLEAR):
        raise Refusal("refused.already", ref=warning.ref, status=records.state_of(warning))
