"""Which incident is meant, and who gets its report."""

from collections.abc import Iterable

from sqlmodel import col, select

from neoc_bot.eoc import authority, incidents, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import IMT, Party
from neoc_bot.eoc.records import Kind
from neoc_bot.locales.folding import squash
from neoc_bot.locales.phrase import Phrase, Refusal
from neoc_bot.storage.tables import Record

PERMISSION = "after-action"
_MOST_OFFERED = 5


def ask(desk: Desk, incident: str = "") -> None:
    """`incident` is a reference or part of a name. Without it, the current one or else the last."""
    authority.require(desk, PERMISSION)
    for notice in _notices(_meant(desk, incident)):
        notices.answer(desk, notice)


def post(desk: Desk, incident: Record, to: Iterable[Party] = (IMT,)) -> None:
    """Send the summary and the paper unasked, as at the end of an exercise. It needs no actor."""
    parties = list(to)
    for notice in _notices(incident):
        notices.tell(desk, parties, notice)


def _notices(incident: Record) -> list[Notice]:
    says = Phrase("review.headline", name=incident.text, ref=incident.ref)
    return [
        Notice(says, incident, view="after-action"),
        Notice(says, incident, view="after-action-paper", has_file=True),
    ]


def _meant(desk: Desk, typed: str) -> Record:
    newest_first = select(Record).where(Record.kind == Kind.INCIDENT).order_by(col(Record.number).desc())
    known = desk.session.exec(newest_first).all()
    if not known:
        raise Refusal("review.no-incident")
    if not typed:
        return incidents.latest(desk) or known[0]
    reference = records.REFERENCE.fullmatch(typed)
    by_reference = [one for one in known if reference and one.ref == records.reference(reference)]
    by_whole_name = [one for one in known if squash(typed) == squash(one.text)]
    by_part = [one for one in known if squash(typed) and squash(typed) in squash(one.text)]
    if meant := by_reference or by_whole_name or by_part:
        return meant[0]
    offered = [f"{one.text[:40]} /afteraction_{one.ref}" for one in known[:_MOST_OFFERED]]
    raise Refusal("review.which", text=typed[:40], incidents=offered)
