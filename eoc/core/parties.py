"""Whom work or news is for: a unit, a seat, one person, or an audience of groups."""

from collections.abc import Iterable
from typing import Self


class Party(str):
    """Stored as it reads: `unit:logistics`, `seat:manager@logistics`, `person:12`, `audience:imt`."""

    __slots__ = ()

    @classmethod
    def unit(cls, unit: str) -> Self:
        return cls(f"unit:{unit}")

    @classmethod
    def seat(cls, seat: str) -> Self:
        return cls(f"seat:{seat}")

    @classmethod
    def person(cls, person_id: int | None) -> Self:
        """With no id, the party is nobody, such as the author of a record that the bot made."""
        return cls(f"person:{person_id or 0}")

    @property
    def kind(self) -> str:
        return self.partition(":")[0]

    @property
    def key(self) -> str:
        return self.partition(":")[2]


IMT = Party("audience:imt")
ALL = Party("audience:all")


def several(parties: Iterable[Party]) -> Party:
    """Several parties as one, so that they can share a rung of a chase."""
    return Party(f"several:{','.join(parties)}")


def parts_of(party: Party) -> list[Party]:
    return list(map(Party, party.key.split(","))) if party.kind == "several" else [party]


def groups_of(party: Party) -> Party:
    """A party that reaches only this party's linked groups, never its people in private."""
    return Party(f"groups:{party}")
