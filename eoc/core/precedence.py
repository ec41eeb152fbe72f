"""How urgent something is, as on the manual's message form."""

from datetime import timedelta
from enum import IntEnum

from locales.phrase import Phrase


class Precedence(IntEnum):
    FLASH = 0
    IMMEDIATE = 1
    PRIORITY = 2
    ROUTINE = 3

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def phrase(self) -> Phrase:
        return Phrase(f"precedence.{self.key}")

    @property
    def urgent(self) -> bool:
        return self <= Precedence.IMMEDIATE


ACKNOWLEDGE_WITHIN = {
    Precedence.FLASH: timedelta(minutes=2),
    Precedence.IMMEDIATE: timedelta(minutes=10),
    Precedence.PRIORITY: timedelta(minutes=30),
    Precedence.ROUTINE: timedelta(hours=2),
}
