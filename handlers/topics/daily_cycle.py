"""The daily cycle."""

import re
from datetime import timedelta

from eoc.core import authority, notices, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.schedules import Rhythm
from eoc.planning import daily_cycle
from handlers.command.model import Answers, BySms, Command, Field, Place
from handlers.readers.basic import TIME, Choice, OneOf, Reader, Taken
from locales.catalogue import vocabulary
from locales.phrase import Phrase
from locales.times import read_clock, read_duration, resembles_time

_BETWEEN_TIMES = re.compile(r"[\s,;&]+(?![ap]\.?m\b)", re.IGNORECASE)


class RhythmReader(Reader):
    """Times of day, `every 6h`, one date and time, or `off`, which is the empty rhythm."""

    def take(self, desk: Desk, text: str) -> Taken:
        rhythm: Rhythm | None = None
        keyword = vocabulary("words.rhythm", ("off", "every")).take(text)
        joiner = vocabulary("words.rhythm", ["and"])
        clocks = [read_clock(word) for word in _BETWEEN_TIMES.split(text) if word and not joiner.get(word)]
        if keyword == ("off", ""):
            rhythm = {}
        elif keyword and keyword[0] == "every" and (interval := _interval(keyword[1])):
            rhythm = schedules.every(interval, desk.now)
        elif clocks and all(clocks):
            rhythm = schedules.daily([clock for clock in clocks if clock])
        elif moment := TIME.read(desk, text):
            rhythm = schedules.once(moment)
        return None if rhythm is None else (rhythm, "")

    def choices(self, desk: Desk) -> list[Choice]:
        return [("08:00, 16:00", "0800 1600"), (Phrase("rhythm.off"), "off")]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.rhythm", text=text)

    def resembles(self, desk: Desk, text: str) -> bool:
        return resembles_time(text)


def _interval(text: str) -> timedelta | None:
    """Read `6h`, or a unit alone such as `hour`."""
    return read_duration(text) or (read_duration(f"1 {text}") if text.isalpha() else None)


def may_schedule(desk: Desk, answers: Answers) -> None:
    authority.require(desk, "schedule")


def schedule(desk: Desk, item: str = "", rhythm: Rhythm | None = None) -> None:
    if item:
        daily_cycle.schedule(desk, item, rhythm)
    else:
        notices.answer(desk, Notice(Phrase("cycle.title"), view="schedule"))


COMMANDS = (
    Command(
        "schedule",
        schedule,
        (
            Field("item", OneOf("cycle", daily_cycle.ITEMS), required=lambda answers: "rhythm" in answers),
            Field("rhythm", RhythmReader(), Place.REST, required=lambda answers: "item" in answers),
        ),
        check=may_schedule,
        by_sms=BySms.BELIEVED_ALONE,
    ),
    Command("digest", daily_cycle.digest_now),
)
