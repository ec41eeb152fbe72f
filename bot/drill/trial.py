"""Trying injects in a temporary centre, to find mistakes before the exercise."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from bot.channels.channel import CannotStart
from eoc.activation import exercises
from eoc.activation.exercises import Cue, Script
from eoc.core import incidents, records
from eoc.core.centre import Centre
from eoc.core.desk import Desk
from eoc.profile import Profile
from handlers.hearing import injects
from locales.catalogue import ENGLISH, languages
from locales.phrase import Refusal
from storage.database import Database


def try_out(cues: list[Cue], script: Script | None, profile: Profile, file: Path) -> None:
    """With no script, the cues are only for the drill, where nothing is treated as real."""
    with _scratch_desk(profile, drill=script is None) as desk:
        if script:
            exercises.start(desk, script, ENGLISH)
        for cue in cues:
            for language in cue["says"]:
                if fault := _fault_in(desk, cue, language):
                    raise CannotStart(f"{file}: injects.{cue['name']}.says.{language}: {fault}")


def _fault_in(desk: Desk, cue: Cue, language: str) -> str:
    if language not in languages():
        return f"there is no such language: use {', '.join(languages())}"
    exercises.speak(desk, language)
    try:
        exercises.play(desk, injects.say, cue)
    except Refusal as refusal:
        return desk.wording().inline(refusal.reason)
    if desk.centre.drill:
        return ""
    if not (incidents.current(desk) and desk.touched and records.get(desk, desk.touched).exercise):
        return "this would be taken as real: leave out NO DUFF, and the heading of a real bulletin"
    return ""


@contextmanager
def _scratch_desk(profile: Profile, *, drill: bool) -> Iterator[Desk]:
    with (
        TemporaryDirectory() as folder,
        closing(Database(f"sqlite:///{folder}/trial.db")) as database,
        Centre(database, profile, language=ENGLISH, drill=drill).writing() as desk,
    ):
        yield desk
