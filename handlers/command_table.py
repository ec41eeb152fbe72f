"""Every command, by topic. Dispatch, `/help`, Telegram's menu and the manual's check all read this."""

from eoc.core import authority, danger, notices, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.work import messages, unfiled_words
from handlers.command.model import BySms, Command, leading, rest
from handlers.forms.form import Form
from handlers.forms.questions import in_rows
from handlers.readers.basic import YES_OR_NO
from handlers.topics import (
    activation,
    approvals,
    boards,
    checklists,
    daily_cycle,
    exports,
    imports,
    liaison,
    lookups,
    people,
    places,
    plans,
    public_notices,
    review,
    sitreps,
    staffing,
    tasks,
    tsunami,
    wall,
    warnings,
    web,
)
from handlers.topics import messages as reports
from handlers.topics.messages import NUMBER
from locales.catalogue import from_catalogues, vocabulary, words
from locales.folding import Vocabulary, squash
from locales.phrase import Phrase
from locales.wording import Wording
from storage.tables import Dialogue

_IN_THE_MENU = (
    "report",
    "request",
    "task",
    "mine",
    "ack",
    "done",
    "status",
    "tasks",
    "show",
    "digest",
    "language",
    "help",
    "cancel",
)


def show_help(desk: Desk, about: str = "") -> None:
    """Short by default: the commands that this person's role uses most, and a button for each topic."""
    usable = {
        topic: [c.name for c in listed if not c.needs or authority.may(desk, desk.actor, c.needs)]
        for topic, listed in TOPICS.items()
    }
    if topic := vocabulary("words.topic", TOPICS).get(about):
        notice = Notice(
            Phrase("help.topic", topic=Phrase(f"topic.{topic}"), commands=usable[topic]), view="help"
        )
    elif command := named(about.lstrip("/")):
        notice = Notice(Phrase("help.topic", topic=f"/{command.name}", commands=[command.name]), view="help")
    else:
        often = desk.profile.roles[desk.actor.seats[0].role].often
        topics = [(Phrase(f"topic.{topic}"), f"/help {topic}") for topic, names in usable.items() if names]
        says = Phrase("help.title", commands=[name for name in often if name in COMMANDS])
        notice = Notice(says, view="help", buttons=in_rows(topics))
        _pass_on(desk, about)
    notices.answer(desk, notice)


def has_help_on(about: str) -> bool:
    return bool(vocabulary("words.topic", TOPICS).get(about) or named(about.lstrip("/")))


def _pass_on(desk: Desk, about: str) -> None:
    """File the words as a report: `/tokoni` (help) may be a call for rescue, followed by the place."""
    shown_records = not is_group(desk.origin.chat) or desk.directory.group_at(desk.origin.chat)
    if (len(about.split()) > 1 or danger.signs_in(desk.profile, about)) and shown_records:
        messages.file(desk, about, confirmed=False)


def confirm(desk: Desk, number: str, reply: str = "yes") -> None:
    from handlers.command import confirming  # Imported here: it imports this module.

    confirming.answer(desk, int(number), is_yes=reply == "yes")


def cancel(desk: Desk, about: str = "") -> None:
    """Cancel the open form. `/cancel T7` probably means `/withdraw`, so it leaves the form open."""
    dialogue = desk.session.get(Dialogue, (desk.origin.chat, desk.actor.id))
    if records.reference_pattern().match(about):
        words = desk.origin.typed if len(about.split()) > 1 else ""
        unfiled_words.answer_and_keep(desk, Phrase("form.not-a-record"), words)
    elif dialogue:
        Form(desk, COMMANDS[dialogue.command], dialogue).control("cancel")
    else:
        unfiled_words.answer_and_keep(desk, Phrase("form.none-open"), desk.origin.typed if about else "")


TOPICS: dict[str, tuple[Command, ...]] = {
    "reports": reports.COMMANDS,
    "tasks": tasks.COMMANDS,
    "approvals": approvals.COMMANDS,
    "liaison": liaison.COMMANDS,
    "activation": (*activation.COMMANDS, *checklists.COMMANDS),
    "warnings": (*warnings.COMMANDS, *tsunami.COMMANDS, *public_notices.COMMANDS),
    "staffing": staffing.COMMANDS,
    "plans": plans.COMMANDS,
    "picture": (*boards.COMMANDS, *places.COMMANDS, *sitreps.COMMANDS),
    "papers": (*review.COMMANDS, *exports.COMMANDS, *imports.COMMANDS),
    "cycle": daily_cycle.COMMANDS,
    "lookups": (
        *lookups.COMMANDS,
        Command(
            "help",
            show_help,
            (rest("about", required=False),),
            in_unlinked_groups=True,
            by_sms=BySms.PERSONAL,
        ),
        Command(
            "confirm",
            confirm,
            (leading("number", NUMBER), leading("reply", YES_OR_NO, required=False)),
            by_sms=BySms.PERSONAL,
        ),
        Command(
            "cancel", cancel, (rest("about", required=False),), in_unlinked_groups=True, by_sms=BySms.PERSONAL
        ),
    ),
    "people": people.COMMANDS,
    "network": (*web.COMMANDS, *wall.COMMANDS),
}

COMMANDS = {command.name: command for listed in TOPICS.values() for command in listed}


def named(name: str) -> Command | None:
    found = _names().get(name)
    return found[1] if found else None


def nearest(name: str) -> tuple[str, Command] | None:
    """The spelling that a mistyped name is closest to, and its command."""
    return _names().nearest(name)


def menu(wording: Wording) -> list[tuple[str, str]]:
    """The everyday commands, under their English names and then under each other name."""
    names = [(squash(word), name) for name in _IN_THE_MENU for word in words(f"name.{name}")]
    names.sort(key=lambda pair: pair[0] != pair[1])
    return [(typed, wording.inline(Phrase(f"help.{name}"))[:256]) for typed, name in names]


@from_catalogues
def _names() -> Vocabulary[tuple[str, Command]]:
    return Vocabulary((word, (word, c)) for c in COMMANDS.values() for word in words(f"name.{c.name}"))
