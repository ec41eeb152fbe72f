"""A document written section by section, submitted, and approved or returned, one version at a time.

Its record's `content` is the working copy: the `sections`, and whatever else its kind adds. Each approval
keeps a copy of that, so that later changes leave what was approved readable.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from sqlmodel import col, select

from eoc.core import approvals, authority, chases, delegation, journal, notices, records
from eoc.core.desk import Desk
from eoc.core.kinds import Decision, Details
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party, groups_of
from eoc.profile import Named, Profile
from locales.phrase import Phrase, Refusal
from storage.tables import Record

Content = dict[str, Any]


class DraftStatus(StrEnum):
    DRAFT = "draft"


class Draft(Details):
    content: Content
    edition: int
    drafters: str
    prepared_by: str = ""
    approved: Sequence[Content] = ()


@dataclass(frozen=True)
class Template:
    kind: type[Draft]
    sections: Callable[[Profile], Mapping[str, Named]]
    permission: str
    """Who may write and submit it."""
    drafters: Callable[[Desk], Party]
    """Who holds it between submissions, and hears of comments and decisions."""
    blank: Callable[[Desk], Content] = lambda desk: {}
    """What a new draft holds besides its sections."""
    frozen_once_approved: bool = False
    """If true, writing after approval starts a new document instead of a new version."""
    seal: Callable[[Desk, Record], None] | None = None
    """Adds the bot's own part on submission. If set, a draft with no sections can be submitted."""


def series(desk: Desk, template: Template) -> list[Record]:
    """The documents of this kind in the desk's incident, newest first."""
    found = select(Record).where(
        Record.kind == template.kind.letter,
        Record.incident == desk.incident,
        Record.exercise == desk.exercise,
        Record.status != Decision.WITHDRAWN,
    )
    return list(desk.session.exec(found.order_by(col(Record.number).desc())))


def working(desk: Desk, template: Template) -> Record | None:
    """The document that the next edit would change, if any."""
    newest = next(iter(series(desk, template)), None)
    return None if newest and template.frozen_once_approved and last_approved(newest) else newest


def in_force(desk: Desk, template: Template) -> Record | None:
    return next((record for record in series(desk, template) if last_approved(record)), None)


def last_approved(record: Record) -> Content | None:
    """Its content as last approved, together with its edition and who signed it."""
    return next(reversed(Draft.of(record).approved), None)


def content_of(desk: Desk, template: Template) -> Content:
    """What the next change starts from. Nothing is filed until that change is made."""
    authority.require(desk, template.permission)
    record = working(desk, template)
    return dict(Draft.of(record).content) if record else template.blank(desk)


def begin(desk: Desk, template: Template) -> Record:
    drafters = template.drafters(desk)
    details = template.kind(content=template.blank(desk), edition=1, drafters=drafters)
    name = desk.incident_name(desk.incident)
    return records.create(desk, details, DraftStatus.DRAFT, name, drafters, is_open=False)


def add(desk: Desk, template: Template, section: str, text: str) -> None:
    written = content_of(desk, template).get("sections", {}).get(section)
    _write(desk, template, section, f"{written}\n{text}" if written else text, "section-added", text)


def replace(desk: Desk, template: Template, section: str, text: str) -> None:
    _write(desk, template, section, text, "section-replaced", text)


def clear(desk: Desk, template: Template, section: str) -> None:
    if section not in content_of(desk, template).get("sections", {}):
        raise Refusal("draft.section-empty", section=template.sections(desk.profile)[section].phrase)
    _write(desk, template, section, "", "section-cleared", "")


def change(
    desk: Desk, template: Template, content: Content, event: str, note: str, /, **values: object
) -> None:
    """Put new content in the working copy. If that had been submitted, it is now a new version."""
    authority.require(desk, template.permission)
    record = working(desk, template) or begin(desk, template)
    was_submitted = record.status != DraftStatus.DRAFT
    if was_submitted:
        _reopen(desk, record)
    Draft.of(record).content = content
    says = records.log(desk, record, event, note, **values)
    if was_submitted:
        says = Phrase("draft.changed-again", change=says, edition=Draft.of(record).edition)
    notices.answer(desk, Notice(says, record, view="prompt" if was_submitted else "line"))


