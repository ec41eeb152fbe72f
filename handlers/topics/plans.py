"""The action plan, and meetings."""

import re
from datetime import datetime

from eoc.core import authority, drafts
from eoc.core.desk import Desk
from eoc.planning import meetings, plans
from eoc.planning.kinds import Meeting
from eoc.registry import steps
from handlers.command import draft_grammar
from handlers.command.model import Answers, BySms, Command, leading, rest, trailing
from handlers.readers.basic import PRECEDENCE, REFERENCE, TIME, Choice, Reader, Taken
from handlers.readers.parties import ASSIGNEE, PARTY
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal
from locales.times import read_time
from views.core.post import snippet

_NUMBER = re.compile(r"#?(?P<number>[0-9]{1,3})[.:,]?(?:\s+|$)")
_WITHOUT_WORDS = ("", "clear", "submit", "preview", "approved")


class PriorityReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        found = _NUMBER.match(text)
        return (str(int(found["number"])), text[found.end() :]) if found else None

    def choices(self, desk: Desk) -> list[Choice]:
        listed = drafts.content_of(desk, plans.PLAN).get("priorities", ())
        return [(f"{item['label']}. {snippet(item['text'], 28)}", item["label"]) for item in listed]


def plan(desk: Desk, step: str = "", section: str = "", words: str = "") -> None:
    step = step or ("add" if section else "")
    if words and step in _WITHOUT_WORDS:
        raise _unread(Phrase("unread.words", text=words[:40]))
    if step in draft_grammar.STEPS:
        draft_grammar.take_step(desk, plans.PLAN, step, section, words)
    elif step == "new":
        plans.begin(desk, *(_period_in(desk, words) if words else ()))
    elif step == "period":
        plans.set_period(desk, *_period_in(desk, words))
    elif step == "drop":
        plans.drop(desk, words)
    else:
        {"": plans.show, "preview": plans.preview, "approved": plans.show_approved}[step](desk)


def _period_in(desk: Desk, words: str) -> tuple[datetime | None, datetime]:
    """`1800 to 0600`, whose end is read from its start, or `until 0600`."""
    parts, zone = words.split(), desk.profile.time_zone
    for at in range(min(len(parts), 6)):
        if end := vocabulary("words.time", ["until"]).take(" ".join(parts[at:])):
            since = _start_in(desk, " ".join(parts[:at]))
            until = TIME.read(desk, end[1])
            if since and until and until <= since:
                until = read_time(end[1], since, zone, False)
            if until and (since or not at):
                return since, until
    raise _unread(Phrase("unread.time", text=words[:40]))


def _start_in(desk: Desk, words: str) -> datetime | None:
    """A period may have begun already, so a time with no date means the nearest one, past or future."""
    words = taken[1] if (taken := vocabulary("words.tag", ["sender"]).take(words)) else words
    readings = (read_time(words, desk.now, desk.profile.time_zone, past) for past in (False, True))
    return min(filter(None, readings), key=lambda moment: abs(moment - desk.now), default=None)


def _unread(why: Phrase) -> Refusal:
    return Refusal("unread.usage", why=why, usage=Phrase("usage.plan"))


def has_priority(desk: Desk, answers: Answers) -> None:
    if "priority" in answers or not drafts.content_of(desk, plans.PLAN).get("priorities"):
        plans.require_priority(desk, answers.get("priority", "1"))


def attend(desk: Desk, ref: str = "") -> None:
    meetings.attend(desk, steps.of_kind(desk, ref, Meeting) if ref else meetings.require_current(desk))


def may_act(desk: Desk, answers: Answers) -> None:
    meetings.require_current(desk)
    if "to" in answers:
        authority.require_may_task(desk, answers["to"])


COMMANDS = (
    Command(
        "plan",
        plan,
        draft_grammar.fields(plans.PLAN, ("preview", "approved", "new", "period", "drop")),
        check=draft_grammar.may_write(plans.PLAN),
        by_sms=BySms.BELIEVED_ALONE,
    ),
    Command("priority", plans.add_priority, (rest("words"),), needs=plans.PLAN.permission),
    Command(
        "tasking",
        plans.add_tasking,
        (
            leading("priority", PriorityReader()),
            leading("to", PARTY),
            rest("words"),
            trailing("due_at", TIME),
        ),
        needs=plans.PLAN.permission,
        check=has_priority,
    ),
    Command("meeting", meetings.call, (rest("about", required=False),), needs=meetings.PERMISSION),
    Command("attend", attend, (leading("ref", REFERENCE, required=False),), by_sms=BySms.PERSONAL),
    Command("decision", meetings.record_decision, (rest("text"),), needs=meetings.PERMISSION),
    Command(
        "action",
        meetings.assign_action,
        (
            leading("precedence", PRECEDENCE, required=False),
            leading("to", ASSIGNEE),
            rest("text"),
            trailing("due_at", TIME),
        ),
        needs=authority.TASKING,
        check=may_act,
    ),
)
