"""A bulletin of the Pacific Tsunami Warning Center as a warning: its level, and the figures for its card."""

from datetime import datetime, timedelta

from eoc.profile import Profile
from eoc.warnings import classifying
from eoc.warnings.bulletin import Bulletin, Quake
from eoc.warnings.ptwc import reading as ptwc
from eoc.warnings.ptwc.reading import Reading
from eoc.warnings.tsunami import Advice
from locales.phrase import Phrase

_ISSUER = "Pacific Tsunami Warning Center"
_OLD_AFTER = timedelta(hours=24)


def of(text: str, reading: Reading, profile: Profile, now: datetime) -> Bulletin:
    old_since = reading.issued if reading.issued and now - reading.issued > _OLD_AFTER else None
    advice = ptwc.advice_on(reading, profile, old_since or now)
    facts = _cautions(reading, old_since) + _figures(reading)
    if advice:
        facts += [(Phrase("tsunami.table-advises"), advice.product), *advice.facts]
    hazard = classifying.named_in(profile.warnings.hazards, "tsunami")
    level = _level(profile, reading, advice)
    is_actual, quake = reading.status == "actual", _place_in_series(reading, advice)
    return Bulletin(text, hazard, level, issuer=_ISSUER, facts=facts, actual=is_actual, quake=quake)


def _place_in_series(reading: Reading, advice: Advice | None) -> Quake | None:
    if not (reading.earthquake and reading.earthquake.time and reading.issued):
        return None
    said = (reading.kind, reading.band, reading.listed, reading.earthquake.magnitude, advice and advice.level)
    return Quake(reading.earthquake.time.timestamp(), reading.issued.timestamp(), " ".join(map(str, said)))


def _level(profile: Profile, reading: Reading, advice: Advice | None) -> str:
    """The higher of the table's level and the Center's. If unsure, empty, which counts as most urgent."""
    levels = profile.warnings.levels
    said = (advice.level if advice else "", classifying.named_in(levels, reading.listed or ""))
    level = next((level for level in levels if level in said), "")
    if reading.listed == "threat" and not reading.band:
        return level if level == next(iter(levels)) else ""
    is_calm = reading.calls_off or reading.kind == "information" or reading.concerns_us is False
    return level or (
        list(levels)[-1] if (is_calm if reading.understood else reading.status != "actual") else ""
    )


def _cautions(reading: Reading, old_since: datetime | None) -> list[tuple[Phrase, object]]:
    cautions = (
        (reading.status != "actual", Phrase("ptwc.not-real")),
        (not reading.understood, Phrase("ptwc.not-understood")),
        (reading.understood and not reading.whole, Phrase("ptwc.cut-short")),
        (old_since, Phrase("ptwc.old", issued=old_since)),
        (reading.calls_off, Phrase("ptwc.calls-off")),
    )
    return [(Phrase("tsunami.note"), caution) for holds, caution in cautions if holds]


def _figures(reading: Reading) -> list[tuple[Phrase, object]]:
    rows: list[tuple[Phrase, object]] = []
    if quake := reading.earthquake:
        size = f"M{quake.magnitude:.1f}" if quake.magnitude else ""
        depth = "" if quake.depth is None else Phrase("ptwc.deep", km=f"{quake.depth:g}")
        parts = (size, depth, quake.location.title(), quake.time)
        rows.append((Phrase("ptwc.earthquake"), [part for part in parts if part]))
    if reading.listed:
        rows.append((Phrase("ptwc.listed"), Phrase(f"ptwc.listed.{reading.listed}")))
    if reading.band:
        rows.append((Phrase("ptwc.wave-height"), str(reading.band)))
    return rows + [(Phrase("ptwc.arrival", place=each.place), each.time) for each in reading.arrivals]
