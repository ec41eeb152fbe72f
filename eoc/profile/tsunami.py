"""The warning agency's tsunami procedure: its products, and the table that chooses among them."""

from typing import Literal, Self

from pydantic import model_validator

from eoc.profile.parts import Named, Section

Measure = Literal["magnitude", "depth", "distance", "height", "hours"]
"""Depth and distance from the coast are in kilometres; the wave's height is in metres."""


class Span(Section, frozen=True):
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None

    def holds(self, value: float) -> bool:
        return (
            (self.at_least is None or value >= self.at_least)
            and (self.below is None or value < self.below)
            and (self.at_most is None or value <= self.at_most)
        )

    @property
    def edges(self) -> list[float]:
        return [edge for edge in (self.at_least, self.below, self.at_most) if edge is not None]


class Cancellation(Section, frozen=True):
    template: int
    below: float
    """Cancelling is allowed once sea-level gauges show a wave lower than this."""


class Product(Named, frozen=True):
    template: int
    audience: Named
    action: Named
    level: str
    """The warning level used to relay a bulletin that needs this product."""
    reassures: bool = False
    """The product reassures people, so it is never advised while an earlier row might apply."""
    cancellation: Cancellation | None = None


class Row(Section, frozen=True):
    product: str = ""
    hole: Named | None = None
    """Given instead of `product`: describes a case that the procedure does not cover."""
    when: dict[Measure, Span] = {}
    sign: Literal["felt", "volcanic"] | None = None
    assumes: tuple[Measure, ...] = ()
    """The measures that are assumed to match when they are not known."""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if bool(self.product) == bool(self.hole) or not (self.when or self.sign):
            raise ValueError("give a row `when` or `sign`, and either `product` or `hole`")
        return self


class Tsunami(Section, frozen=True):
    products: dict[str, Product]
    rows: dict[str, Row]
    order: tuple[str, ...]
    """The rows, most protective first. The first that fits applies."""
    close_within: dict[Measure, float] = {}
    """How near a threshold a first estimate must be for the advice to say that it may be revised."""

    @model_validator(mode="after")
    def _names_only_what_exists(self) -> Self:
        if odd := sorted(set(self.order) ^ set(self.rows)):
            raise ValueError(f"'{odd[0]}' must be both in `order` and in [tsunami.rows]")
        for key, row in self.rows.items():
            if row.product and row.product not in self.products:
                raise ValueError(f"rows.{key}: add '{row.product}' to [tsunami.products]")
        return self
