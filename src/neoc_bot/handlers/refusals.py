"""Answering what cannot be done, without losing the words that came with it."""

import re

from neoc_bot.eoc import notices, unfiled
from neoc_bot.eoc.addresses import SMS
from neoc_bot.eoc.desk import Desk
from neoc_bot.handlers import free_text, grammar, reply_words, table
from neoc_bot.handlers.sms import trust
from neoc_bot.locales.phrase import Phrase

_WORDS_IN_AN_INVITATION = 2
_CODE = re.compile(r"\b[0-9]{4}\b")


def answer(desk: Desk, why: Phrase) -> None:
    """Whatever the refused message had done has been undone."""
    text = desk.origin.typed.strip()
    if desk.member is None or desk.origin.tapped or not desk.origin.chat:
        notices.answer(desk, why)
        return
    by_sms, is_guess = desk.origin.channel == SMS, not grammar.split_command(text)
    spoken = grammar.split_command(f"/{text}" if by_sms and is_guess else text)
    command = table.named(spoken[0]) if spoken else None
    if spoken and command:
        may_be_a_code = command.name == "start" and len(spoken[1].split()) <= _WORDS_IN_AN_INVITATION
        has_words = not may_be_a_code and grammar.has_own_words(desk, command, spoken[1])
        text = _CODE.sub("", text, 1) if by_sms and command.name in trust.DECIDING else text
    else:
        has_words = reply_words.has_own_words(text)
    if has_words and by_sms and is_guess:
        notices.answer(desk, why)
        free_text.hear_news(desk, text)
    else:
        unfiled.answer_and_keep(desk, why, text if has_words else "")