def preview(desk: Desk, record: Record) -> None:
    notices.answer(desk, notices.card(record))


def submit(desk: Desk, template: Template) -> None:
    """Send the draft to the approver for a decision, and to the IMT for comment."""
    authority.require(desk, template.permission)
    record = working(desk, template)
    if record is None or not (template.seal or _has_substance(desk, template, Draft.of(record).content)):
        raise Refusal("draft.empty")
    records.require_status(record, DraftStatus.DRAFT, Decision.REJECTED)
    if template.seal:
        template.seal(desk, record)
    approver = delegation.approver(desk)
    record.version += 1  # So that a preview of the draft cannot be used to approve it.
    record.holder = approver
    records.set_status(desk, record, Decision.PENDING, is_open=True)
    Draft.of(record).prepared_by = desk.actor.name
    approvals.put_forward(desk, record)
    holder = desk.directory.name_of(approver)
    records.announce(desk, record, "submitted", edition=Draft.of(record).edition, holder=holder)
    approvals.ask(desk, record, approver)
    asked = (*delegation.with_delegate(desk, approver), groups_of(IMT))
    have_it = [chat for party in asked for chat in notices.chats_of(desk, party)]
    notices.tell(desk, [IMT], notices.card(record), but=[*have_it, desk.origin.chat])


def settle(desk: Desk, record: Record) -> None:
    """Straight after a decision or its reversal: keep what is approved, or hand it back to its drafters."""
    details, is_approved = Draft.of(record), record.status == Decision.APPROVED
    kept = [copy for copy in details.approved if copy["edition"] != details.edition]
    signed = details.content | {
        "edition": details.edition,
        "prepared_by": details.prepared_by,
        "decided_by": details.decided_by,
        "decided_at": details.decided_at,
        "authority": details.authority,
    }
    Draft.of(record).approved = [*kept, signed] if is_approved else kept
    record.holder = details.drafters
    decision = journal.history(desk, record.ref)[-1]
    event = "in-force" if is_approved else "draft-returned"
    says = records.log(desk, record, event, edition=details.edition)
    if not is_approved:
        told = [*notices.chats_of(desk, records.author_of(record)), desk.origin.chat]
        notices.tell(desk, [records.holder_of(record)], Notice(says, record, decision.note), but=told)


def withdraw(desk: Desk, template: Template, record: Record, reason: str) -> None:
    authority.require(desk, template.permission)
    records.require_status(record, DraftStatus.DRAFT, Decision.PENDING, Decision.REJECTED)
    if last_approved(record):
        raise Refusal("draft.was-approved", ref=record.ref)
    chases.stop(desk, record)
    records.set_status(desk, record, Decision.WITHDRAWN, is_open=False)
    records.announce(desk, record, "withdrawn", reason, tell=[records.holder_of(record)])


def _write(desk: Desk, template: Template, section: str, text: str, event: str, note: str) -> None:
    content = content_of(desk, template)
    sections = {key: words for key, words in (content.get("sections", {}) | {section: text}).items() if words}
    name = template.sections(desk.profile)[section].phrase
    change(desk, template, content | {"sections": sections}, event, note, section=name)


def _has_substance(desk: Desk, template: Template, content: Content) -> bool:
    return any(content[part] for part in content.keys() - template.blank(desk).keys())


def _reopen(desk: Desk, record: Record) -> None:
    if record.status == Decision.PENDING:
        chases.stop(desk, record, chases.DECISION)
        recalled = Notice(Phrase("draft.recalled", ref=record.ref, by=desk.actor.name), record)
        notices.tell_others(desk, delegation.with_delegate(desk, records.holder_of(record)), recalled)
    record.version += 1
    record.holder = Draft.of(record).drafters
    records.set_status(desk, record, DraftStatus.DRAFT, is_open=False)
    Draft.of(record).edition += 1
    details = Details.of(record)
    details.authority = None
    details.decided_by = ""
    details.decided_at = None
