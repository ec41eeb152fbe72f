"""Which incident is meant, and who gets its report."""

from collections.abc import Iterable

from eoc.core import authority, incidents, notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party
from locales.phrase import Phrase, Refusal
from storage.tables import Record

PERMISSION = "after-action"
_MOST_OFFERED = 5


def ask(desk: Desk, incident: str = "") -> None:
    """`incident` is a reference or part of a name. The default is the current or last incident."""
    authority.require(desk, PERMISSION)
    for notice in _notices(_meant(desk, incident)):
        notices.answer(desk, notice)


def post(desk: Desk, incident: Record, to: Iterable[Party] = (IMT,)) -> None:
    """Send the summary and the paper without a request, as at the end of an exercise. Needs no actor."""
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
    known = incidents.newest_first(desk)
    if not known:
        raise Refusal("review.no-incident")
    if not typed:
        return incidents.latest(desk) or known[0]
    if meant := incidents.called(known, typed):
        return meant[0]
    offered = [f"{one.text[:40]} /afteraction_{one.ref}" for one in known[:_MOST_OFFERED]]
    raise Refusal("review.which", text=typed[:40], incidents=offered)
