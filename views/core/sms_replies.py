"""What a text message offers in place of buttons: the words to type, or numbered choices."""

import re

from eoc.chats import sms_choices
from eoc.core import danger_marks, sms_codes
from eoc.work.kinds import Report, Task
from views.core.page import Page
from views.core.post import Button, Post

# These commands can still be typed, but are not offered, to keep texts short.
_LESSER = {
    "maketask",
    "close",
    "route",
    "passup",
    "deadline",
    "reassign",
    "match",
    "grounds",
    "tick",
    "untick",
}
_FORM_CONTROL = re.compile(r"[0-9]+!(.+)")
_MARK = re.compile(r"^[^\w\s+(]\ufe0f? ")


def how_to_answer(page: Page, post: Post) -> str:
    buttons, record = [button for row in post.buttons for button in row], page.notice.record
    commands = set(map(_command, buttons))
    if record and page.reader and "approve" in commands:
        about = f"{record.ref} {sms_codes.for_decision(page.desk, record, page.reader)}"
        return page.say("sms.decide", yes=typed(page, "approve", about), no=typed(page, "reject", about))
    if record and "ack" in commands:
        has_just_answered = page.notice.view == "event" and page.notice.says.values.get("by") == (
            page.reader and page.reader.name
        )
        return "" if has_just_answered else page.say("sms.reply", words=typed(page, "ack", record.ref))
    if record and record.kind == Task.letter and "done" in commands:
        return page.say("sms.when-done", words=typed(page, "done", record.ref))
    if record and page.notice.buttons and "done" in commands:
        return page.say("sms.to-close", words=typed(page, "done", record.ref))
    if record and page.notice.view == "reminder" and commands & {"reassign", "done"}:
        step = "reassign" if "reassign" in commands else "done"
        return page.say(f"sms.to-{step}", words=typed(page, step, record.ref))
    if record and "lower" in commands:
        return page.say("sms.to-lower", words=typed(page, "lower", record.ref))
    offered = [button for button in buttons if _is_worth_a_number(page, button)]
    return "\n".join(filter(None, (_numbered(page, offered), _form_words(page, buttons))))


def typed(page: Page, command: str, ref: str) -> str:
    """`ACK M12`, under the command's name in the reader's language."""
    try:
        names = page.say(f"name.{command}")
    except KeyError:  # Not a command: a person's words only looked like a link.
        return f"/{command}_{ref}"
    return f"{names.partition(',')[0].upper()} {ref}"


def _is_worth_a_number(page: Page, button: Button) -> bool:
    command, record = _command(button), page.notice.record
    if sms_choices.words_needed_for(page.desk, button.data):
        return False
    if command == "raise" and record:
        return record.status == Report.Status.UNCONFIRMED or danger_marks.of(record) is not None
    is_delay = command == "coming" and " in " in button.data
    return command not in _LESSER and not is_delay and not _FORM_CONTROL.fullmatch(button.data)


def _numbered(page: Page, buttons: list[Button]) -> str:
    numbers = sms_choices.offer(page.desk, page.chat, [button.data for button in buttons])
    listed = [f"{n} {_MARK.sub('', button.label)}" for n, button in zip(numbers, buttons, strict=True)]
    return "\n".join([page.say("sms.choose"), *listed]) if listed else ""


def _form_words(page: Page, buttons: list[Button]) -> str:
    """Mention only "skip". A form's review already lists its own control words."""
    controls = {found[1] for button in buttons if (found := _FORM_CONTROL.fullmatch(button.data))}
    return page.say("sms.may-skip") if "skip" in controls else ""


def _command(button: Button) -> str:
    return button.data.partition(" ")[0].removeprefix("/")
