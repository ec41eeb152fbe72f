"""The daily cycle (manual 2.6): IMT meetings, digests and SitReps."""

from datetime import datetime, timedelta

from sqlmodel import col, select

from eoc.core import authority, journal, notices, schedules
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import IMT
from eoc.core.schedules import Job, Rhythm
from eoc.planning import meetings
from locales.phrase import Phrase, Refusal
from storage.tables import Outbound

MEETING = "imt"
AGENDA = "imt-agenda"
DIGEST = "digest"
SITREP = "sitrep"
SITREP_INPUT = "sitrep-input"
ITEMS = (MEETING, DIGEST, SITREP)

_LATE = timedelta(minutes=5)


def schedule(desk: Desk, item: str, rhythm: Rhythm | None) -> None:
    authority.require(desk, "schedule")
    if rhythm and rhythm.get("once", desk.now) < desk.now:
        raise Refusal("refused.time-past", at=rhythm["once"])
    notices.answer(desk, set_rhythm(desk, item, rhythm))


def set_rhythm(desk: Desk, item: str, rhythm: Rhythm | None) -> Phrase:
    """Schedule an item of the cycle, or cancel it if `rhythm` is None."""
    preludes = {
        MEETING: {AGENDA: desk.profile.procedure.agenda_before},
        SITREP: {SITREP_INPUT: desk.profile.sitrep.ask_before},
    }
    leads = {item: timedelta()} | preludes.get(item, {})
    for job, lead in leads.items():
        if rhythm:
            schedules.put(desk, job, rhythm, lead=lead)
        else:
            schedules.cancel(desk, job)
    name = Phrase(f"cycle.{item}")
    if rhythm and (timed := schedules.get(desk, item)):
        return journal.write(
            desk, "scheduled", item=name, rhythm=schedules.describe(rhythm), next=timed.due_at
        )
    return journal.write(desk, "unscheduled", item=name)


def stop(desk: Desk) -> None:
    for item in ITEMS:
        if schedules.get(desk, item):
            set_rhythm(desk, item, None)


def post_agenda(desk: Desk, meeting: datetime, subject: str) -> None:
    if desk.now < meeting:
        agenda = Notice(Phrase("imt.soon", at=meeting), view="agenda", subject=AGENDA, expires_at=meeting)
        notices.tell(desk, [IMT], agenda)


def open_meeting(desk: Desk, meeting: datetime, subject: str) -> None:
    if desk.now < meeting + desk.profile.procedure.meeting_lasts:
        meetings.open_at(desk, meeting)


def post_digest(desk: Desk, due_at: datetime, subject: str) -> set[str]:
    """Send the IMT a digest of everything since the last digest that was delivered."""
    unsent = select(col(Outbound.says)).where(Outbound.state == "waiting", Outbound.subject == DIGEST)
    earlier = desk.session.exec(unsent.order_by(col(Outbound.id)).limit(1)).first()
    text, chart = _digest(desk, earlier.values if earlier else desk.recall(DIGEST, {}), due_at)
    desk.remember(DIGEST, {"after": text.says.values["until"], "since": desk.now})
    notices.tell(desk, [IMT], chart)
    return notices.tell(desk, [IMT], text)


def digest_now(desk: Desk) -> None:
    """Anyone may ask for a digest. If the actor may set the schedule, it also goes to the IMT."""
    own = _digest(desk, desk.recall(DIGEST, {}), desk.now, subject="")
    posted = post_digest(desk, desk.now, "") if authority.may(desk, desk.actor, "schedule") else set()
    if desk.origin.chat not in posted:
        for notice in own:
            notices.answer(desk, notice)


def _digest(
    desk: Desk, last: dict[str, object], due_at: datetime, subject: str = DIGEST
) -> tuple[Notice, Notice]:
    says = Phrase(
        "digest.late" if desk.now - due_at > _LATE else "digest.title",
        at=desk.now,
        due=due_at,
        since=last.get("since"),
        after=last.get("after", 0),
        until=journal.head(desk)[0],
        seal=journal.printed_head(desk),
    )
    chart = Notice(
        Phrase("chart.title", at=desk.now), view="chart", subject=subject and "chart", has_file=True
    )
    return Notice(says, view="digest", subject=subject), chart


JOBS: dict[str, Job] = {AGENDA: post_agenda, MEETING: open_meeting, DIGEST: post_digest}
