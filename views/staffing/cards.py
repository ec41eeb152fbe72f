"""The cards of call-outs, handovers and deployments."""

from itertools import accumulate
from math import inf

from eoc.core import notices
from eoc.core.directory import Member
from eoc.staffing import callouts
from eoc.staffing.callouts import NO, REPLIED, YES, Answer
from eoc.staffing.handover_brief import SECTIONS, Brief
from eoc.staffing.kinds import Callout, Deployment, Handover
from eoc.work import attachments
from locales.phrase import Phrase
from storage.tables import Record
from views.core.card_layout import Layout, author
from views.core.page import Page
from views.core.post import Button, Line

_MARKS = {YES: "✅", NO: "❌", REPLIED: "💬", "silent": "⏳", "unreachable": "📵", "empty": "⚠"}
_SOON = ("30m", "1h", "2h")
# A card that is longer than one message cannot be edited.
_ROOM_FOR_NAMES = 2800

Tally = dict[str, list[str]]


def unanswered(page: Page, callout: Record) -> Tally:
    """The people who have not answered, with phone numbers, since the next step is to call them."""
    tally: Tally = {"silent": [], "unreachable": []}
    for member in callouts.silent(page.desk, callout):
        group = "silent" if notices.chats_of(page.desk, member.party) else "unreachable"
        tally[group].append(_named(page, member, member.phone))
    return tally | {"empty": [page.say.inline(name) for name in Callout.of(callout).empty]}


def tally_lines(page: Page, tally: Tally, room: float = inf) -> list[Line]:
    """Each group with its count, and as many of its names as fit in its share of the room."""
    groups, lines = {key: entries for key, entries in tally.items() if entries}, []
    for key, entries in groups.items():
        heading = f"{_MARKS[key]} {page.say.inline(Phrase(f'tally.{key}'))} ({len(entries)})"
        shown = sum(end <= room / len(groups) for end in accumulate(len(entry) + 1 for entry in entries))
        lines += [Line(heading, bold=True), *map(Line, entries[:shown])]
        lines += [Line(page.say("staffing.more", count=len(entries) - shown))] if entries[shown:] else []
    return lines


def _callout_rows(page: Page, callout: Record) -> list[Line]:
    tally: Tally = {YES: [], NO: [], REPLIED: []}
    for person_id, given in callouts.answers(callout).items():
        tally[given.kind].append(_answer(page, person_id, given))
    names = tally_lines(page, tally | unanswered(page, callout), _ROOM_FOR_NAMES - len(callout.text))
    return [*page.rows(sender=author(page, callout)), *names, Line("")]


def _answer(page: Page, person_id: int, given: Answer) -> str:
    return _named(page, page.desk.directory.people[person_id], page.say.inline(given.at), given.note)


def _named(page: Page, member: Member, *facts: str) -> str:
    unit = page.say.inline(Phrase(f"unit.{member.seats[0].unit}")) if member.seats else ""
    return " · ".join(filter(None, (member.name, unit, *facts)))


def _callout_title(page: Page, callout: Record) -> Phrase:
    return Phrase(
        "callout.title", answered=len(Callout.of(callout).answers), asked=len(Callout.of(callout).asked)
    )


def _callout_buttons(page: Page, callout: Record) -> list[list[Button]]:
    ref = callout.ref
    if page.reader and callouts.is_asked(callout, page.reader) and callout.status != Callout.Status.WITHDRAWN:
        return [
            [page.button("coming", f"/coming {ref}"), page.button("notcoming", f"/notcoming {ref}")],
            [Button(f"✅ +{wait}", f"/coming {ref} in {wait}") for wait in _SOON],
        ]
    return [[page.button("close", f"/done {ref}")]] if callout.open else []


def brief_lines(page: Page, brief: Brief) -> list[Line]:
    lines = []
    for section in (section for section in SECTIONS if brief[section]):
        lines.append(page.heading(f"handover.{section}"))
        lines += [Line(f"• {page.say.say(item)}") for item in brief[section]]
    return lines


def _handover_rows(page: Page, handover: Record) -> list[Line]:
    heading = page.rows(
        comments=Handover.of(handover).comments,
        incident=page.desk.incident_name(handover.incident),
        sender=author(page, handover),
        to=page.name_of(handover.holder),
        received_at=handover.filed_at,
    )
    return [*heading, *brief_lines(page, dict(Handover.of(handover).brief)), Line("")]


def _deployment_rows(page: Page, deployment: Record) -> list[Line]:
    member = page.desk.directory.people[int(deployment.holder.partition(":")[2])]
    pins = [found for found in attachments.of_record(page.desk, deployment) if found.kind == "location"]
    return page.rows(
        contact=member.phone,
        interval=Deployment.of(deployment).interval,
        last_heard=Deployment.of(deployment).heard_at,
        last_position=f"{pins[-1].latitude}, {pins[-1].longitude}" if pins else "",
        next_checkin=page.due(deployment.due_at) if deployment.open else None,
    )


def _deployment_card_rows(page: Page, deployment: Record) -> list[Line]:
    how = [Line(page.say("field-staff.how"))] if deployment.open and _is_theirs(page, deployment) else []
    return [*page.rows(sender=author(page, deployment)), *_deployment_rows(page, deployment), *how]


def _deployment_buttons(page: Page, deployment: Record) -> list[list[Button]]:
    heard = page.button("checkin" if _is_theirs(page, deployment) else "heard", f"/checkin {deployment.ref}")
    return [[heard], [page.button("back-from-field", f"/done {deployment.ref}")]] if deployment.open else []


def _is_theirs(page: Page, record: Record) -> bool:
    return page.reader is not None and page.reader.party == record.holder


CALLOUT = Layout(
    Callout,
    _callout_rows,
    buttons=_callout_buttons,
    title=_callout_title,
    reminder=lambda page, callout: [Line(callout.text)],
)
HANDOVER = Layout(
    Handover,
    _handover_rows,
    steps=lambda page, handover: ["ack", "decline"] if handover.open and _is_theirs(page, handover) else [],
    title=lambda page, handover: Phrase("handover.title", unit=Phrase(f"unit.{Handover.of(handover).unit}")),
)
DEPLOYMENT = Layout(
    Deployment,
    _deployment_card_rows,
    buttons=_deployment_buttons,
    title=lambda page, deployment: Phrase("field-staff.card", name=page.name_of(deployment.holder)),
    reminder=lambda page, deployment: [Line(deployment.text), *_deployment_rows(page, deployment)],
)
