"""A message in the Common Alerting Protocol, 1.1 or 1.2. Signatures are not checked."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from neoc_bot.eoc.warnings import cap_xml
from neoc_bot.eoc.warnings.cap_xml import children, text, texts
from neoc_bot.locales.phrase import Refusal

_STATUSES = ("actual", "exercise", "system", "test", "draft")
_KINDS = ("alert", "update", "cancel", "ack", "error")
_ROOT = re.compile(r"<(?:\w+:)?alert[\s>]")
_REFERENCE = re.compile(r"(?<![^\s,])([^\s,]+),\s*([^\s,]+)(?:,\s*\d{4}-[^\s,]*)?")


@dataclass(frozen=True)
class Area:
    description: str
    polygons: list[str]
    circles: list[str]
    geocodes: list[str]


@dataclass(frozen=True)
class Info:
    """What is said in one language, of some areas."""

    language: str
    event: str
    urgency: str
    severity: str
    responses: list[str]
    expires: datetime | None
    sender_name: str
    headline: str
    description: str
    instruction: str
    areas: list[Area]

    @property
    def words(self) -> str:
        parts = (self.headline or self.event, self.description, self.instruction)
        return "\n".join(dict.fromkeys(filter(None, parts)))


@dataclass(frozen=True)
class Message:
    sender: str
    identifier: str
    sent: datetime | None
    status: str
    kind: str
    scope: str
    note: str
    references: list[tuple[str, str]]
    """The sender and identifier of each message that it updates or cancels."""
    infos: list[Info]


def looks_like(content: bytes) -> bool:
    """Even if it is too broken to read."""
    opening = cap_xml.opening(content)
    return opening.startswith("<") and bool(_ROOT.search(opening))


def read(content: bytes) -> Message:
    """Raises `Refusal` with the reason if it cannot."""
    return message_in(cap_xml.parse(content))


def message_in(alert: Element) -> Message:
    if cap_xml.name_of(alert) != "alert":
        raise Refusal("cap.not-cap")
    return Message(
        sender=_required(alert, "sender"),
        identifier=_required(alert, "identifier"),
        sent=_time(text(alert, "sent")),
        status=_required(alert, "status", _STATUSES).lower(),
        kind=_required(alert, "msgType", _KINDS).lower(),
        scope=text(alert, "scope").lower(),
        note=text(alert, "note"),
        references=_REFERENCE.findall(text(alert, "references")),
        infos=[_info(info) for info in children(alert, "info")],
    )


def _required(alert: Element, name: str, choices: tuple[str, ...] = ()) -> str:
    value = text(alert, name)
    if not value or (choices and value.lower() not in choices):
        raise Refusal("cap.bad-element", name=name)
    return value


def _info(info: Element) -> Info:
    return Info(
        language=re.split("[-_]", text(info, "language").lower())[0] or "en",
        event=text(info, "event"),
        urgency=text(info, "urgency").lower(),
        severity=text(info, "severity").lower(),
        responses=[response.lower() for response in texts(info, "responseType")],
        expires=_time(text(info, "expires")),
        sender_name=text(info, "senderName"),
        headline=text(info, "headline"),
        description=text(info, "description"),
        instruction=text(info, "instruction"),
        areas=[_area(area) for area in children(info, "area")],
    )


def _area(area: Element) -> Area:
    codes = [code for geocode in children(area, "geocode") for code in texts(geocode, "value")]
    return Area(text(area, "areaDesc"), texts(area, "polygon"), texts(area, "circle"), codes)


def _time(written: str) -> datetime | None:
    """One with no offset is not guessed at: a wrong guess could make a warning seem expired."""
    with suppress(ValueError, OverflowError):
        time = datetime.fromisoformat(written)
        if time.tzinfo and 1900 < time.year < 3000:
            return time.astimezone(UTC)
    return None
