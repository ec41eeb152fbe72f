"""Who takes an approved notice to the public, and how its CAP file describes it."""

from typing import Annotated, Literal

from pydantic import StringConstraints

from eoc.profile.parts import Section

Category = Literal[
    "Geo",
    "Met",
    "Safety",
    "Security",
    "Rescue",
    "Fire",
    "Health",
    "Env",
    "Transport",
    "Infra",
    "CBRNE",
    "Other",
]


class PublicNotices(Section, frozen=True):
    copies_to: tuple[str, ...] = ()
    """The units that get the texts and the CAP file, in addition to the drafter."""
    sender: Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9@._:/-]+$")] = "neoc"
    """The centre's name in CAP, which allows no space or comma in it."""
    categories: dict[str, Category] = {}
    """The CAP category for each hazard. Any other notice gets Safety."""
