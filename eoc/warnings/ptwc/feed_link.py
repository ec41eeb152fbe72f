"""A threat message in the Pacific Tsunami Warning Center's feed: the text that it links, and when to ask."""

import re
from dataclasses import replace
from datetime import datetime

from eoc.core.desk import Desk
from eoc.profile import Profile
from eoc.warnings.cap.message import Message
from eoc.warnings.cap.reading import Reading
from eoc.warnings.ptwc import as_warning
from eoc.warnings.ptwc import reading as ptwc
from formats.decoding import decode
from locales.phrase import Phrase

_MOST_SECONDS_APART = 6 * 3600


def link_of(message: Message) -> str:
    is_wanted = message.is_ptwc_threat and message.status == "actual" and message.kind in ("alert", "update")
    return next((info.web for info in message.infos if info.web), "") if is_wanted else ""


def with_text(reading: Reading, content: bytes, profile: Profile, now: datetime) -> Reading:
    """Relay the linked text and use it to decide who is threatened, because its lists are complete."""
    try:
        text = decode(content).replace("\r", "").strip()
    except ValueError:
        text = ""
    linked, sent = ptwc.read(text, profile), reading.message.sent
    if not (linked and linked.understood and linked.issued and linked.status == "actual"):
        return without_text(reading, Phrase("ptwc.link-not-understood"))
    if sent and abs((linked.issued - sent).total_seconds()) > _MOST_SECONDS_APART:
        return without_text(reading, Phrase("ptwc.link-is-another"))
    if reading.concerns_us and not linked.concerns_us:
        return reading
    bulletin = as_warning.of(text, linked, profile, now)
    return replace(reading, concerns_us=linked.concerns_us, bulletin=bulletin, why=linked.why)


def without_text(reading: Reading, why: Phrase) -> Reading:
    said = Phrase("ptwc.link-unread", link=link_of(reading.message), why=why)
    facts = [*reading.bulletin.facts, (Phrase("tsunami.note"), said)]
    return replace(reading, bulletin=replace(reading.bulletin, facts=facts))


def is_worth_asking(desk: Desk, reading: Reading, why: Phrase) -> bool:
    """The Center sends a message every hour for a day. Ask a person once, and again only if it is worse."""
    message = reading.message
    if not message.is_ptwc_threat:
        return True
    fact = f"ptwc asked {message.status} {_event_of(message)}"[:100]
    magnitude, metres, reasons = desk.recall(fact, (0, 0, []))
    now = (max(magnitude, _magnitude(message)), max(metres, _metres(message)), sorted({*reasons, why.key}))
    desk.remember(fact, list(now))
    return now != (magnitude, metres, reasons)


def _event_of(message: Message) -> str:
    origins = (info.parameters.get("EventOriginTime", "")[:13] for info in message.infos)
    return message.incidents or next(filter(None, origins), message.identifier.rpartition("-")[2])


def _magnitude(message: Message) -> float:
    said = " ".join(
        f"magnitude {info.parameters.get('EventPreliminaryMagnitude')} {info.words}" for info in message.infos
    )
    return max(map(float, re.findall(r"(?i)magnitude (\d\.\d)", said)), default=0)


def _metres(message: Message) -> float:
    """Adds 1 for ">", so that "more than 3" is worse than "1 to 3"."""
    found = (re.search(r"(>)?\s*(\d+(?:\.\d+)?) ?m", info.event) for info in message.infos)
    return max((float(height[2]) + bool(height[1]) for height in found if height), default=0)
