"""Call-outs, the roster, signing in, handovers and field staff."""

import re
from datetime import datetime
from functools import partial

from eoc.core import notices, records
from eoc.core.authority import ACTING
from eoc.core.desk import Desk
from eoc.core.directory import Seat
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.people import cover
from eoc.staffing import attendance, callouts, deployments, handovers, roster_editing
from eoc.staffing.callouts import NO, YES, Answer
from eoc.staffing.kinds import Callout, Deployment
from handlers.command.model import Answers, BySms, Command, leading, rest, tagged, trailing
from handlers.readers.basic import TIME, KindReader, Taken
from handlers.readers.parties import PARTY, PERSON, UNIT, PersonReader, SeatReader
from handlers.readers.staffing import CROWD, INTERVAL, PATTERN, SHIFT_NUMBERS, SUCCESSOR
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal

CALLOUT = leading("ref", KindReader(Callout, or_replied_to=True), required=False)
NOTE = rest("note", required=False)
WHO = leading("who", PERSON)

_LABEL = re.compile(r"(?<!\S)([^\s:]{1,24}):")


def answer_callout(kind: str, desk: Desk, ref: str = "", at: datetime | None = None, note: str = "") -> None:
    meant = [records.get(desk, ref)] if ref else callouts.awaiting(desk)
    if not meant:
        raise Refusal("callout.none-for-you")
    if len(meant) > 1:
        raise Refusal("callout.which", refs=[callout.ref for callout in meant], ref=meant[0].ref)
    callouts.answer(desk, meant[0], Answer(kind, at, note))


def show_or_propose(desk: Desk, pattern: str = "", only: Party | None = None) -> None:
    if pattern:
        roster_editing.propose(desk, pattern)
    else:
        notices.answer(desk, Notice(Phrase("roster.title", only=only), view="roster"))


def hand_over(desk: Desk, to: Party, text: str, comments: str = "") -> None:
    """In one line, whatever follows `comments:` is the comments."""
    labels = (found for found in _LABEL.finditer(text) if vocabulary("words.tag", ["comments"]).get(found[1]))
    if not comments and (label := next(labels, None)):
        text, comments = text[: label.start()].strip(), text[label.end() :].strip()
    handovers.hand_over(desk, to, text, comments)


def check_in(desk: Desk, ref: str = "", note: str = "") -> None:
    deployments.check_in(desk, records.get(desk, ref) if ref else None, note)


def may_deploy(desk: Desk, answers: Answers) -> None:
    if "who" in answers:
        deployments.require_may_deploy(desk, answers["who"])


class CoverReader(PersonReader):
    def take(self, desk: Desk, text: str) -> Taken:
        return (NOBODY, "") if vocabulary("words.cover", ["nobody"]).get(text) else super().take(desk, text)


class CoveredSeatReader(SeatReader):
    """A unit's name means the seat of its lead."""

    def take(self, desk: Desk, text: str) -> Taken:
        if (seat := super().take(desk, text)) or not (unit := desk.profile.unit_names.take(text)):
            return seat
        lead = Party.seat(desk.profile.lead_of(unit[0]))
        return Seat(lead.key.partition("@")[0], desk.directory.unit_of(lead)), unit[1]


NOBODY = Party.person(None)
COVER = CoverReader()


def name_cover(desk: Desk, seat: Seat | None = None, who: Party | None = None) -> None:
    if seat and who:
        cover.name(desk, seat, None if who == NOBODY else who)
    elif seat or who:
        raise Refusal("cover.seat-and-person")
    else:
        cover.show(desk)


def would_lose_edits(desk: Desk, answers: Answers) -> Notice | None:
    is_edited = "pattern" in answers and not desk.origin.tapped and roster_editing.is_edited(desk)
    return Notice(Phrase("roster.replace-edits")) if is_edited else None


COMMANDS = (
    Command("callout", callouts.call_out, (leading("whom", CROWD), rest("text")), needs="callout"),
    Command(
        "coming",
        partial(answer_callout, YES),
        (CALLOUT, leading("at", TIME, required=False), NOTE),
        by_sms=BySms.PERSONAL,
    ),
    Command("notcoming", partial(answer_callout, NO), (CALLOUT, NOTE), by_sms=BySms.PERSONAL),
    Command(
        "signin",
        attendance.sign_in,
        (rest("until", TIME, required=False),),
        needs=ACTING,
        by_sms=BySms.PERSONAL,
    ),
    Command("signout", attendance.sign_out, (rest("who", PERSON, required=False),), needs=ACTING),
    Command(
        "cover",
        name_cover,
        (leading("seat", CoveredSeatReader(), required=False), rest("who", COVER, required=False)),
        by_sms=BySms.BELIEVED_ALONE,
    ),
    Command(
        "onshift",
        lambda desk: notices.answer(desk, Notice(Phrase("shift.title"), view="on-shift")),
        by_sms=BySms.PERSONAL,
    ),
    Command(
        "roster",
        show_or_propose,
        (leading("pattern", PATTERN, required=False), rest("only", PARTY, required=False)),
        asks_first=would_lose_edits,
        by_sms=BySms.BELIEVED_ALONE,
    ),
    Command(
        "rosteradd",
        roster_editing.add,
        (WHO, leading("unit", UNIT, required=False), rest("numbers", SHIFT_NUMBERS)),
        needs="roster",
    ),
    Command("rosterdrop", roster_editing.drop, (WHO, rest("numbers", SHIFT_NUMBERS)), needs="roster"),
    Command(
        "handover",
        hand_over,
        (leading("to", SUCCESSOR), rest("text"), tagged("comments")),
        steps=("to", "text", "comments"),
        needs=ACTING,
        check=lambda desk, answers: handovers.require_may_hand_over(desk, answers.get("to")),
    ),
    Command(
        "deploy",
        deployments.deploy,
        (WHO, rest("place"), trailing("interval", INTERVAL, required=True)),
        needs="deploy",
        check=may_deploy,
    ),
    Command(
        "checkin",
        check_in,
        (leading("ref", KindReader(Deployment, or_replied_to=True), required=False), NOTE),
        by_sms=BySms.PERSONAL,
    ),
    Command(
        "field",
        lambda desk: notices.answer(desk, Notice(Phrase("field-staff.title"), view="field-staff")),
        by_sms=BySms.PERSONAL,
    ),
)
