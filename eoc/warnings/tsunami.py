"""Applying the tsunami table. It only advises: the duty forecaster decides."""

from dataclasses import dataclass, field, replace

from eoc.places.points import Point
from eoc.profile import Profile, names_of
from eoc.profile.tsunami import Measure, Product, Row, Span, Tsunami
from eoc.warnings import coast
from locales.phrase import Phrase, Refusal

POSSIBLE = {
    "magnitude": (0, 10),
    "depth": (0, 800),
    "lat": (-90, 90),
    "lon": (-180, 360),
    "height": (0, 100),
    "hours": (0, 48),
}

Known = dict[Measure, float]


@dataclass(frozen=True)
class Event:
    """What is known so far."""

    magnitude: float | None = None
    depth: float | None = None
    lat: float | None = None
    lon: float | None = None
    height: float | None = None
    hours: float | None = None
    felt: bool = False
    """Violent shaking, for 30 seconds or more."""
    volcanic: bool = False


@dataclass(frozen=True)
class Advice:
    product: Phrase = field(default_factory=lambda: Phrase("tsunami.not-covered"))
    template: int | None = None
    audience: Phrase | None = None
    action: Phrase = field(default_factory=lambda: Phrase("tsunami.ask-forecaster"))
    row: list[Phrase] = field(default_factory=list)
    """The conditions that were met."""
    level: str = ""
    distance: float | None = None
    downgrade: "Advice | None" = None
    notes: list[Phrase] = field(default_factory=list)

    @property
    def facts(self) -> list[tuple[Phrase, object]]:
        rows: list[tuple[Phrase, object]] = [
            (Phrase("tsunami.template"), self.template),
            (Phrase("tsunami.action"), self.action),
            (Phrase("tsunami.audience"), self.audience),
            (Phrase("tsunami.downgrade"), self.downgrade and self.downgrade.product),
            (Phrase("tsunami.row"), self.row),
            (Phrase("tsunami.distance"), None if self.distance is None else f"{self.distance:.0f} km"),
            *((Phrase("tsunami.note"), note) for note in self.notes),
        ]
        return [(label, value) for label, value in rows if value]


def table_of(profile: Profile) -> Tsunami:
    if profile.tsunami is None:
        raise Refusal("tsunami.no-table")
    return profile.tsunami


def consult(event: Event, profile: Profile, cancelling: str | None = None) -> Advice:
    """Which product to issue or, given the name of one in force, whether it may be cancelled."""
    if cancelling is None:
        return advise(event, profile)
    products = table_of(profile).products
    if (key := names_of(products).get(cancelling)) is None:
        raise Refusal("tsunami.no-such-product", text=cancelling[:40], products=list(products))
    return _cancel(products[key], event, profile)


def advise(event: Event, profile: Profile) -> Advice:
    table, known = table_of(profile), _known(event, profile)
    rows = [table.rows[key] for key in table.order]
    rows = [row for row in rows if not row.sign or getattr(event, row.sign)]
    possible = [row for row in rows if not _unmet(row, known)]
    applied = next((row for row in possible if set(_unknown(row, known)) <= set(row.assumes)), None)
    above = possible[: possible.index(applied)] if applied else possible
    # Ignore a row if none of its measures is known, because a wave forecast may come with no earthquake.
    doubt = next((row for row in above if row.product and row.when.keys() & known.keys()), None)
    if applied and applied.product and doubt and table.products[applied.product].reassures:
        applied = None
    advice = _advice_of(applied, table, known)
    notes = [*advice.notes]
    if doubt:
        product = table.products[doubt.product].phrase
        notes.append(Phrase("tsunami.not-ruled-out", product=product, missing=_named(_unknown(doubt, known))))
    if any(_is_close(row, known, table) for row in rows):
        notes.append(Phrase("tsunami.often-revised"))
    return replace(advice, distance=known.get("distance"), notes=notes)


def _cancel(product: Product, event: Event, profile: Profile) -> Advice:
    """Whether a product may be called off, now that gauges have verified the wave's height."""
    known = _known(event, profile)
    if event.height is None:
        raise Refusal("tsunami.height-needed")
    if not (rule := product.cancellation):
        return Advice(notes=[Phrase("tsunami.no-cancellation", product=product.phrase)])
    if event.height >= rule.below:
        kept = Phrase("tsunami.do-not-cancel", product=product.phrase)
        row = [_condition("height", Span(at_least=rule.below))]
        return Advice(kept, None, product.audience.phrase, product.action.phrase, row)
    return Advice(
        Phrase("tsunami.cancellation", product=product.phrase),
        rule.template,
        product.audience.phrase,
        Phrase("tsunami.cancel-or-downgrade"),
        [_condition("height", Span(below=rule.below))],
        distance=known.get("distance"),
        downgrade=advise(Event(height=event.height, hours=event.hours, volcanic=event.volcanic), profile),
        notes=[Phrase("tsunami.currents"), Phrase("tsunami.no-all-clear")],
    )


def _known(event: Event, profile: Profile) -> Known:
    for name, (least, most) in POSSIBLE.items():
        if (value := getattr(event, name)) is not None and not least <= value <= most:
            raise Refusal("tsunami.impossible", name=name, text=f"{value:g}", least=least, most=most)
    distance = None
    if event.lat is not None and event.lon is not None:
        distance = coast.km_from(Point(event.lat, event.lon), profile)
    elif event.lat is not None or event.lon is not None:
        raise Refusal("tsunami.half-a-position")
    given: dict[Measure, float | None] = {
        "magnitude": event.magnitude,
        "depth": event.depth,
        # Rounded, so that the distance shown is the one that was judged.
        "distance": None if distance is None else round(distance),
        "height": event.height,
        "hours": event.hours,
    }
    return {measure: value for measure, value in given.items() if value is not None}


def _unmet(row: Row, known: Known) -> list[Measure]:
    return [
        measure for measure, span in row.when.items() if measure in known and not span.holds(known[measure])
    ]


def _unknown(row: Row, known: Known) -> list[Measure]:
    return [measure for measure in row.when if measure not in known]


def _is_close(row: Row, known: Known, table: Tsunami) -> bool:
    """Could a small revision decide whether this row applies?"""
    close = {
        measure
        for measure in row.when.keys() & known.keys() & table.close_within.keys()
        for edge in row.when[measure].edges
        if round(abs(known[measure] - edge), 6) <= table.close_within[measure]
    }
    return bool(close) and close >= set(_unmet(row, known))


def _advice_of(row: Row | None, table: Tsunami, known: Known) -> Advice:
    if row is None:
        return Advice()
    if row.hole:
        return Advice(notes=[row.hole.phrase])
    met = [Phrase(f"tsunami.sign.{row.sign}")] if row.sign else []
    met += [_condition(measure, span) for measure, span in row.when.items()]
    product, assumed = table.products[row.product], _named(_unknown(row, known))
    return Advice(
        product.phrase,
        product.template,
        product.audience.phrase,
        product.action.phrase,
        met,
        product.level,
        notes=[Phrase("tsunami.assumed", missing=assumed)] if assumed else [],
    )


def _condition(measure: Measure, span: Span) -> Phrase:
    signs = (("≥", span.at_least), ("<", span.below), ("≤", span.at_most))
    limits = " & ".join(f"{sign} {edge:g}" for sign, edge in signs if edge is not None)
    return Phrase(f"tsunami.when.{measure}", limits=limits)


def _named(measures: list[Measure]) -> list[Phrase]:
    return [Phrase(f"tsunami.measure.{measure}") for measure in measures]
