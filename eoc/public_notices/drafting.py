"""Public notices: written in each language, and published only after the exact words are approved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from eoc.core import approvals, authority, delegation, notices, records
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.precedence import Precedence
from eoc.public_notices import publishing
from eoc.public_notices.kinds import PublicNotice
from eoc.warnings import notice_owed
from eoc.work import notes
from locales.phrase import Phrase, Refusal
from storage.tables import Record

DRAFTING = notice_owed.DRAFTING


@dataclass(frozen=True)
class Draft:
    words: Mapping[str, str] = field(default_factory=dict)
    """By language."""
    about: str = ""
    """The reference of a warning."""
    areas: str = ""
    until: datetime | None = None

    @classmethod
    def of(cls, notice: Record) -> "Draft":
        details = PublicNotice.of(notice)
        return cls(details.words, details.about, details.areas, notice.due_at)

    @property
    def text(self) -> str:
        return "\n\n".join(f"[{language}] {words}" for language, words in self.words.items())

    def changed_by(self, changes: "Draft") -> "Draft":
        words = {**self.words, **changes.words}
        return Draft(
            words, changes.about or self.about, changes.areas or self.areas, changes.until or self.until
        )


def submit(desk: Desk, draft: Draft, replaces: str = "") -> Record:
    authority.require(desk, DRAFTING)
    warning = _checked(desk, draft)
    if warning and warning.exercise:
        desk.join(warning)
    notice = records.create(
        desk,
        PublicNotice(words=dict(draft.words), about=draft.about, areas=draft.areas, replaces=replaces),
        PublicNotice.Status.PENDING,
        draft.text,
        delegation.approver(desk),
        Precedence(min(warning.precedence, Precedence.PRIORITY)) if warning else Precedence.PRIORITY,
        due_at=draft.until,
    )
    _ask(desk, notice)
    return notice


def revise(desk: Desk, notice: Record, changes: Draft) -> None:
    """A pending notice is reworded. A decided notice is kept, and the new words become a new notice."""
    authority.require(desk, DRAFTING)
    while PublicNotice.of(notice).newer:
        notice = records.get(desk, PublicNotice.of(notice).newer)
    draft = Draft.of(notice).changed_by(changes)
    if draft == Draft.of(notice) and draft.text == notice.text:
        raise Refusal("notice.unchanged", ref=notice.ref)
    warning = _checked(desk, draft)
    if warning and warning.exercise and not notice.exercise:
        raise Refusal("notice.exercise-warning", ref=warning.ref)
    (_reword if notice.status == PublicNotice.Status.PENDING else _follow)(desk, notice, draft)


def hand_over_again(desk: Desk, notice: Record) -> None:
    """Send the notice's texts and CAP file again. If it is unpublished or replaced, send its card."""
    authority.require(desk, DRAFTING)
    is_current = publishing.issues(notice) and notice.status != PublicNotice.Status.REPLACED
    for post in publishing.copies(notice) if is_current else [notices.card(notice)]:
        notices.answer(desk, post)


def _checked(desk: Desk, draft: Draft) -> Record | None:
    """Check the draft's end time, and return the warning that the draft is about, if any."""
    if draft.until and draft.until <= desk.now:
        raise Refusal("refused.time-past", at=draft.until)
    return records.get(desk, draft.about) if draft.about else None


def _reword(desk: Desk, notice: Record, draft: Draft) -> None:
    notice.text, notice.due_at = draft.text, draft.until
    notice.version += 1  # A yes to the old words must not approve the new.
    details = PublicNotice.of(notice)
    details.words = dict(draft.words)
    details.about = draft.about
    details.areas = draft.areas
    details.corrected_at = desk.now
    approvals.put_forward(desk, notice)
    records.log(desk, notice, "corrected", draft.text)
    _ask(desk, notice)


def _follow(desk: Desk, notice: Record, draft: Draft) -> None:
    desk.join(notice)
    replaces = notice.ref if publishing.is_out(notice) else PublicNotice.of(notice).replaces
    newer = submit(desk, draft, replaces)
    PublicNotice.of(notice).newer = newer.ref
    records.log(desk, notice, "notice-reworded", newer=newer.ref)
    desk.touched = newer.ref


def _ask(desk: Desk, notice: Record) -> None:
    decider = records.holder_of(notice)
    says = Phrase("notice.receipt", ref=notice.ref, holder=desk.directory.name_of(decider))
    notices.answer(desk, Notice(says, notice, notice.text))
    approvals.ask(desk, notice, decider)
    notice_owed.drafted(desk, notice)


def _decided(desk: Desk, notice: Record) -> None:
    if notice.status == PublicNotice.Status.APPROVED:
        _require_fit_to_go(desk, notice)
        publishing.publish(desk, notice, _retire_older(desk, notice))
        notice_owed.drafted(desk, notice)
        return
    if publishing.is_out(notice):
        publishing.withdraw(desk, notice)
    notice_owed.fell_through(desk, notice)


def _require_fit_to_go(desk: Desk, notice: Record) -> None:
    if PublicNotice.of(notice).newer:
        raise Refusal("notice.has-newer", ref=notice.ref, newer=PublicNotice.of(notice).newer)
    if notice.due_at and notice.due_at <= desk.now:
        raise Refusal("notice.run-out", ref=notice.ref, until=notice.due_at)
    if notice.text != Draft.of(notice).text:  # The approver's card did not show the words to publish.
        raise Refusal("notice.garbled", ref=notice.ref)


def _retire_older(desk: Desk, notice: Record) -> Record | None:
    older = records.get(desk, PublicNotice.of(notice).replaces) if PublicNotice.of(notice).replaces else None
    if older is None or older.status != PublicNotice.Status.APPROVED:
        return None
    records.set_status(desk, older, PublicNotice.Status.REPLACED, is_open=False)
    records.log(desk, older, "notice-replaced", newer=notice.ref)
    return older


def _withdraw(desk: Desk, notice: Record, reason: str) -> None:
    """The drafter cannot withdraw an approved notice, because the withdrawal is also a public statement."""
    if notice.status == PublicNotice.Status.APPROVED:
        raise Refusal("notice.already-public", ref=notice.ref)
    approvals.withdraw(desk, notice, reason)
    notice_owed.fell_through(desk, notice)


RULES = Rules(
    PublicNotice, moves={"progress": notes.add_and_confirm, "withdraw": _withdraw}, after_decision=_decided
)
