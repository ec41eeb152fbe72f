"""Reading a text message: a code, a numbered choice, a command with no slash, or plain words."""

import re
from dataclasses import replace

from neoc_bot.eoc import approvals, authority, moves, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.sms import choices, codes
from neoc_bot.handlers import commands, forms, grammar, reply_words, table
from neoc_bot.handlers.attempts import attempt
from neoc_bot.handlers.command import Command
from neoc_bot.handlers.incoming import Incoming
from neoc_bot.handlers.readers import TEXT
from neoc_bot.handlers.sms import trust
from neoc_bot.locales.catalogue import vocabulary
from neoc_bot.locales.phrase import Refusal

_CODE = re.compile(r"(?<![\w,.:/-])[0-9]{4}(?![\w/-]|[,.:]\w)")
_NO_WORD_AT_ALL = "zqxj"


def as_chat(desk: Desk, text: Incoming) -> Incoming | None:
    """The same thing as it would be said in chat; or None if it carried a code, and has been dealt with."""
    words = text.text.strip()
    if _confirms(desk, words) or _decides(desk, words):
        return None
    form = commands.open_form(desk)
    asked = form.command.field(form.dialogue.asking) if form and form.dialogue.asking else None
    # A figure that a form asked for is no choice but its own, and its answer is not a command.
    is_answer = asked is not None and asked.reader.read(desk, words) is not None
    data = choices.picked(desk, text.chat, words)
    if data and (not is_answer or (form and data.startswith(f"{form.dialogue.number}="))):
        return text.model_copy(update={"kind": "tapped", "text": data})
    if not grammar.split_command(words) and _is_command(desk, words, only_if_plain=is_answer):
        return text.model_copy(update={"text": f"/{words}"})
    return text


def _confirms(desk: Desk, words: str) -> bool:
    """`4821`, or `yes 4821`, when a command is waiting for one."""
    found = _CODE.search(words)
    beside = _CODE.sub("", words, 1).strip(" /.,!") if found else ""
    is_code = found and (not beside or vocabulary("words.sms", ["confirm"]).get(beside))
    waiting = desk.recall(trust.fact(desk)) if is_code else None
    if not found or not waiting:
        return False
    if waiting["until"] < desk.now:
        if found[0] != waiting["code"]:
            return False
        raise Refusal("sms.code-expired")
    if codes.matches(desk, found[0], waiting["code"]):
        desk.remember(trust.fact(desk), None)
        desk.origin = replace(desk.origin, confirmed=True)
        command, answers = forms.restored(desk, table.COMMANDS[waiting["command"]], waiting["answers"])
        attempt(desk, lambda: forms.perform(desk, command, answers))
    return True


def _decides(desk: Desk, words: str) -> bool:
    """`yes R3 4821`, in any order. Only "reject" and "approve" may go on with words of their own."""
    refs, code = reply_words.references_in(words[:60], spaced=True), _CODE.search(words[:60])
    if not refs or not code:
        return False
    rest = " ".join(_CODE.sub("", words, 1).lstrip("/").split())
    spoken = grammar.split_command(f"/{rest}")
    command = table.named(spoken[0]) if spoken else None
    decision, note = reply_words.meaning(rest, reply_words.DECISIONS, refs[0]), ""
    if not decision and spoken and command and command.name in trust.DECIDING and "?" not in rest:
        answers = grammar.read_line(desk, command, spoken[1]).answers
        decision, note = command.name if answers.get("ref") == refs[0] else None, answers.get("note", "")
    if not decision or not approvals.of_record(desk, record := records.get(desk, refs[0])):
        return False
    if codes.matches(desk, code[0], codes.for_decision(desk, record, desk.actor)):
        desk.origin = replace(desk.origin, confirmed=True)
        moves.decide(desk, record.ref, decision == "approve", note)
    return True


def _is_command(desk: Desk, words: str, *, only_if_plain: bool) -> bool:
    """ "ACK T7" is one. "Help we need water" and "Log across the road" are reports."""
    spoken = grammar.split_command(f"/{words}")
    command = table.named(spoken[0]) if spoken else None
    if not spoken or not command:
        return False
    if not spoken[1]:
        return not only_if_plain or command.name == "cancel"
    # Capitals that the rest of the text does not have are as good as a slash.
    marked = spoken[0].isupper() and not spoken[1].isupper() and command.name != "help"
    if marked or (command.salvaged and not only_if_plain):
        return True
    allowed = not command.needs or authority.may(desk, desk.actor, command.needs)
    return allowed and _fits(desk, command, spoken[1])


def _fits(desk: Desk, command: Command, words: str) -> bool:
    """The words are all that it needs, and include something that ordinary words would not be."""
    try:
        reading = grammar.read_line(desk, command, words)
    except Refusal:
        return False
    answers, fields = reading.answers, command.unfold(desk, command, reading.answers).fields
    if command.read:
        return not reading.guided and not reading.complaints and bool(re.search(r"[0-9=]", words))
    lacking = [field for field in fields if field.is_required(answers) and field.name not in answers]
    telling = [
        field
        for field in fields
        if field.name in answers
        and field.reader is not TEXT
        and field.reader.read(desk, _NO_WORD_AT_ALL) is None
    ]
    names_record = any(field.name == "ref" for field in telling)
    return not reading.unplaced and not reading.complaints and bool(telling) and (names_record or not lacking)
