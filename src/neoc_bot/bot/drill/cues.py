"""The injects of a scenario with no [exercise]: played as an exercise's are, but in no incident."""

from datetime import datetime

from neoc_bot.eoc import exercises, notices, schedules
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.exercises import Cue
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.parties import IMT
from neoc_bot.eoc.schedules import Job
from neoc_bot.handlers import injects
from neoc_bot.locales.phrase import Phrase, Refusal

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
