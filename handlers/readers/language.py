"""The languages that a person can choose. Importing a translator's sheet can add one."""

from eoc.core.desk import Desk
from handlers.readers.basic import Choice, OneOf, Reader, Taken
from locales.catalogue import BOTH, languages
from locales.phrase import Phrase


class LanguageReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        return _on_offer().take(desk, text)

    def choices(self, desk: Desk) -> list[Choice]:
        return _on_offer().choices(desk)

    def show(self, desk: Desk, value: str) -> Phrase:
        return _on_offer().show(desk, value)


def _on_offer() -> OneOf:
    return OneOf("language", (*languages(), BOTH))
