"""Forwarded and quoted text. It is treated as news, never as a command."""

from dataclasses import replace

from eoc.core import danger, records
from eoc.core.addresses import is_group
from eoc.core.desk import Desk
from eoc.people import hidden_codes
from eoc.registry import later_danger
from eoc.warnings.kinds import OfficialWarning
from eoc.work import attachments, forwards, messages
from handlers.command import grammar
from handlers.command import running as commands
from handlers.forms.form import DESCRIPTION, Form
from handlers.hearing import bulletins, free_text, reply_words, split_messages
from handlers.incoming import Incoming, Quotation
from locales.phrase import Refusal


def hear_forward(desk: Desk, forward: Incoming) -> None:
    is_overheard = free_text.is_overheard(desk, forward.chat)
    if desk.origin.chat == forward.chat and (form := commands.open_form(desk)) and _awaits_words(form):
        _file_for(desk, form, Quotation(author=forward.author, text=forward.text, files=forward.files))
    elif not is_group(forward.chat) or (is_overheard and free_text.is_a_cry_for_help(desk, forward.text)):
        precedence = free_text.urgency_of(desk, forward.text)
        free_text.file(desk, forward.text, forward.files, precedence, forwarded=True)
    elif split_messages.command_in(forward):
        raise Refusal("refused.forwarded")
    elif is_overheard:
        bulletins.suspect(desk, forward.text, forwarded=True)
        bulletins.look_into(desk, forward.files)


def keep_quotation(desk: Desk, item: Incoming) -> None:
    """After a message is handled, add the text that it quotes to the same record or form."""
    if not (quoted := item.quoted) or not (quoted.text or quoted.files):
        return
    quoted = quoted.model_copy(update={"text": hidden_codes.blanked(desk, quoted.text)})
    words = forwards.attributed(desk, "forward.quoted", quoted.author, quoted.text)
    record, form = records.get(desk, desk.touched) if desk.touched else None, commands.open_form(desk)
    is_heard = not is_group(item.chat) or free_text.is_overheard(desk, item.chat)
    if record and _bears_on(desk, item, quoted, record.ref):
        forwards.add(desk, record, words)
        attachments.attach(desk, record, quoted.files)
        later_danger.heed(desk, record, "" if quoted.is_the_bots else quoted.text)
    elif record or quoted.is_the_bots:
        return
    elif form and _awaits_words(form) and split_messages.command_in(item) is form.command:
        _file_for(desk, form, quoted)
    elif form and form.dialogue.source == desk.origin.source:
        form.extend(form.answers[DESCRIPTION], f"\n\n{words}", quoted.files)
    elif quoted.is_chosen and is_heard and danger.signs_in(desk.profile, quoted.text):
        free_text.file(desk, f"{item.text}\n\n{words}", (*item.files, *quoted.files))


def _bears_on(desk: Desk, item: Incoming, quoted: Quotation, ref: str) -> bool:
    """Should the quotation be kept? Not for an "ok", and for a plain reply only on a new record."""
    is_new = ref in desk.made and not ref.startswith(OfficialWarning.letter)
    if not quoted.is_chosen:
        return is_new and not desk.origin.about
    spoken = grammar.split_command(item.text)
    return is_new or not quoted.is_the_bots or reply_words.has_own_words(spoken[1] if spoken else item.text)


def _awaits_words(form: Form) -> bool:
    return form.command.action is messages.file and not form.answers.get(DESCRIPTION)


def _file_for(desk: Desk, form: Form, words: Quotation) -> None:
    """File the words for an open report form at once, because a form cannot store who wrote them."""
    form.close()
    with desk.scope(origin=replace(desk.origin, forward=words.author)):
        given = {name: value for name, value in form.answers.items() if value is not None}
        if (named := free_text.urgency_of(desk, words.text)) is not None:
            given["precedence"] = min(named, given.get("precedence", named))
        record = messages.file(desk, words.text.strip(), **given, confirmed="precedence" in given)
        attachments.attach(desk, record, [*form.files(), *words.files])
