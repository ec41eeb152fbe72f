"""A state of emergency (manual 2.9). Ministers declare it; the centre records it and watches its end."""

from datetime import datetime

from neoc_bot.eoc import authority, journal, notices, schedules
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import ALL, IMT, Party
from neoc_bot.locales.phrase import Phrase, Refusal

WARNING = "emergency-warning"
LAPSE = "emergency-lapse"


def in_force(desk: Desk) -> Phrase | None:
    declared = desk.recall(_fact(desk))
    return Phrase("emergency.until", **declared) if declared and declared["until"] > desk.now else None


def declare(desk: Desk, kind: str, until: datetime | None = None) -> None:
    """With one already in force, this renews it."""
    authority.require(desk, "activate")
    rules = desk.profile.activation
    latest = desk.now + rules.emergency_lasts_at_most
    if until and until <= desk.now:
        raise Refusal("refused.time-past", at=until)
    if until and until > latest:
        raise Refusal("emergency.too-long", most=rules.emergency_lasts_at_most, latest=latest)
    event = "emergency-renewed" if in_force(desk) else "emergency-declared"
    declared = {"kind": rules.emergencies[kind].phrase, "until": until or latest}
    desk.remember(_fact(desk), declared)
    schedules.put(desk, WARNING, schedules.once(until or latest), _fact(desk), lead=rules.emergency_warning)
    schedules.put(desk, LAPSE, schedules.once(until or latest), _fact(desk))
    _announce(desk, journal.write(desk, event, **declared))


def revoke(desk: Desk) -> None:
    authority.require(desk, "activate")
    if not in_force(desk):
        raise Refusal("emergency.none")
    for job in (WARNING, LAPSE):
        schedules.cancel(desk, job, _fact(desk))
    lapse(desk, desk.now, _fact(desk))


def warn(desk: Desk, until: datetime, fact: str) -> None:
    if until > desk.now and _is_live(desk, fact):
        deciders = [Party.seat(seat) for seat in authority.seats_that_may(desk, "activate")]
        notices.tell(desk, [IMT, *deciders], Notice(Phrase("emergency.ends-soon", **desk.recall(fact))))


def lapse(desk: Desk, until: datetime, fact: str) -> None:
    if _is_live(desk, fact):
        _announce(desk, journal.write(desk, "emergency-ended", kind=desk.recall(fact)["kind"]))
    desk.remember(fact, None)


def _fact(desk: Desk) -> str:
    """One declared in an exercise is kept apart from a real one."""
    return f"emergency {desk.incident}" if desk.exercise else "emergency"


def _is_live(desk: Desk, fact: str) -> bool:
    """A real one is news even during an exercise, and is then not marked as part of it."""
    if fact == "emergency":
        desk.exercise = desk.centre.drill
    return fact in ("emergency", _fact(desk))


def _announce(desk: Desk, says: Phrase) -> None:
    notices.answer(desk, says)
    notices.tell_others(desk, [IMT, ALL], Notice(says))
