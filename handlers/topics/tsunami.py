"""Consulting the tsunami table."""

import re
from dataclasses import dataclass
from typing import Any

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.places.points import read_degrees
from eoc.warnings import tsunami
from handlers.command.model import Answers, BySms, Command, tagged
from handlers.readers.basic import YES_OR_NO, FromProfile, Reader, Taken
from locales.phrase import Phrase

_ENDS = r"[,;]?(?:\s+|$)"
_AMOUNT = r"([-+−–]?(?:[0-9]{1,6}(?:[.,][0-9]+)?|\.[0-9]+))"
_DEGREES = re.compile(rf"([-+−–]?[0-9.,]*[0-9]°?(?: ?[NSEW])?){_ENDS}", re.IGNORECASE)


@dataclass(frozen=True)
class Amount(Reader):
    unit: str = ""
    """A pattern for the only unit that may follow it: 50cm must not be read as 50 metres."""

    def take(self, desk: Desk, text: str) -> Taken:
        found = re.match(rf"{_AMOUNT}(?: ?(?:{self.unit}))?{_ENDS}", text, re.IGNORECASE)
        return (
            (float(re.sub("[−–]", "-", found[1]).replace(",", ".")), text[found.end() :]) if found else None
        )

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("tsunami.not-a-number", text=text)


@dataclass(frozen=True)
class Degrees(Amount):
    hemispheres: str = "NS"

    def take(self, desk: Desk, text: str) -> Taken:
        found = _DEGREES.match(text)
        degrees = read_degrees(found[1], self.hemispheres) if found else None
        return (degrees, text[found.end() :]) if found and degrees is not None else super().take(desk, text)


def consult(
    desk: Desk, felt: str = "", volcanic: str = "", cancel: str | None = None, **figures: Any
) -> None:
    event = tsunami.Event(felt=felt == "yes", volcanic=volcanic == "yes", **figures)
    advice = tsunami.consult(event, desk.profile, cancel)
    notices.answer(desk, Notice(Phrase("tsunami.advice", product=advice.product), rows=advice.facts))


def _has_a_table(desk: Desk, answers: Answers) -> None:
    tsunami.table_of(desk.profile)


COMMANDS = (
    Command(
        "tsunami",
        consult,
        (
            tagged("felt", YES_OR_NO),
            tagged("magnitude", Amount()),
            tagged("depth", Amount("km")),
            tagged("lat", Degrees(hemispheres="NS")),
            tagged("lon", Degrees(hemispheres="EW")),
            tagged("height", Amount("m")),
            tagged("hours", Amount("h|hrs?")),
            tagged("volcanic", YES_OR_NO),
            tagged(
                "cancel", FromProfile(lambda profile: profile.tsunami.products if profile.tsunami else {})
            ),
        ),
        steps=("felt", "magnitude", "depth", "lat", "lon", "height", "hours"),
        check=_has_a_table,
        by_sms=BySms.PERSONAL,
    ),
)
