"""A scripted exercise: it opens an incident, gives its injects on time, and ends with the report."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import TypedDict

from eoc.activation import activating, stand_down
from eoc.core import authority, chases, incidents, journal, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.directory import Member, Seat
from eoc.core.incidents import Incident
from eoc.core.notices import Notice, Rank
from eoc.core.parties import IMT, Party
from eoc.review import after_action
from locales.catalogue import BOTH, ENGLISH
from locales.phrase import Phrase, Refusal
from storage.tables import Person, Record

NEXT = "next-inject"
_SCRIPT, _GIVEN, _ACTORS, _LANGUAGE = (f"exercise.{x}" for x in ("script", "given", "actors", "language"))
# How often the job checks whether the exercise has been resumed or ended.
_LOOK_EVERY = timedelta(seconds=10)


class Cue(TypedDict):
    name: str
    after: timedelta
    speaker: dict[str, str]
    seats: list[str]
    says: dict[str, str]


class Script(TypedDict):
    title: dict[str, str]
    briefing: dict[str, str]
    mode: str
    cues: list[Cue]
    """In order of time."""
    ends_after: timedelta


Say = Callable[[Desk, str], None]
"""Handles a line of text as if the desk's actor had typed it. May raise a Refusal."""


def start(desk: Desk, script: Script, language: str) -> Record:
    """The caller has checked its authority. The script is kept, so its file is not needed again."""
    if earlier := incidents.practice(desk):
        raise Refusal("script.one-at-a-time", name=earlier.text)
    speak(desk, language)
    with desk.attending(_exercise_control(desk), None):
        activating.activate(desk, script["mode"], _worded(desk, script["title"]), exercise=True)
        incident = incidents.require_current(desk)
        chases.stop(desk, incident, activating.GROUNDS)
        says = Phrase("script.briefing", name=incident.text, ends=desk.now + script["ends_after"])
        briefing = Notice(says, incident, _worded(desk, script["briefing"]), rank=Rank.URGENT)
        notices.tell(desk, incidents.everyone(desk), briefing)
        desk.remember(_SCRIPT, script)
        desk.remember(_GIVEN, {})
        schedules.put(desk, NEXT, schedules.once(desk.now), incident.ref)
        return incident


def speak(desk: Desk, language: str) -> None:
    """Set the language of the injects. They imitate a person's own words, so they use one language."""
    desk.remember(_LANGUAGE, desk.profile.languages[0] if language == BOTH else language)


def given(desk: Desk) -> dict[str, str | None]:
    """The record that each inject so far has made."""
    refs: dict[str, str | None] = desk.recall(_GIVEN, {})
    return refs


def go_on(say: Say, desk: Desk, occasion: datetime, ref: str) -> None:
    """Take the next step if its time has come. Time spent suspended does not count."""
    incident, script = records.get(desk, ref), desk.recall(_SCRIPT)
    if incident.status == Incident.Status.CLOSED:
        after_action.post(desk, incident)
        return
    wait = _LOOK_EVERY
    if incidents.is_current(desk, incident):
        cue = next((cue for cue in script["cues"] if cue["name"] not in given(desk)), None)
        wait = (cue["after"] if cue else script["ends_after"]) - _time_played(desk, incident)
        if wait <= timedelta() and cue:
            _give(desk, say, cue, incident)
        elif wait <= timedelta():
            with desk.attending(_exercise_control(desk), None):
                # The exercise report follows at once, so nobody has time to complete a checklist.
                reason = desk.wording(desk.recall(_LANGUAGE))("script.ended")
                stand_down.deactivate(desk, reason, with_checklist=False)
    schedules.put(desk, NEXT, schedules.once(desk.now + min(max(wait, timedelta()), _LOOK_EVERY)), ref)


def play(desk: Desk, say: Say, cue: Cue) -> None:
    with desk.attending(_actor(desk, _worded(desk, cue["speaker"]), cue["seats"]), None):
        say(desk, _worded(desk, cue["says"]))


def _give(desk: Desk, say: Say, cue: Cue, incident: Record) -> None:
    try:
        play(desk, say, cue)
    except Refusal as refusal:
        says = Phrase("script.skipped", inject=cue["name"], why=refusal.reason)
        notices.tell(desk, [IMT, Party(incident.holder)], Notice(says, incident))
    desk.remember(_GIVEN, given(desk) | {cue["name"]: desk.touched})


def _time_played(desk: Desk, incident: Record) -> timedelta:
    played, suspended_at = desk.now - incident.filed_at, desk.now
    for entry in journal.history(desk, incident.ref):
        if entry.event == "suspended":
            suspended_at = entry.at
        elif entry.event == "resumed":
            played -= entry.at - suspended_at
    return played


def _exercise_control(desk: Desk) -> Member:
    role, _, unit = authority.seats_that_may(desk, "activate")[0].partition("@")
    name = desk.wording(desk.recall(_LANGUAGE))("script.control")
    return _actor(desk, name, [f"{role}@{unit or desk.profile.roles[role].unit}"])


def _actor(desk: Desk, part: str, seats: list[str]) -> Member:
    """A fictional person with no account, who holds these seats only while speaking."""
    name = desk.wording(desk.recall(_LANGUAGE))("script.actor", name=part)
    actors = desk.recall(_ACTORS, {})
    if name not in actors:
        person = Person(name=name)
        desk.session.add(person)
        desk.session.flush()
        actors = actors | {name: person.id}
        desk.remember(_ACTORS, actors)
        desk.directory_changed()
    held = tuple(Seat(*seat.split("@")) for seat in seats)
    return Member(actors[name], name, "", "", held, ())


def _worded(desk: Desk, versions: dict[str, str]) -> str:
    return versions.get(desk.recall(_LANGUAGE), versions[ENGLISH])
