"""Deciding whether a text with no slash is a command. If that is unclear, the text is filed as a report."""

import re

from eoc.core import authority, danger
from eoc.core.desk import Desk
from handlers import command_table
from handlers.command import grammar
from handlers.command.model import Command, Field, Reading
from handlers.hearing import reply_words
from handlers.readers.basic import TEXT
from locales import sentences
from locales.phrase import Refusal
from storage.tables import Record

_NO_WORD_AT_ALL = "zqxj"
_ENDING = ("done", "close")


def is_command(desk: Desk, text: str, *, only_if_plain: bool) -> bool:
    """True for "ACK T7". "Help we need water" and "Log across the road" are reports.

    `only_if_plain` is for when the text could also answer a form's question.
    """
    spoken = grammar.split_command(f"/{text}")
    command = command_table.named(spoken[0]) if spoken else None
    if not spoken or not command or command.name == "help":
        return bool(spoken and command and _names_a_help_topic(spoken[1]))
    if command.needs and not authority.may(desk, desk.actor, command.needs):
        return False
    (name, words), is_dangerous = spoken, bool(danger.signs_in(desk.profile, text))
    if not words:
        return not is_dangerous and (not only_if_plain or command.name == "cancel")
    # A first word in capitals, when the rest is not, counts almost as a slash.
    is_marked = name.isupper() and not words.isupper()
    takes_any_words = is_marked or (command.salvaged and not only_if_plain)
    if command.name == "report":
        return takes_any_words and not sentences.goes_on(words)
    try:
        reading = grammar.read_line(desk, command, words)
    except Refusal:
        return False
    if command.read:
        return _fills_its_own_grammar(reading, words, is_marked=is_marked, is_dangerous=is_dangerous)
    if "ref" in reading.answers:
        if command.name in _ENDING and reply_words.says_unfinished(reading.answers.get("note", "")):
            return False
        return is_marked or desk.session.get(Record, reading.answers["ref"]) is not None or _is_bare(words)
    telling = _telling(desk, command, reading)
    if not _is_whole(desk, command, reading) or (not telling and _reads_as_a_sentence(words)):
        return False
    if is_dangerous:
        return bool(telling - {"precedence"} or (telling and is_marked))
    return bool(telling) or (takes_any_words and not _takes_a_word_for_a_name(desk, command, reading))


def _names_a_help_topic(words: str) -> bool:
    return bool(words) and command_table.has_help_on(words)


def _is_bare(words: str) -> bool:
    return len(words.split()) == 1


def _reads_as_a_sentence(words: str) -> bool:
    return sentences.goes_on(words) or sentences.is_object(words)


def _fills_its_own_grammar(reading: Reading, words: str, *, is_marked: bool, is_dangerous: bool) -> bool:
    if is_dangerous:
        return "=" in words and not reading.complaints
    if reading.complaints:
        return False
    has_figures = not reading.guided and any(isinstance(value, int) for value in reading.answers.values())
    is_likely = is_marked or (not reading.guided and re.search(r"[0-9=]", words) is not None)
    return has_figures or (is_likely and not _reads_as_a_sentence(words))


def _is_whole(desk: Desk, command: Command, reading: Reading) -> bool:
    answers, fields = reading.answers, command.unfold(desk, command, reading.answers).fields
    is_lacking = any(field.is_required(answers) and field.name not in answers for field in fields)
    return not (is_lacking or reading.unplaced or reading.complaints)


def _telling(desk: Desk, command: Command, reading: Reading) -> set[str]:
    """The answered fields that would not accept just any word, and so suggest a real command."""
    given = _given(desk, command, reading)
    return {field.name for field in given if field.reader.read(desk, _NO_WORD_AT_ALL) is None}


def _takes_a_word_for_a_name(desk: Desk, command: Command, reading: Reading) -> bool:
    """Was an ordinary word read as a name? "SEND water to Kolovai" is not for somebody called Water."""
    shown = (field.reader.show(desk, reading.answers[field.name]) for field in _given(desk, command, reading))
    return any(isinstance(name, str) and name.islower() for name in shown)


def _given(desk: Desk, command: Command, reading: Reading) -> list[Field]:
    fields = command.unfold(desk, command, reading.answers).fields
    return [field for field in fields if field.name in reading.answers and field.reader is not TEXT]
