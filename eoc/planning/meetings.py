"""IMT meetings (manual 3.3.2): who came, what was decided, and the tasks that were given."""

from datetime import datetime

from sqlmodel import col, select

from eoc.core import authority, notices, records, schedules
from eoc.core.desk import Desk
from eoc.core.kind_rules import Rules
from eoc.core.notices import Notice
from eoc.core.parties import IMT, Party
from eoc.core.precedence import Precedence
from eoc.core.schedules import Job
from eoc.planning.kinds import Meeting
from eoc.work import log_entries, tasks
from eoc.work.kinds import LogEntry
from locales.phrase import Phrase, Refusal
from storage.tables import Record

PERMISSION = "meeting"
ENDS = "meeting-ends"


def current(desk: Desk) -> Record | None:
    found = select(Record).where(Record.kind == Meeting.letter, Record.exercise == desk.exercise)
    latest = desk.session.exec(found.order_by(col(Record.number).desc()).limit(1)).first()
    return latest if latest and latest.status == Meeting.Status.IN_SESSION else None


def require_current(desk: Desk) -> Record:
    if meeting := current(desk):
        return meeting
    raise Refusal("meeting.none")


def open_at(desk: Desk, start: datetime, about: str = "") -> tuple[Record, set[str]]:
    """Open a meeting and post its card to the IMT. Returns the meeting and the chats that got the card."""
    if earlier := current(desk):
        _close(desk, earlier, "")
    present = [desk.member.id] if desk.member else []
    # A meeting needs no action from anyone, so it is not listed as open work.
    meeting = records.create(
        desk, Meeting(start=start, present=present), Meeting.Status.IN_SESSION, about, IMT, is_open=False
    )
    over = _keep_open(desk, meeting, start)
    card = Notice(Phrase("card"), meeting, view="card", subject="MEETING", expires_at=over)
    return meeting, notices.tell(desk, [IMT], card)


def call(desk: Desk, about: str = "") -> None:
    """Open an unscheduled meeting, unless a meeting is already in session."""
    authority.require(desk, PERMISSION)
    meeting = current(desk)
    if meeting and about:
        raise Refusal("meeting.already", ref=meeting.ref)
    meeting, posted = (meeting, set()) if meeting else open_at(desk, desk.now, about)
    if desk.origin.chat not in posted:
        notices.answer(desk, notices.card(meeting))


def attend(desk: Desk, meeting: Record) -> None:
    """A tap gets no reply, because the list of names on the card changes."""
    details = Meeting.of(meeting)
    records.require_status(meeting, Meeting.Status.IN_SESSION)
    if desk.actor.id not in details.present:
        details.present = [*details.present, desk.actor.id]
        records.log(desk, meeting, "attended")
    if not desk.origin.tapped:
        notices.answer(desk, Notice(Phrase("meeting.present", ref=meeting.ref), meeting))


def record_decision(desk: Desk, text: str) -> None:
    """Add a decision to the log, and to the minutes if a meeting is in session."""
    authority.require(desk, PERMISSION)
    meeting = current(desk)
    parent = meeting.ref if meeting else None
    entry = log_entries.add(desk, LogEntry.Status.DECISION, text, parent)
    says = Phrase("meeting.decision" if meeting else "receipt.log", ref=entry.ref, meeting=parent)
    notices.answer(desk, Notice(says, entry))
    if meeting:
        _minute(desk, meeting, entry)


def assign_action(
    desk: Desk, to: Party, text: str, precedence: Precedence | None = None, due_at: datetime | None = None
) -> None:
    meeting = require_current(desk)
    _minute(desk, meeting, tasks.assign(desk, to, text, precedence, due_at, meeting.ref))


def close(desk: Desk, meeting: Record, note: str) -> None:
    require_may_close(desk, meeting)
    notices.answer(desk, Notice(_close(desk, meeting, note), meeting))


def require_may_close(desk: Desk, meeting: Record) -> None:
    authority.require(desk, PERMISSION)
    records.require_status(meeting, Meeting.Status.IN_SESSION)


def _minute(desk: Desk, meeting: Record, item: Record) -> None:
    _keep_open(desk, meeting, desk.now)
    records.log(desk, meeting, "minuted", item=item.ref)
    desk.touched = item.ref


def _keep_open(desk: Desk, meeting: Record, since: datetime) -> datetime:
    over = since + desk.profile.procedure.meeting_lasts
    schedules.put(desk, ENDS, schedules.once(over), meeting.ref)
    return over


def _close(desk: Desk, meeting: Record, note: str) -> Phrase:
    """The meeting's card is edited into the minutes, so nothing new is posted."""
    schedules.cancel(desk, ENDS, meeting.ref)
    records.set_status(desk, meeting, Meeting.Status.CLOSED, is_open=False)
    Meeting.of(meeting).latest = note
    return records.log(desk, meeting, "closed", note)


RULES = Rules(Meeting, moves={"done": close, "close": close}, guards={"close": require_may_close})
JOBS: dict[str, Job] = {ENDS: lambda desk, occasion, ref: _close(desk, records.get(desk, ref), "")}
