"""The answers to `/mine`, `/tasks`, `/status`, `/people`, `/schedule` and `/help`."""

from eoc.core import channel_status, delegation, incidents, records, schedules
from eoc.core.directory import Member
from eoc.core.parties import Party
from eoc.declarations import emergencies, unit_activation
from eoc.people import appointments
from eoc.planning import daily_cycle
from eoc.registry import my_work
from eoc.work import open_records
from eoc.work.kinds import Task
from formats.channels import BY_INTERNET, BY_PHONE
from locales.phrase import Phrase
from storage.tables import Record
from views.activation.card import mode_of
from views.core.lists import count, heading, item, section
from views.core.page import Page
from views.core.post import Button, Line, Post
from views.warnings import posts as warnings

_MOST_CAUGHT_UP = 20


def mine(page: Page) -> Post:
    member = page.desk.directory.people[page.notice.says.values["person"]]
    waiting = my_work.by(page.desk, member)
    sent = open_records.sent_by(page.desk, member.id, 8)
    lines = _owed_lines(page, waiting, member)
    lines += section(
        page, "mine.sent", open_records.without(sent, [*waiting.check_ins, *waiting.work.records])
    )
    return Post([page.headline(), *(lines or [Line(page.say("list.nothing"))])])


def which(page: Page) -> Post:
    """List the records that an "ok" may be for, when it was not sent as a reply."""
    member = page.desk.directory.people[page.notice.says.values["person"]]
    return Post([page.headline(), *_owed_lines(page, my_work.by(page.desk, member), member)])


def _owed_lines(page: Page, waiting: my_work.Owed, member: Member) -> list[Line]:
    lines = [heading(page, "mine.missed", len(waiting.check_ins))] if waiting.check_ins else []
    for missed in waiting.check_ins:
        lines.append(
            item(page, missed, step=f"/checkin_{missed.ref}" if missed.holder == member.party else "")
        )
    lines += [heading(page, "mine.callouts", len(waiting.callouts))] if waiting.callouts else []
    lines += [item(page, one, step=f"/coming_{one.ref} /notcoming_{one.ref}") for one in waiting.callouts]
    return lines + section(page, "mine.held", waiting.work, answerable=True)


def tasks(page: Page) -> Post:
    desk, holder = page.desk, page.notice.says.values["holder"]
    if holder:
        within = [
            p
            for member in desk.directory.members_of(Party(holder))
            for p in (member.party, *map(Party.seat, map(str, member.seats)))
        ]
        listing = open_records.held_by(
            desk, list(dict.fromkeys([Party(holder), *within])), 60, Record.kind == Task.letter
        )
        lines = section(page, "list.tasks", listing)
    else:
        lines = section(page, "list.overdue", open_records.overdue_tasks(desk, 30))
        lines += section(page, "list.tasks", open_records.tasks_in_hand(desk, 60))
    return Post([page.headline(), *(lines or [Line(page.say("list.nothing"))])])


def status(page: Page) -> Post:
    desk = page.desk
    urgent = open_records.urgent_messages(desk, 5)
    counted = {
        "list.urgent": urgent,
        "list.messages": open_records.other_messages(desk, 0),
        "list.tasks": open_records.tasks(desk, 0),
        "list.overdue": open_records.overdue_tasks(desk, 0),
        "list.approvals": open_records.pending_approvals(desk, 0),
        "list.unmet": open_records.unmet_requests(desk, 0),
    }
    lines = [
        page.headline(),
        *situation(page),
        *warnings.headlines(page),
        *(page.row(Phrase(key), count(listing)) for key, listing in counted.items()),
    ]
    lines += [
        page.row(Phrase(f"cycle.{job}"), due.due_at)
        for job in daily_cycle.ITEMS
        if (due := schedules.get(desk, job))
    ]
    down = (
        (name, since) for name in (BY_INTERNET, BY_PHONE) if (since := channel_status.down_since(desk, name))
    )
    lines += [
        Line(page.say("event.link-down", link=Phrase(f"link.{name}"), since=since)) for name, since in down
    ]
    if lent := delegation.current(desk):
        lines.append(Line(page.say("status.delegated", to=lent.to.name, until=lent.until)))
    if lost := [
        group.audience
        for group in desk.directory.groups.values()
        if group.address in desk.directory.unreachable
    ]:
        lines.append(page.row(Phrase("status.unreachable"), [page.name_of(audience) for audience in lost]))
    return Post(
        [
            *lines,
            *([Line("")] if urgent.records else []),
            *(item(page, r, answerable=False) for r in urgent.records),
        ]
    )


def situation(page: Page) -> list[Line]:
    incident, emergency = incidents.current(page.desk), emergencies.in_force(page.desk)
    lines = [Line(page.say("activation.not-active"))]
    if incident:
        units = [Phrase(f"unit.{unit}") for unit in unit_activation.active(incident)]
        lines = page.rows(
            incident=f"{incident.text} ({incident.ref})", mode=mode_of(page.desk, incident), units=units
        )
    return [*lines, *([Line(page.say.say(emergency))] if emergency else [])]


def schedule(page: Page) -> Post:
    lines = [page.headline()]
    for job in daily_cycle.ITEMS:
        found = schedules.get(page.desk, job)
        timing = (
            Phrase("cycle.next", rhythm=schedules.describe(found.rhythm), next=found.due_at)
            if found
            else None
        )
        lines.append(page.row(Phrase(f"cycle.{job}"), timing or Phrase("rhythm.off")))
    return Post([*lines, Line(page.say("usage.schedule"))])


def staff(page: Page) -> Post:
    directory, unit = page.desk.directory, page.notice.says.values["unit"]
    lines = [page.headline()]
    for member in directory.members_of(Party(unit)) if unit else directory.members:
        reachable = set(member.accounts) - directory.unreachable
        about = [
            *appointments.titles(page.desk, member.seats),
            *([] if reachable else [Phrase("people.unreachable")]),
        ]
        lines.append(Line(f"@{member.id} {member.name}: {page.say.inline(about)} {member.phone}".rstrip()))
    return Post(lines)


def help_text(page: Page) -> Post:
    lines = [page.headline()]
    for name in page.notice.says.values["commands"]:
        lines += [Line("\n" + page.say(f"help.{name}")), Line(page.say(f"usage.{name}"))]
    return Post(lines)


def welcome(page: Page) -> Post:
    languages = [
        Button(page.say.only(code).say(Phrase(f"language.{code}")), f"/language {code}")
        for code in page.desk.profile.languages
    ]
    return Post([page.headline(), Line(page.say("invite.first-steps"))], [languages] if page.reader else [])


def catch_up(page: Page) -> Post:
    """Each record that a group missed, in its current state."""
    missed = [records.get(page.desk, ref) for ref in page.notice.says.values["refs"]]
    still_open = sorted((record for record in missed if record.open), key=lambda record: record.precedence)
    lines = [page.headline(), *(item(page, record) for record in still_open[:_MOST_CAUGHT_UP])]
    more, ended = (
        [record.ref for record in still_open[_MOST_CAUGHT_UP:]],
        [r.ref for r in missed if not r.open],
    )
    return Post([*lines, *page.rows(also_open=more, dealt_with=ended)])
