"""A state of emergency (manual 2.9). Ministers declare it; the centre records it and watches its end."""

from datetime import datetime
from functools import reduce

from eoc.core import authority, journal, notices, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import ALL, IMT, Party
from eoc.core.schedules import Job
from locales.phrase import Phrase, Refusal

WARNING = "emergency-warning"
LAPSE = "emergency-lapse"


def in_force(desk: Desk) -> Phrase | None:
    said = [Phrase("emergency.until", **desk.recall(fact)) for fact in _declared(desk).values()]
    return reduce(lambda first, more: Phrase("emergency.and", first=first, more=more), said) if said else None


def declare(desk: Desk, kind: str, until: datetime | None = None) -> None:
    """There can be one of each kind. With one of this kind already in force, this renews it."""
    authority.require(desk, "activate")
    rules = desk.profile.activation
    latest = desk.now + rules.emergency_lasts_at_most
    if until and until <= desk.now:
        raise Refusal("refused.time-past", at=until)
    if until and until > latest:
        raise Refusal("emergency.too-long", most=rules.emergency_lasts_at_most, latest=latest)
    renewed = _declared(desk).get(kind)
    fact, declared = (
        renewed or f"{_fact(desk)}:{kind}",
        {"kind": rules.emergencies[kind].phrase, "until": until or latest},
    )
    desk.remember(fact, declared)
    schedules.put(desk, WARNING, schedules.once(until or latest), fact, lead=rules.emergency_warning)
    schedules.put(desk, LAPSE, schedules.once(until or latest), fact)
    _announce(desk, journal.write(desk, "emergency-renewed" if renewed else "emergency-declared", **declared))


def revoke(desk: Desk, kind: str = "") -> None:
    authority.require(desk, "activate")
    meant = {key: fact for key, fact in _declared(desk).items() if kind in ("", key)}
    if len(meant) != 1:
        raise Refusal("emergency.which", kinds=list(meant)) if meant else Refusal("emergency.none")
    (fact,) = meant.values()
    for job in (WARNING, LAPSE):
        schedules.cancel(desk, job, fact)
    lapse(desk, desk.now, fact)


def _declared(desk: Desk) -> dict[str, str]:
    """The name of the fact for each kind in force. A stored fact may have no kind in its name."""
    kinds, unnamed = desk.profile.activation.emergencies, desk.recall(_fact(desk))
    facts = {kind: f"{_fact(desk)}:{kind}" for kind in kinds}
    if unnamed and unnamed["until"] > desk.now:
        alike = (kind for kind, named in kinds.items() if named.en == unnamed["kind"].values["en"])
        facts[next(alike, "")] = _fact(desk)
    return {
        kind: fact
        for kind, fact in facts.items()
        if (found := desk.recall(fact)) and found["until"] > desk.now
    }


def warn(desk: Desk, until: datetime, fact: str) -> None:
    if until > desk.now and _is_live(desk, fact):
        deciders = [Party.seat(seat) for seat in authority.seats_that_may(desk, "activate")]
        notices.tell(desk, [IMT, *deciders], Notice(Phrase("emergency.ends-soon", **desk.recall(fact))))


def lapse(desk: Desk, until: datetime, fact: str) -> None:
    if _is_live(desk, fact):
        _announce(desk, journal.write(desk, "emergency-ended", kind=desk.recall(fact)["kind"]))
    desk.remember(fact, None)


def _fact(desk: Desk) -> str:
    """An emergency declared in an exercise is stored apart from a real one."""
    return f"emergency {desk.incident}" if desk.exercise else "emergency"


def _is_live(desk: Desk, fact: str) -> bool:
    """A real emergency is announced even during an exercise, without the exercise mark."""
    fact = fact.partition(":")[0]
    if fact == "emergency":
        desk.file_under(desk.incident, desk.centre.drill)
    return fact in ("emergency", _fact(desk))


def _announce(desk: Desk, says: Phrase) -> None:
    notices.answer(desk, says)
    notices.tell_others(desk, [IMT, ALL], Notice(says))


JOBS: dict[str, Job] = {WARNING: warn, LAPSE: lapse}
