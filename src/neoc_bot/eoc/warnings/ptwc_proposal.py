"""Putting a pasted bulletin before a person, with what the bot made of it, for them to confirm."""

from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import true
from sqlmodel import col, select

from neoc_bot.eoc import chases, notices, records
from neoc_bot.eoc.desk import Desk
from neoc_bot.eoc.notices import Notice, Rank
from neoc_bot.eoc.parties import Party
from neoc_bot.eoc.precedence import Precedence
from neoc_bot.eoc.records import Kind
from neoc_bot.eoc.warnings import ptwc, relay
from neoc_bot.eoc.warnings.ptwc import Reading
from neoc_bot.eoc.warnings.tsunami import Advice
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record

_ISSUER = "Pacific Tsunami Warning Center"
_OLD_AFTER = timedelta(hours=24)
_WHY = {True: "ptwc.concerns-us", False: "ptwc.not-ours", None: "ptwc.cannot-tell"}


def propose(desk: Desk, text: str, reading: Reading) -> Record:
    if reading.status != "actual" and not desk.exercise:
        desk.incident, desk.exercise = None, True
    # With no source, an edit of the pasted message becomes a note, and cannot change what is relayed.
    desk.origin = replace(desk.origin, source="")
    warning = relay.propose(desk, _bulletin(desk, text, reading), Phrase(_WHY[reading.concerns_us]))
    _place_in_series(desk, warning, reading)
    records.log(desk, warning, "bulletin-read")
    holder = records.holder_of(warning)
    if desk.origin.chat not in notices.chats_of(desk, holder):
        says = Phrase("ptwc.gone-to", ref=warning.ref, holder=desk.directory.name_of(holder))
        notices.answer(desk, Notice(says, warning))
    return warning


def extend(desk: Desk, warning: Record, text: str, reading: Reading) -> Record:
    """More of it has come. What was decided on a part does not hold for the whole."""
    if warning.status != relay.UNCONFIRMED or (reading.status != "actual" and not warning.exercise):
        if warning.status == relay.UNCONFIRMED:
            relay.end(desk, warning, "replaced")
        return propose(desk, text, reading)
    desk.join(warning)
    bulletin, levels = _bulletin(desk, text, reading), desk.profile.warnings.levels
    level = levels.get(bulletin.level) or next(iter(levels.values()))
    warning.text, warning.precedence = text, Precedence[level.precedence.upper()]
    records.amend(warning, level=bulletin.level, facts=bulletin.facts, why=Phrase(_WHY[reading.concerns_us]))
    _place_in_series(desk, warning, reading)
    records.log(desk, warning, "bulletin-continued", text)
    _ask_again(desk, warning)
    return warning


def _ask_again(desk: Desk, warning: Record) -> None:
    """An edited card makes no sound, and the new part may be the one that matters."""
    asked = [Party(rung) for chase in chases.of_record(desk, warning) for rung in chase.ladder]
    chases.stop(desk, warning)
    chases.start(desk, warning, relay.CONFIRMATION, asked)
    news = Notice(
        Phrase("ptwc.continued", ref=warning.ref, why=warning.details["why"]),
        warning,
        view="prompt",
        rank=min(Rank.URGENT, notices.rank_of(warning)),
        subject=f"{warning.ref} continued",
        rows=warning.details.get("facts", ()),
    )
    notices.tell(desk, asked[:1], news)


def _place_in_series(desk: Desk, warning: Record, reading: Reading) -> None:
    """Once confirmed, it replaces earlier bulletins on the same earthquake, and never a later one."""
    if not (reading.earthquake and reading.earthquake.time and reading.issued):
        return
    quake, issued = reading.earthquake.time.timestamp(), reading.issued.timestamp()
    others = select(Record).where(col(Record.open) == true(), Record.kind == Kind.WARNING)
    earlier = [
        other.ref
        for other in desk.session.exec(others)
        if other is not warning and other.exercise == warning.exercise
        # The Center may move the time of origin by a minute or two.
        if abs(other.details.get("quake", 0) - quake) <= 120 and other.details["issued"] <= issued
    ]
    records.amend(warning, quake=quake, issued=issued, replaces=earlier or None)


def _bulletin(desk: Desk, text: str, reading: Reading) -> relay.Bulletin:
    old_since = reading.issued if reading.issued and desk.now - reading.issued > _OLD_AFTER else None
    advice = ptwc.advice_on(reading, desk.profile, old_since or desk.now)
    facts = _cautions(reading, old_since) + _figures(reading)
    if advice:
        facts += [(Phrase("tsunami.table-advises"), advice.product), *advice.facts]
    hazard = relay.named_in(desk.profile.warnings.hazards, "tsunami")
    level = _level(desk, reading, advice)
    return relay.Bulletin(text, hazard, level, issuer=_ISSUER, facts=facts, actual=reading.status == "actual")


def _level(desk: Desk, reading: Reading, advice: Advice | None) -> str:
    """The higher of the table's and the Center's own. Empty, which is the most urgent, when in doubt."""
    levels = desk.profile.warnings.levels
    said = (advice.level if advice else "", relay.named_in(levels, reading.listed or ""))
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
