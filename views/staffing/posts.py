"""The roster, who is on shift or in the field, and a handover drafted from the log."""

from collections.abc import Sequence

from eoc.core import authority, roster
from eoc.core.parties import Party
from eoc.staffing import deployments, handover_brief, welfare
from locales.phrase import Phrase
from storage.tables import Duty, Record
from views.core.page import Page, View
from views.core.post import Button, Line, Post, snippet
from views.staffing.cards import brief_lines, tally_lines, unanswered


def whole_roster(page: Page) -> Post:
    """A shift with the same crew as an earlier shift only refers to that shift, to keep the post short."""
    desk, only = page.desk, page.notice.says.values.get("only")
    may_edit = page.reader is None or authority.may(desk, page.reader, "roster")
    if not (shifts := roster.shifts(desk)):
        patterns = desk.profile.staffing.patterns if may_edit else {}
        buttons = [[Button(page.say.inline(one.phrase), f"/roster {key}")] for key, one in patterns.items()]
        return Post([Line(page.say("roster.none"))], buttons)
    lines, first_with = [page.headline()], dict[tuple[Line, ...], int]()
    for number, crew in roster.crews(desk).items():
        if shown := tuple(_crew(page, crew, Party(only) if only else None)):
            earlier = first_with.setdefault(shown, number)
            same = earlier != number and len(shown) > 1
            lines.append(Line(f"\n{number} · {_hours(page, shifts[number])}", bold=True))
            lines += [Line(page.say("roster.same", number=earlier))] if same else shown
    nothing = [Line(page.say("list.nothing"))] if len(lines) == 1 else []
    return Post([*lines, *nothing, *([Line("\n" + page.say("roster.how"))] if may_edit else [])])


def on_shift(page: Page) -> Post:
    desk, staffing = page.desk, welfare.units_on_shift(page.desk)
    lines = [page.headline()]
    for unit in desk.profile.units:
        people = [
            Phrase("shift.person", name=desk.directory.people[one].name, until=_until(page, one))
            for one, units in staffing.items()
            if unit in units
        ]
        lines += [page.row(Phrase(f"unit.{unit}"), people)] if people else []
    lines += [] if staffing else [Line(page.say("shift.nobody"))]
    lines += _unstaffed(page, welfare.unstaffed(desk) if desk.incident else [])
    due = next((crew for crew in roster.crews(desk).values() if crew and crew[0].starts_at <= desk.now), [])
    absent = dict.fromkeys(
        desk.directory.people[d.person_id].name for d in due if d.person_id not in staffing
    )
    return Post(lines + ([page.row(Phrase("shift.absent"), list(absent))] if absent else []))


def field_staff(page: Page) -> Post:
    out = [one for one in deployments.in_the_field(page.desk) if one.exercise == page.desk.exercise]
    return Post(
        [page.headline(), *([_deployed(page, one) for one in out] or [Line(page.say("list.nothing"))])]
    )


def handover_draft(page: Page) -> Post:
    member = page.desk.directory.people[page.notice.says.values["person"]]
    return Post(
        [page.headline(), *(brief_lines(page, handover_brief.of(page.desk, member)) if member.seats else [])]
    )


def callout_report(page: Page) -> Post:
    return Post(
        [
            page.headline(),
            Line(f"↳ {snippet(page.record.text)}"),
            *tally_lines(page, unanswered(page, page.record)),
        ]
    )


def _crew(page: Page, crew: Sequence[Duty], only: Party | None) -> list[Line]:
    directory, gaps = page.desk.directory, roster.gaps(page.desk, crew)
    if only and only.kind == "unit":
        crew, gaps = (
            [duty for duty in crew if duty.unit == only.key],
            [unit for unit in gaps if unit == only.key],
        )
    elif only:
        crew, gaps = [duty for duty in crew if directory.includes(only, directory.people[duty.person_id])], []
    lines = [
        page.row(Phrase(f"unit.{unit}"), names)
        for unit in page.desk.profile.units
        if (names := sorted(directory.people[duty.person_id].name for duty in crew if duty.unit == unit))
    ]
    return lines + _unstaffed(page, gaps)


def _unstaffed(page: Page, units: Sequence[str]) -> list[Line]:
    row = page.row(Phrase("roster.unstaffed"), [Phrase(f"unit.{unit}") for unit in units])
    return [Line(f"⚠ {row.text}")] if units else []


def _hours(page: Page, span: roster.Span) -> str:
    start, end = (moment.astimezone(page.say.zone) for moment in span)
    return f"{start:%d/%m %H:%M}–{end:%H:%M}"


def _until(page: Page, person_id: int) -> object:
    return page.due(page.desk.directory.on_shift[person_id].ends_at)


def _deployed(page: Page, deployment: Record) -> Line:
    late = deployment.due_at is not None and deployment.due_at < page.desk.now
    due = page.due(deployment.due_at)
    times = page.say.inline(Phrase("field-staff.times", heard=deployments.last_heard(deployment), due=due))
    who = f"{page.say.inline(page.name_of(deployment.holder))} · {snippet(deployment.text)}"
    return Line(f"{'🔴' if late else '🟢'} {deployment.ref} {who}\n    {times} /show_{deployment.ref}")


VIEWS: dict[str, View] = {
    "roster": whole_roster,
    "on-shift": on_shift,
    "field-staff": field_staff,
    "handover-draft": handover_draft,
    "callout-report": callout_report,
}
