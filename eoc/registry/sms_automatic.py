"""Texts that no person typed. They are kept, and are not reports. Each is answered at most once."""

from datetime import timedelta

from sqlmodel import select

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.registry import my_work, steps
from eoc.work import unfiled_words
from locales.phone_wording import words_of
from locales.phrase import Phrase
from storage.tables import Outbound

SET_ASIDE_AS = "automatic"
_TOLD_ONCE_IN = timedelta(hours=12)
_MOST_TOLD, _AT_A_TIME = 3, timedelta(minutes=10)


def hear_reaction(desk: Desk, ref: str) -> None:
    """Say that a reaction is not an answer. Phones word a "no" reaction much like a "yes", so none counts."""
    waiting = my_work.by(desk, desk.actor).work.records if desk.member else ()
    record = next((one for one in waiting if one.ref == ref), None)
    if not record or not (steps.awaits_acknowledgement(record) or steps.is_waiting(record)):
        return
    says = Phrase("sms.reaction-is-no-answer", ref=ref)
    told = select(Outbound.id).where(
        Outbound.ref == ref, Outbound.chat == desk.origin.chat, Outbound.says == says
    )
    if desk.session.exec(told).first() is None:
        notices.answer(desk, Notice(says, record, view="prompt"))


def hear_reply(desk: Desk, words: str) -> None:
    """The bot only guesses that the reply is automatic, so the sender can still have it filed."""
    if desk.member and _is_news(desk, f"automatic {desk.origin.chat}", words):
        notices.answer(desk, Notice(Phrase("sms.looks-automatic"), buttons=unfiled_words.offer(desk, words)))


def hear_carrier(desk: Desk, sender: str, words: str) -> None:
    """Pass a carrier's text to the operator, because it may say that the credit is running out."""
    if _is_news(desk, "carrier notices", words):
        with desk.outside_any_exercise():
            notices.alert_operator(desk, Phrase("sms.from-the-carrier", sender=sender), words)


def _is_news(desk: Desk, fact: str, text: str) -> bool:
    """Limits how often the bot responds, because each response may cause another automatic text."""
    told = {words: at for words, at in desk.recall(fact, {}).items() if desk.now - at < _TOLD_ONCE_IN}
    lately = sum(desk.now - at < _AT_A_TIME for at in told.values())
    if (words := words_of(text)) in told or lately >= _MOST_TOLD:
        return False
    desk.remember(fact, told | {words: desk.now})
    return True
