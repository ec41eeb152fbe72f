"""Reading amounts of money, and the recipient of an outgoing message."""

import re

from eoc.core import money
from eoc.core.desk import Desk
from eoc.core.parties import Party
from eoc.work import outgoing
from handlers.readers.basic import Reader, Taken
from handlers.readers.parties import AUDIENCE, PartyReader
from locales.catalogue import vocabulary
from locales.phrase import Phrase

_NAME = re.compile(r"[\"“]\s*(?P<quoted>[^\"”\s][^\"”]*)[\"”][:,]?\s*|(?P<word>[^\s\"“]+?)[:,]?(?:\s+|$)")
_FILLER = re.compile(r"(?P<word>[^\s:]+)[\s:]+")


class MoneyReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        return money.take(desk.profile.paperwork.currency, text)

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.money", text=text, example=self.show(desk, 120050))

    def show(self, desk: Desk, value: int) -> str:
        return money.show(desk.profile.paperwork.currency, value)


class RecipientReader(PartyReader):
    """A Party of the centre, or else an outside name, which is one word or in quotes."""

    def take(self, desk: Desk, text: str) -> Taken:
        if (filler := _FILLER.match(text)) and vocabulary("words.tag", ["to"]).get(filler["word"]):
            text = text[filler.end() :]
        if not (found := _NAME.match(text)):
            return None
        if found["quoted"]:
            return self._named(desk, found["quoted"].strip()), text[found.end() :]
        return self._insider(desk, text) or (outgoing.outsider(found["word"]), text[found.end() :])

    def read(self, desk: Desk, text: str) -> Party | None:
        """As the answer to a question, a name of several words needs no quotes."""
        name = text.strip().strip('"“”').strip()
        return self._named(desk, name) if name else None

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return Phrase("unread.recipient", text=text)

    def show(self, desk: Desk, value: Party) -> object:
        return outgoing.name_of(desk, value)

    def _insider(self, desk: Desk, text: str) -> Taken:
        return super().take(desk, text) or AUDIENCE.take(desk, text)

    def _named(self, desk: Desk, name: str) -> Party:
        known = self._insider(desk, name)
        return known[0] if known and not known[1] else outgoing.outsider(name)


MONEY = MoneyReader()
RECIPIENT = RecipientReader()
