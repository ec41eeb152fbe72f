"""Activation, exercises, states of emergency and stand-down."""

from datetime import datetime

from eoc.activation import activating, stand_down
from eoc.core import incidents, notices
from eoc.core.authority import ACTIVATING_ANYTHING
from eoc.core.desk import Desk
from eoc.declarations import emergencies, unit_activation
from handlers.command.model import Answers, BySms, Command, Field, Place, leading, rest
from handlers.readers.basic import REFERENCE, YES_OR_NO, Choice, FromProfile, OneOf, Reader, Taken, TimeReader
from handlers.topics import standing_down
from locales.catalogue import vocabulary
from locales.phrase import Phrase

MODE = FromProfile(lambda profile: profile.activation.modes)
KIND_OF_EMERGENCY = FromProfile(lambda profile: profile.activation.emergencies)
EXERCISE = OneOf("exercise", ("mark",))


class ActivatedReader(Reader):
    """A mode of the centre, or a unit that is activated by name."""

    def take(self, desk: Desk, text: str) -> Taken:
        return MODE.take(desk, text) or desk.profile.unit_names.take(text)

    def choices(self, desk: Desk) -> list[Choice]:
        return MODE.choices(desk)

    def show(self, desk: Desk, value: str) -> object:
        return Phrase(f"unit.{value}") if value in desk.profile.units else MODE.show(desk, value)


class EmergencyReader(Reader):
    """A kind of emergency, or `end`."""

    def take(self, desk: Desk, text: str) -> Taken:
        return vocabulary("words.emergency", ["end"]).take(text) or KIND_OF_EMERGENCY.take(desk, text)


def activate(desk: Desk, what: str, name: str = "", exercise: str = "") -> None:
    if what in desk.profile.activation.modes:
        # "Exercise Pacific Wave" must never be taken for a real incident.
        named_so = any(EXERCISE.read(desk, word) for word in name.split())
        activating.activate(desk, what, name, exercise=bool(exercise) or named_so)
    else:
        unit_activation.activate(desk, what)


def exercise(desk: Desk, what: str = "", name: str = "", step: str = "") -> None:
    if step == "resume":
        incidents.resume(desk)
        activating.start_cycle(desk)
    elif step == "suspend":
        incidents.suspend(desk)
    else:
        activating.activate(desk, what, name, exercise=True)


def grounds(desk: Desk, decider: str, consulted: str, text: str) -> None:
    activating.give_grounds(desk, decider, consulted == "yes", text)


def emergency(desk: Desk, kind: str = "", ended: str = "", until: datetime | None = None) -> None:
    if kind == "end":
        emergencies.revoke(desk, ended)
    elif kind:
        emergencies.declare(desk, kind, until)
    else:
        notices.answer(desk, emergencies.in_force(desk) or Phrase("emergency.none"))


def _starts_one(answers: Answers) -> bool:
    return "step" not in answers


COMMANDS = (
    Command(
        "activate",
        activate,
        (
            leading("exercise", EXERCISE, required=False),
            leading("what", ActivatedReader()),
            rest("name", required=False),
        ),
        needs=ACTIVATING_ANYTHING,
    ),
    Command(
        "grounds",
        grounds,
        (
            leading("decider", FromProfile(lambda profile: profile.activation.deciders)),
            leading("consulted", YES_OR_NO),
            rest("text"),
        ),
        needs="activate",
    ),
    Command(
        "exercise",
        exercise,
        (
            leading("step", OneOf("exercise", ("suspend", "resume")), required=False),
            Field("what", MODE, Place.LEADING, _starts_one),
            rest("name", required=False),
        ),
        needs="exercise",
    ),
    Command(
        "emergency",
        emergency,
        (
            leading("kind", EmergencyReader(), required=False),
            leading("ended", KIND_OF_EMERGENCY, required=False),
            rest("until", TimeReader(), required=False),
        ),
        by_sms=BySms.BELIEVED_ALONE,
    ),
    Command(
        "deactivate",
        standing_down.deactivate,
        (rest("reason"),),
        needs=ACTIVATING_ANYTHING,
        asks_first=standing_down.question,
    ),
    Command("handon", stand_down.hand_on, (leading("ref", REFERENCE), rest("text")), needs="hand-on"),
    Command("lesson", stand_down.note_lesson, (rest("text"),), by_sms=BySms.BELIEVED),
)
