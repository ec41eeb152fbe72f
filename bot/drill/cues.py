"""The injects of a scenario that has no [exercise]. They are played as usual, but outside any incident."""

from datetime import datetime

from eoc.activation import exercises
from eoc.activation.exercises import Cue
from eoc.core import notices, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import IMT
from eoc.core.schedules import Job
from handlers.hearing import injects
from locales.phrase import Phrase, Refusal

GIVE, _CUES, _GIVEN = "drill-inject", "drill-cues", "drill-given"


def start(desk: Desk, cues: list[Cue], language: str) -> None:
    exercises.speak(desk, language)
    desk.remember(_CUES, {cue["name"]: cue for cue in cues})
    for cue in cues:
        schedules.put(desk, GIVE, schedules.once(desk.now + cue["after"]), cue["name"])


def given(desk: Desk) -> dict[str, str | None]:
    """The record that each inject so far has made, in an exercise or not."""
    return {**desk.recall(_GIVEN, {}), **exercises.given(desk)}


def _give(desk: Desk, occasion: datetime, name: str) -> None:
    try:
        exercises.play(desk, injects.say, desk.recall(_CUES)[name])
    except Refusal as refusal:
        notices.tell(desk, [IMT], Notice(Phrase("script.skipped", inject=name, why=refusal.reason)))
    desk.remember(_GIVEN, given(desk) | {name: desk.touched})


JOBS: dict[str, Job] = {GIVE: _give}
