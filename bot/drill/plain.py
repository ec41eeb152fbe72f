"""A cast and a scenario for any centre, made from the seats that its procedures name."""

from datetime import timedelta

from bot.drill.scenario import Inject, Part, Scenario, Step, Text
from eoc.core.parties import IMT
from eoc.profile import Profile
from locales.catalogue import ENGLISH, catalogue

# Injects come from a part that nobody plays. Otherwise they would mark a player's steps as done.
_CALLER = "caller"


def plain_scenario(profile: Profile) -> Scenario:
    rules = profile.procedure
    approver, duty = _placed(profile, rules.approver), _placed(profile, rules.urgent_to)
    desk = _lead(profile, rules.messages_to)
    leads = {unit: _lead(profile, unit) for unit in profile.units}
    outsiders = {unit: seat for unit, seat in leads.items() if seat not in (approver, duty, desk)}
    field = next(reversed(outsiders.values()), desk)
    report = {
        "report": _step(profile, "report", field, "new-message"),
        "acknowledge": _step(profile, "acknowledge", duty, "acknowledged", about="report"),
    }
    tasking, worker = _tasking(profile, (duty, approver), outsiders | leads, desk)
    approval = {
        "request": _step(profile, "request", worker, "new-request"),
        "approve": _step(profile, "approve", approver, "approved", about="request"),
    }
    digest = {"digest": _step(profile, "digest", approver, "").model_copy(update={"group": IMT.key})}
    cast = {_part(seat): _player(profile, seat) for seat in (field, worker, desk, duty, approver)}
    return Scenario(
        title=_text(profile, "title"),
        briefing=_text(profile, "briefing"),
        groups=(IMT.key,),
        cast=cast | {_CALLER: Part(name=_text(profile, _CALLER), seats=(field,))},
        injects={
            name: Inject(after=timedelta(seconds=seconds), by=_CALLER, says=_text(profile, name))
            for name, seconds in (("road", 1), ("trapped", 90))
        },
        steps=report | tasking | (approval if worker != approver else {}) | digest,
    )


def _tasking(
    profile: Profile, seniors: tuple[str, ...], leads: dict[str, str], otherwise: str
) -> tuple[dict[str, Step], str]:
    """The steps of a task for the first unit that one of the seniors may task, and who leads that unit."""
    for senior in seniors:
        targets = [
            one for by, listed in profile.tasks.items() if _fits(profile, senior, by) for one in listed
        ]
        for unit, lead in leads.items():
            if lead not in seniors and any(_fits(profile, lead, target) for target in targets):
                task = _step(profile, "task", senior, "new-task", unit=unit)
                return {
                    "task": task,
                    "accept": _step(profile, "accept", lead, "acknowledged", about="task"),
                }, lead
    return {}, otherwise


def _fits(profile: Profile, seat: str, wanted: str) -> bool:
    role, _, unit = seat.partition("@")
    return wanted in (role, seat, f"{role}@{profile.units[unit].kind}")


def _lead(profile: Profile, unit: str) -> str:
    return _placed(profile, profile.lead_of(unit))


def _placed(profile: Profile, seat: str) -> str:
    return seat if "@" in seat else f"{seat}@{profile.roles[seat].unit}"


def _part(seat: str) -> str:
    return seat.replace("@", "-")


def _player(profile: Profile, seat: str) -> Part:
    role, _, unit = seat.partition("@")
    names, place = profile.roles[role].wording, profile.units[unit].wording
    if profile.roles[role].unit != unit:
        names = {code: f"{name} ({place.get(code, place[ENGLISH])})" for code, name in names.items()}
    return Part(name=names, seats=(seat,), playable=True)


def _step(profile: Profile, name: str, seat: str, done_on: str, about: str = "", unit: str = "") -> Step:
    hint, says = _text(profile, f"{name}.hint"), _text(profile, name, unit)
    return Step(by=_part(seat), hint=hint, says=says, about=about, as_reply=bool(about), done_on=done_on)


def _text(profile: Profile, name: str, unit: str = "") -> Text:
    key = f"drill.plain.{name}"
    versions = {
        code: profile.says.get(code, {}).get(key) or catalogue(code).get(key)
        for code in (ENGLISH, *profile.languages)
    }
    return {code: text.format(unit=unit) for code, text in versions.items() if text}
