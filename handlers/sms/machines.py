"""Recognising texts that a phone or the carrier sent automatically."""

from datetime import timedelta
from functools import partial

from sqlmodel import select

from eoc.chats import sms_sent_words
from eoc.core import danger
from eoc.core.desk import Desk
from eoc.people import hidden_codes
from eoc.registry import sms_automatic
from eoc.work import unknown_senders
from handlers import command_table
from handlers.command import grammar
from handlers.command import running as commands
from handlers.hearing import reply_words
from handlers.incoming import Incoming
from handlers.sms import guessing
from handlers.sms.repeats import AT_ONCE, SOON, Repeats
from locales import phone_wording
from storage.tables import Inbound, Posted, SentText

_MOST_WORDS_IN_A_REACTION = 8
_ANSWERS_COME_WITHIN = timedelta(hours=24)
# People may answer "ok" or "3" several times, but seldom type the same sentence twice.
_SAME_SENTENCE, _SAME_ANSWER, _SAME_BUT_FOR_FIGURES = 2, 6, 10


class Sifted:
    """One incoming text, with any quoted text of the bot's removed."""

    def __init__(self, desk: Desk, text: Incoming) -> None:
        self._desk, self._text = desk, text
        self._row = desk.session.exec(select(Inbound).where(Inbound.key == text.key)).one()
        sent = _quotable(desk, text)
        ours = [one.text for one in sent]
        self._quote = phone_wording.quote_in(text.text, ours)
        self._repeats = Repeats(desk, self._row, partial(_without_quote, ours=ours))
        self.said = text
        """Words beside a quote are a reply to what is quoted."""
        if self._quote:
            self.said = text.model_copy(
                update={"text": self._quote.rest, "reply_to": sent[self._quote.of].message_id}
            )

    def set_aside_if_automatic(self) -> bool:
        desk, number = self._desk, self._text.sender.partition(":")[2]
        words, whole = desk.origin.typed, hidden_codes.blanked(desk, self._text.text)
        if self._is_reaction():
            quoted = desk.session.get(Posted, (self.said.chat, self.said.reply_to))
            sms_automatic.hear_reaction(desk, quoted.refs[0] if quoted and len(quoted.refs) == 1 else "")
        elif _is_from_a_machine(desk, self._text) and self._is_carriers():
            sms_automatic.hear_carrier(desk, number, words)
        elif self._is_worded_as_automatic() or (desk.member and self._behaves_as_automatic()):
            sms_automatic.hear_reply(desk, words)
        else:
            return False
        self._row.error = sms_automatic.SET_ASIDE_AS
        self._row.payload = self._text.model_copy(update={"text": whole}).model_dump_json()
        return True

    @property
    def may_be_a_loop(self) -> bool:
        """Many texts that differ only in numbers are each filed, but not answered: that could loop."""
        is_long_run = self._repeats.times(SOON, whatever_the_figures=True) >= _SAME_BUT_FOR_FIGURES
        return is_long_run and not self._is_an_answer()

    def _is_reaction(self) -> bool:
        if phone_wording.is_reaction(self._text.text):
            return True
        return self._quote is not None and (
            not self._quote.rest or phone_wording.is_reaction_frame(self._quote.rest)
        )

    def _is_carriers(self) -> bool:
        is_about_texts = self._quote is not None or phone_wording.is_carriers_business(self.said.text)
        return is_about_texts and not self._shows_danger()

    def _is_worded_as_automatic(self) -> bool:
        words = self.said.text
        is_worded_so = phone_wording.is_only_an_excuse(words) or (
            phone_wording.is_labelled_automatic(words) and not self._shows_danger()
        )
        since = self._desk.now - _ANSWERS_COME_WITHIN
        ours = select(SentText.id).where(SentText.at > since, SentText.chat == self.said.chat)
        return is_worded_so and self._desk.session.exec(ours).first() is not None

    def _behaves_as_automatic(self) -> bool:
        if self._is_an_answer():
            return self._repeats.in_a_row() >= _SAME_ANSWER and not commands.open_form(self._desk)
        words, is_long_run = self.said.text, self._repeats.times(SOON) >= _SAME_ANSWER
        if (
            danger.is_worrying(self._desk.profile, words)
            or command_table.named(words) is command_table.COMMANDS["help"]
        ):
            return is_long_run
        is_framed = self._quote is not None and self._quote.is_in_marks
        if is_framed and len(words.split()) <= _MOST_WORDS_IN_A_REACTION and phone_wording.is_foreign(words):
            return True  # Most likely a reaction, in a language that is not listed.
        is_echoing = self._repeats.times(AT_ONCE) >= _SAME_SENTENCE and not commands.open_form(self._desk)
        return is_long_run or is_echoing or self._repeats.is_known_to_be_automatic()

    def _is_an_answer(self) -> bool:
        """Is the text a command, a reply word or a number, and not the person's own sentence?"""
        words = self.said.text.strip()
        if not self._desk.member or not reply_words.has_own_words(words) or grammar.split_command(words):
            return True
        return guessing.is_command(self._desk, words, only_if_plain=False)

    def _shows_danger(self) -> bool:
        return bool(danger.signs_in(self._desk.profile, self.said.text))


def own_words(desk: Desk, text: Incoming) -> str:
    return _without_quote(text.text, [one.text for one in _quotable(desk, text)])


def _quotable(desk: Desk, text: Incoming) -> list[sms_sent_words.SentWords]:
    """The sent texts that this one may quote. A carrier may return a text that was sent to anyone."""
    return (
        sms_sent_words.to_anyone(desk)
        if _is_from_a_machine(desk, text)
        else sms_sent_words.to(desk, text.chat)
    )


def _is_from_a_machine(desk: Desk, text: Incoming) -> bool:
    return not desk.member and not unknown_senders.is_phone(text.sender.partition(":")[2])


def _without_quote(text: str, ours: list[str]) -> str:
    quote = phone_wording.quote_in(text, ours)
    return quote.rest if quote else text
