"""Relaying warnings."""

from dataclasses import replace
from datetime import datetime
from functools import partial

from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.registry import real_in_exercise, steps
from eoc.warnings import all_clear, intake, proposal, recognition, relay
from eoc.warnings.kinds import OfficialWarning
from formats import saved_text
from handlers.command.model import BySms, Command, leading, rest, tagged
from handlers.command.step_commands import step
from handlers.hearing import bulletins
from handlers.readers.basic import REFERENCE, TIME, FromProfile, OneOf, ReferenceReader
from locales.phrase import Phrase, Refusal

WARNING = ReferenceReader(lambda record: record.kind == OfficialWarning.letter)


def warn(
    desk: Desk,
    text: str,
    hazard: str = "",
    level: str = "",
    areas: str = "",
    until: datetime | None = None,
    replaces: str = "",
) -> None:
    """If not given, the hazard and level are read from the text. No words are removed from the text."""
    found = recognition.read(text, desk.profile, desk.now)
    if found and found.is_from_ptwc:  # The duty forecaster decides what it means for the country.
        bulletins.hear(desk, text)
        return
    if found and proposal.already_have(desk, found):
        return
    earlier = [steps.of_kind(desk, replaces, OfficialWarning)] if replaces else []
    bulletin = found.bulletin if found else recognition.as_typed(text, desk.profile, hazard, level, areas)
    hazard, level = hazard or bulletin.hazard, level or bulletin.level
    warning = relay.give(
        desk, replace(bulletin, hazard=hazard, level=level, areas=areas, until=until), earlier
    )
    proposal.say_where_it_went(desk, warning)
    if found:
        bulletins.await_the_rest(desk, warning, text, found, is_given=True)


def read_file(desk: Desk, content: bytes, words: str | None) -> None:
    """A CAP message, or a bulletin saved as text or as a PDF."""
    if not intake.take_file(desk, content):
        text = saved_text.read(content, partial(bulletins.is_one, desk))
        if found := recognition.read(text, desk.profile, desk.now):
            proposal.propose(desk, found)
        elif words is not None:
            raise Refusal("warning.file-not-understood")
    if desk.touched and desk.touched.startswith(OfficialWarning.letter):
        proposal.note_its_file(desk, records.get(desk, desk.touched))


def list_warnings(desk: Desk, listing: str = "") -> None:
    if listing:
        notices.answer(desk, Notice(Phrase("warnings.dropped"), view="dropped-alerts"))
    else:
        notices.answer(desk, Notice(Phrase("warning.in-force"), view="warnings"))


COMMANDS = (
    Command(
        "warning",
        warn,
        (
            rest("text"),
            tagged("hazard", FromProfile(lambda profile: profile.warnings.hazards)),
            tagged("level", FromProfile(lambda profile: profile.warnings.levels)),
            tagged("areas"),
            tagged("until", TIME),
            tagged("replaces", WARNING),
        ),
        steps=("text", "hazard", "level"),
        needs="warn",
        salvaged=True,
        reads_file=read_file,
        file_endings=bulletins.FILE_ENDINGS,
        reads_for_anyone=True,
    ),
    Command(
        "warnings",
        list_warnings,
        (leading("listing", OneOf("warnings", ("dropped",)), required=False),),
        by_sms=BySms.PERSONAL,
    ),
    step("relay", leading("ref", WARNING)),
    Command("noduff", real_in_exercise.make_real, (leading("ref", REFERENCE), rest("note", required=False))),
    Command("allclear", all_clear.ask, (leading("ref", WARNING), rest("text")), needs="warn"),
)
