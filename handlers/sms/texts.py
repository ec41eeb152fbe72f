"""Reading a text message: a code, a numbered choice, a command with no slash, or plain words."""

import re
from dataclasses import replace

from eoc.chats import sms_choices
from eoc.core import open_questions, records, sms_codes
from eoc.core.desk import Desk
from eoc.people import hidden_codes
from eoc.registry import decisions, later_danger
from handlers import command_table
from handlers.command import confirming, grammar
from handlers.command import running as commands
from handlers.hearing import reply_words
from handlers.incoming import Incoming
from handlers.sms import guessing, orders
from locales.catalogue import vocabulary
from locales.phrase import Refusal

_CODE = re.compile(r"(?<![\w,.:/-])[0-9]{4}(?![\w/-]|[,.:]\w)")


def as_chat(desk: Desk, text: Incoming) -> Incoming | None:
    """Convert the text to the matching chat message. None if it has already been handled."""
    words = text.text.strip()
    if _confirms(desk, words) or _decides(desk, words):
        return None
    if desk.origin.typed.strip() == hidden_codes.BLANK:
        ref = sms_codes.record_of(desk, words)
        raise sms_codes.how_to_decide(desk, records.get(desk, ref)) if ref else Refusal("sms.code-expired")
    text = text.model_copy(update={"text": desk.origin.typed})
    words = text.text.strip()
    form, question = commands.open_form(desk), open_questions.put_to_actor(desk)
    asked = form.command.field(form.dialogue.asking) if form and form.dialogue.asking else None
    # An answer to a form's question is not a command, and can pick only that form's numbered choices.
    is_answer = asked is not None and asked.reader.read(desk, words) is not None
    data = sms_choices.picked(desk, text.chat, words, since=question.at if question and not form else None)
    if data and (not is_answer or (form and data.startswith(f"{form.dialogue.number}="))):
        if sms_choices.words_needed_for(desk, data):
            raise Refusal("sms.number-not-enough", words=data)
        return text.model_copy(update={"kind": "tapped", "text": data})
    if not grammar.split_command(words) and guessing.is_command(desk, words, only_if_plain=is_answer):
        return text.model_copy(update={"text": f"/{words}"})
    return text


def _confirms(desk: Desk, words: str) -> bool:
    """Handle `4821` or `yes 4821`, when a command is waiting for a code."""
    found = _CODE.search(words)
    beside = _CODE.sub("", words, 1).strip(" /.,!") if found else ""
    is_code = found and (not beside or vocabulary("words.sms", ["confirm"]).get(beside))
    if not found or not is_code or not orders.waits_for(desk, found[0]):
        return False
    if order := orders.release(desk, found[0]):
        with desk.scope(origin=replace(desk.origin, confirmed=True)):
            confirming.carry_out(desk, order)
    return True


def _takes_it_back(decision: str, note: str) -> bool:
    """Does the note cancel the decision, as "no wait" or the opposite word does? A condition does not."""
    named = {command.name for word in note.split() if (command := command_table.named(word))}
    is_hesitation = decision == "approve" and vocabulary("words.sms", ["hesitation"]).get(note)
    return bool(is_hesitation or named & (set(reply_words.DECISIONS) - {decision}))


def _decides(desk: Desk, words: str) -> bool:
    """Handle `yes R3 4821`, in any order. Only "reject" and "approve" may be followed by a note."""
    refs, code = reply_words.references_in(words[:60], spaced=True), _CODE.search(words[:60])
    if not refs or not code:
        return False
    rest = " ".join(_CODE.sub("", words, 1).lstrip("/").split())
    spoken = grammar.split_command(f"/{rest}")
    command = command_table.named(spoken[0]) if spoken else None
    decision, note = reply_words.meaning(rest, reply_words.DECISIONS, refs[0]), ""
    if not decision and spoken and command and command.name in reply_words.DECISIONS and "?" not in rest:
        answers = grammar.read_line(desk, command, spoken[1]).answers
        decision, note = command.name if answers.get("ref") == refs[0] else None, answers.get("note", "")
    if not decision or _takes_it_back(decision, note):
        return False
    if not decisions.is_decidable(desk, record := records.get(desk, refs[0])):
        return False
    if sms_codes.matches(desk, code[0], sms_codes.for_decision(desk, record, desk.actor)):
        with desk.scope(origin=replace(desk.origin, confirmed=True, coded_version=record.version)):
            note = hidden_codes.blanked(desk, note)
            decisions.decide(desk, record.ref, decision == "approve", note)
            later_danger.heed(desk, record, note)
    return True
