"""What can be exported and in which formats, for the command line and for chat alike."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, BinaryIO

from eoc.core import incidents, records
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.planning.kinds import ActionPlan
from eoc.profile import Profile
from eoc.review.exports import Order
from eoc.sitreps.kinds import SitRep
from eoc.staffing.kinds import Handover
from eoc.work.kinds import Message, Request, Task
from locales.catalogue import words
from locales.folding import Vocabulary
from locales.phrase import Phrase, Refusal
from locales.wording import Wording
from storage.tables import Record
from views.exports.logs import LOGS, boards
from views.exports.logs.formats import FORMATS
from views.exports.logs.log import Log
from views.paper import pdf
from views.paper.document import Document
from views.planning import plan_paper
from views.review import paper as after_action
from views.sitreps import paper as sitrep
from views.work import paper_forms

AFTER_ACTION = "after-action"
PAPERS: dict[str, Callable[[Desk, Wording, Record], Document]] = {
    Message.letter: paper_forms.message,
    Task.letter: paper_forms.tasking,
    Request.letter: paper_forms.tasking,
    Handover.letter: paper_forms.handover,
    ActionPlan.letter: plan_paper.document,
    SitRep.letter: sitrep.document,
    Incident.letter: after_action.document,
}


def logs(profile: Profile) -> dict[str, Log[Any]]:
    return LOGS | {log.name: log for log in boards.logs(profile.boards) if log.name not in LOGS}


def take_subject(profile: Profile, text: str) -> tuple[str, str] | None:
    """The subject that the text starts with, in either language, and the rest of the text."""
    if found := records.reference_pattern().match(text):
        return records.reference(found), text[found.end() :].lstrip()
    names = [
        (word, name) for name in (*LOGS, AFTER_ACTION) for word in (name, *words(f"words.export.{name}"))
    ]
    for key, board in profile.boards.items():
        for name in (key, *board.spellings):
            names.append((name, key))
            names += [(f"{name} {word}", key + boards.HISTORY) for word in words("words.export.history")]
    return Vocabulary(names).take(text)


def unknown_subject(profile: Profile, text: str) -> Phrase:
    return Phrase("export.no-subject", text=text[:40], names=[*LOGS, *profile.boards, AFTER_ACTION])


def settled(desk: Desk, order: Order, usual_format: str) -> Order:
    """The order with its format chosen, and a paper's subject as a reference. Refuses what cannot be made."""
    log = log_for(desk, order)
    order = replace(order, format=order.format or (usual_format if log else "pdf"))
    if order.format not in (offered := _formats(log, hxl=order.hxl)):
        name = f"{order.format} + hxl" if order.hxl else order.format
        raise Refusal(
            "export.no-format", format=name, subject=order.subject, formats=offered or _formats(log)
        )
    if log is None:
        return Order(_record(desk, order).ref, order.format)
    if order.incident and not log.has_incidents:
        raise Refusal("export.not-by-incident", subject=order.subject)
    if order.since and order.since > desk.now:
        raise Refusal("export.not-yet", since=order.since)
    if order.since and order.until and order.since >= order.until:
        raise Refusal("export.backwards", since=order.since, until=order.until)
    return order


def log_for(desk: Desk, order: Order) -> Log[Any] | None:
    log = logs(desk.profile).get(order.subject)
    return log and replace(log, order=order)


def write(desk: Desk, say: Wording, order: Order, out: BinaryIO) -> None:
    """`order` must already have been through `settled`."""
    say = say.with_dates()
    if log := log_for(desk, order):
        FORMATS[order.format].write(log, desk, say, out)
    else:
        record = records.get(desk, order.subject)
        out.write(pdf.render(PAPERS[record.kind](desk, say, record)))


def _formats(log: Log[Any] | None, *, hxl: bool = False) -> list[str]:
    if hxl:
        return ["csv", "xlsx", "hxl"] if log and log.tags else []
    if log is None:
        return ["pdf"]
    possible = {"geojson": "latitude" in log.columns, "hxl": bool(log.tags)}
    return [name for name in FORMATS if possible.get(name, True)]


def _record(desk: Desk, order: Order) -> Record:
    if order.since or order.until or (order.incident and order.subject != AFTER_ACTION):
        raise Refusal("export.whole", subject=order.subject)
    if order.subject != AFTER_ACTION:
        record = records.get(desk, order.subject)
    elif incident := (records.get(desk, order.incident) if order.incident else incidents.latest(desk)):
        record = incident
    else:
        raise Refusal("review.no-incident")
    if record.kind not in PAPERS:
        raise Refusal("export.no-form", ref=record.ref)
    return record
