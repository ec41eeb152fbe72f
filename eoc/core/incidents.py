"""Which incident the centre is working on. A real one always comes before an exercise."""

import re
from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum

from sqlmodel import col, select

from eoc.core import authority, notices, records
from eoc.core.desk import Desk
from eoc.core.kinds import Details
from eoc.core.notices import Notice, Rank
from eoc.core.parties import ALL, IMT, Party
from locales.catalogue import words
from locales.folding import fold, squash
from locales.phrase import Phrase, Refusal
from storage.tables import Record

_REAL, _PRACTICE, _LAST = "incident.real", "incident.practice", "incident.last"


class Incident(Details):
    letter, key = "E", "incident"
    is_its_own_incident = True

    class Status(StrEnum):
        ACTIVE = "active"
        SUSPENDED = "suspended"
        CLOSED = "closed"

    practice: bool | None = None
    mode: str = ""
    units: Sequence[str] = ()
    """The units activated one by one, in addition to those of the mode."""
    orders: Sequence[str] = ()
    """The standing orders already given in this incident."""
    ended_at: datetime | None = None
    # The grounds for the activation.
    decider: str = ""
    consulted: bool | None = None
    trigger: str = ""


def current(desk: Desk) -> Record | None:
    return _recalled(desk, _REAL) or (
        running if (running := practice(desk)) and running.status == Incident.Status.ACTIVE else None
    )


def require_current(desk: Desk) -> Record:
    if incident := current(desk):
        return incident
    raise Refusal("activation.none")


def is_current(desk: Desk, incident: Record) -> bool:
    return current(desk) is incident


def has_activated(desk: Desk, incident: Record | None) -> bool:
    """At some levels an incident is only watched."""
    mode = desk.profile.activation.modes.get(Incident.of(incident).mode) if incident else None
    return mode.activates if mode else incident is not None


def real(desk: Desk) -> Record | None:
    return _recalled(desk, _REAL)


def practice(desk: Desk) -> Record | None:
    """The exercise that has not ended, even if it is suspended."""
    return _recalled(desk, _PRACTICE)


def latest(desk: Desk) -> Record | None:
    """The current incident or, between incidents, the last one."""
    return current(desk) or _recalled(desk, _LAST)


def last_ended(desk: Desk) -> Record | None:
    return _recalled(desk, _LAST)


def make_current(desk: Desk, incident: Record) -> None:
    desk.remember(_PRACTICE if Incident.of(incident).practice else _REAL, incident.ref)
    _settle(desk)


def end(desk: Desk, incident: Record) -> None:
    desk.remember(_PRACTICE if Incident.of(incident).practice else _REAL, None)
    desk.remember(_LAST, incident.ref)
    _settle(desk)


def heed_no_duff(desk: Desk, text: str) -> None:
    """A report marked NO DUFF is real, and stops the exercise."""
    if desk.exercise and says_no_duff(text):
        suspend_exercise(desk, Phrase("exercise.for-no-duff"))


def says_no_duff(text: str) -> bool:
    marks = "|".join(r"[\s_-]*".join(map(re.escape, fold(mark).split())) for mark in words("words.no-duff"))
    return re.search(rf"\b(?:{marks})\b(?!\s*\?)", fold(text)) is not None


def suspend_exercise(desk: Desk, why: Phrase) -> None:
    """From here on this transaction's work is real. Nothing happens if no exercise is running."""
    exercise = practice(desk)
    if exercise is None or exercise.status != Incident.Status.ACTIVE:
        return
    records.set_status(desk, exercise, Incident.Status.SUSPENDED, is_open=False)
    says = records.log(desk, exercise, "suspended", name=exercise.text, why=why)
    _settle(desk)
    # The notice has no record, so that it is not marked as part of the exercise.
    notices.tell(
        desk, [*everyone(desk), *([desk.member.party] if desk.member else [])], Notice(says, rank=Rank.URGENT)
    )


def suspend(desk: Desk) -> None:
    authority.require(desk, "exercise")
    if not (exercise := practice(desk)) or exercise.status != Incident.Status.ACTIVE:
        raise Refusal("exercise.none-running")
    suspend_exercise(desk, Phrase("exercise.for-order", by=desk.actor.name))


def resume(desk: Desk) -> None:
    authority.require(desk, "exercise")
    if not (exercise := practice(desk)) or exercise.status != Incident.Status.SUSPENDED:
        raise Refusal("exercise.none-suspended")
    if under_way := real(desk):
        raise Refusal("activation.real-first", name=under_way.text)
    records.set_status(desk, exercise, Incident.Status.ACTIVE, is_open=False)
    _settle(desk)
    records.announce(desk, exercise, "resumed", tell=everyone(desk), name=exercise.text)


def everyone(desk: Desk) -> list[Party]:
    """Every linked group too, since all of them have been getting the exercise's traffic."""
    return [IMT, ALL, *(group.audience for group in desk.directory.groups.values())]


def _recalled(desk: Desk, name: str) -> Record | None:
    ref = desk.recall(name)
    return records.get(desk, ref) if ref else None


def _settle(desk: Desk) -> None:
    """Store what each new Desk needs to know about the incident, so that it need not read any record."""
    incident, exercise = current(desk), practice(desk)
    desk.remember(
        "incident",
        {
            "ref": incident.ref if incident else None,
            "exercise": bool(incident and incident.exercise),
            "paused": exercise.ref if exercise and exercise is not incident else None,
        },
    )
    desk.join_incident()


def newest_first(desk: Desk) -> Sequence[Record]:
    found = select(Record).where(Record.kind == Incident.letter).order_by(col(Record.number).desc())
    return desk.session.exec(found).all()


def called(known: Sequence[Record], typed: str) -> list[Record]:
    """The incidents with this reference, else with this name, else with this text in their name."""
    name = squash(typed)
    return (
        [one for one in known if name == one.ref.lower()]
        or [one for one in known if name == squash(one.text)]
        or [one for one in known if name and name in squash(one.text)]
    )
