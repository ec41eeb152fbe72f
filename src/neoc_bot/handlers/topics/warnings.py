"""Relaying warnings."""

from contextlib import suppress
from datetime import datetime

from neoc_bot.eoc import moves, no_duff, notices
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.warnings import all_clear, intake, relay
from neoc_bot.eoc.warnings.relay import Bulletin
from neoc_bot.handlers import bulletins
from neoc_bot.handlers.command import Command, leading, rest, tagged
from neoc_bot.handlers.readers import REFERENCE, TIME, FromProfile, ReferenceReader
from neoc_bot.handlers.topics.steps import step
from neoc_bot.locales.decoding import decode
from neoc_bot.locales.phrase import Phrase, Refusal

WARNING = ReferenceReader(lambda record: record.kind == Kind.WARNING)


def warn(
    desk: Desk,
    text: str,
    hazard: str = "",
    level: str = "",
    areas: str = "",
    until: datetime | None = None,
    replaces: str = "",
) -> None:
    """The hazard and the level are read from the text's own words, which all stay in it."""
    if bulletins.hear(desk, text):
        return
    rules = desk.profile.warnings
    hazard, level = hazard or relay.named_in(rules.hazards, text), level or relay.named_in(rules.levels, text)
    earlier = [moves.of_kind(desk, replaces, Kind.WARNING)] if replaces else []
    relay.give(desk, Bulletin(text, hazard, level, areas, until), earlier)


def read_file(desk: Desk, content: bytes, words: str | None) -> None:
    """A CAP message, or a warning centre's bulletin saved as text."""
    if intake.take_file(desk, content):
        return
    with suppress(ValueError):
        if bulletins.hear(desk, decode(content)):
            return
    if words is not None:
        raise Refusal("warning.file-not-understood")


def list_warnings(desk: Desk) -> None:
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
        file_endings=(".xml", ".cap"),
    ),
    Command("warnings", list_warnings),
    step("relay", leading("ref", WARNING)),
    Command("noduff", no_duff.make_real, (leading("ref", REFERENCE), rest("note", required=False))),
    Command("allclear", all_clear.ask, (leading("ref", WARNING), rest("text")), needs="warn"),
)
