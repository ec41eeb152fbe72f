"""The facts that the bot adds to a SitRep. They are gathered anew for a draft, and stored on submission."""

from datetime import datetime, timedelta

from sqlalchemy import func
from sqlmodel import col, select

from eoc.boards import reading as picture
from eoc.core import journal, records, schedules
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.core.kinds import Decision
from eoc.core.parties import ALL, IMT, Party
from eoc.declarations import emergencies, unit_activation
from eoc.planning import daily_cycle
from eoc.sitreps import figures as sitrep_figures
from eoc.sitreps.figures import Data
from eoc.sitreps.kinds import SitRep
from eoc.sitreps.redaction import Screen
from eoc.warnings import relay
from eoc.work import open_records
from eoc.work.kinds import LogEntry, Request, Task
from locales.phrase import Phrase
from storage.tables import Entry, Record

_MOST_LISTED = 100
_LONGEST_TEXT = 400


def is_sealed(sitrep: Record) -> bool:
    return sitrep.status in (SitRep.Status.PENDING, SitRep.Status.RELEASED)


def of(desk: Desk, sitrep: Record) -> Data:
    return dict(SitRep.of(sitrep).facts) if is_sealed(sitrep) else gather(desk, sitrep)


def outline(desk: Desk, sitrep: Record) -> Data:
    """Only the facts that the summary needs, which are quicker to gather."""
    if is_sealed(sitrep):
        return dict(SitRep.of(sitrep).facts)
    with desk.within(sitrep):
        return _outline(desk, sitrep, sitrep_figures.read(desk))


def gather(desk: Desk, sitrep: Record) -> Data:
    with desk.within(sitrep):
        listed, screen = sitrep_figures.read(desk), Screen(desk)
        facts = _outline(desk, sitrep, listed)
        return facts | {
            "response": screen.clean(sitrep.text),
            "boards": {key: sitrep_figures.table(desk, key, rows, screen) for key, rows in listed.items()},
            "chart": sitrep_figures.by_area(desk, listed),
            "map": {
                key: picture.frozen(listed[key]) for key in desk.profile.sitrep.charted[:1] if listed.get(key)
            },
            "tasks": _tasks(desk, screen),
            "actions": _actions(desk, facts["since"], _last(desk, sitrep).get("entry", 0), screen),
            "distribution": [_name_of(desk, party) for party in distribution(desk)],
            "entry": journal.head(desk)[0],
        }


def distribution(desk: Desk) -> list[Party]:
    listed, profile = desk.profile.sitrep.distribution, desk.profile
    units = [Party.unit(key) for key, unit in profile.units.items() if key in listed or unit.kind in listed]
    seats = [Party.seat(role) for role in profile.roles if role in listed]
    return [IMT, *([ALL] if ALL.key in listed else []), *seats, *units]


def _outline(desk: Desk, sitrep: Record, listed: sitrep_figures.Listed) -> Data:
    last, incident = _last(desk, sitrep), records.get(desk, sitrep.incident) if sitrep.incident else None
    # After input is asked for this SitRep, the schedule already points to the next SitRep.
    asking = schedules.get(desk, daily_cycle.SITREP_INPUT)
    return {
        "response": sitrep.text,
        "since": last.get("until")
        or (incident.filed_at if incident else desk.now - desk.profile.sitrep.every),
        "until": desk.now,
        "next_due": asking.due_at + timedelta(seconds=asking.lead) if asking else None,
        "standing": _standing(desk, incident),
        "totals": sitrep_figures.totals(desk, listed, last.get("totals", ())),
    }


def _last(desk: Desk, sitrep: Record) -> Data:
    follows = SitRep.of(sitrep).content["follows"]
    return dict(SitRep.of(records.get(desk, follows)).facts) if follows else {}


def _standing(desk: Desk, incident: Record | None) -> list[tuple[Phrase, object]]:
    """What is in force, each a label and a value. The paper and the summary both show all of them."""
    running = incident if incident and incident.status != Incident.Status.CLOSED else None
    mode = desk.profile.activation.modes.get(Incident.of(running).mode) if running else None
    standing: list[tuple[Phrase, object]] = [
        (Phrase("field.mode"), mode.phrase if mode else Phrase("sitrep.not-activated")),
        (Phrase("sitrep.emergency"), emergencies.in_force(desk) or Phrase("sitrep.none-recorded")),
        (Phrase("field.units"), [Phrase(f"unit.{unit}") for unit in unit_activation.active(running)]),
    ]
    for warning in relay.in_force(desk):
        key = "warning.in-sitrep-until" if warning.due_at else "warning.in-sitrep"
        standing.append((Phrase(key, ref=warning.ref, until=warning.due_at), warning.text))
    return [(label, value) for label, value in standing if value]


def _tasks(desk: Desk, screen: Screen) -> Data:
    found, order = open_records.tasks(desk, _MOST_LISTED), [*desk.profile.units]

    def position(task: Record) -> tuple[int, int]:
        unit = desk.directory.unit_of(records.holder_of(task))
        return order.index(unit) if unit in order else len(order), task.number

    items = [_item(desk, task, task.due_at, screen) for task in sorted(found.records, key=position)]
    return {"items": items, "count": found.total}


def _actions(desk: Desk, since: datetime, after: int, screen: Screen) -> Data:
    """The latest tasks done, requests approved and decisions logged since journal entry `after`."""
    kind, status, event = col(Record.kind), col(Record.status), col(Entry.event)
    is_action = (
        ((kind == Task.letter) & (event == "done"))
        | (
            (kind == Request.letter)
            & (status == Decision.APPROVED)
            & event.in_(("approved", "reversed-to-approved"))
        )
        | ((status == LogEntry.Status.DECISION) & (event == "new-log"))
    )
    taken = (
        select(col(Entry.ref), func.max(Entry.number).label("number"))
        .join(Record, col(Record.ref) == Entry.ref)
        .where(Entry.number > after, Entry.at >= since, Entry.exercise == desk.exercise, is_action)
        .group_by(col(Entry.ref))
    )
    found = desk.session.exec(taken.order_by("number")).all()
    entries = [desk.session.get_one(Entry, number) for _, number in found[-_MOST_LISTED:]]
    items = [_item(desk, records.get(desk, entry.ref or ""), entry.at, screen) for entry in entries]
    return {"items": items, "count": len(found)}


def _item(desk: Desk, record: Record, at: datetime | None, screen: Screen) -> Data:
    party = records.author_of(record) if record.kind == Request.letter else records.holder_of(record)
    unit, text = desk.directory.unit_of(party), screen.clean(" ".join(record.text.split()))
    return {
        "ref": record.ref,
        "unit": Phrase(f"unit.{unit}") if unit else "–",
        "text": text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…",
        "status": Phrase(
            "sitrep.request-approved" if record.kind == Request.letter else f"status.{record.status}"
        ),
        "at": at,
    }


def _name_of(desk: Desk, party: Party) -> Phrase | str:
    return Phrase("sitrep.all-staff") if party == ALL else desk.directory.name_of(party)
