"""Checks for versions and settings of SMS Gateway for Android that lose or delay texts."""

from collections.abc import Iterator
from typing import TypeVar

from pydantic import BaseModel, Field, ValidationError

from bot.channels.channel import Delayed
from bot.channels.sms.android import Android
from bot.health.findings import Finding, fault, skipped, warning

T = TypeVar("T", bound=BaseModel)

_SUBJECT = "SMS phone"
_DROP_REPEATS = ((1, 65, 2), (1, 66, 1))
_LONGEST_DELAY = 5


class _Check(BaseModel):
    status: str = "pass"
    value: float = Field(default=1, alias="observedValue")


class _Health(BaseModel):
    version: str
    checks: dict[str, _Check] = {}


class _Sending(BaseModel):
    work_hours_enabled: bool | None = None
    limit_period: str | None = None
    limit_value: int | None = None
    send_interval_max: int | None = None


class _Settings(BaseModel):
    messages: _Sending


async def findings(phone: Android) -> list[Finding]:
    """Call `phone.probe()` first, because that sets `reads_dates`."""
    health, settings = await _ask(phone, "/health", _Health), await _ask(phone, "/settings", _Settings)
    found = [
        *(_of_health(health) if health else [skipped(_SUBJECT, "It does not give its version")]),
        *(
            _of_sending(settings.messages)
            if settings
            else [skipped(_SUBJECT, "It does not give its settings")]
        ),
        skipped(_SUBJECT, "Nothing can ask it whether “Start on boot” is on, so look for yourself"),
    ]
    if not phone.reads_dates:
        cause = "It refuses dates, as Android 5 and 6 do, so a text dated after its clock is read late"
        found.append(warning(_SUBJECT, cause, "Keep its clock right, or use a phone with Android 7 or later"))
    return found


async def _ask(phone: Android, path: str, shape: type[T]) -> T | None:
    try:
        return shape.model_validate_json((await phone.describe(path)).content)
    except (Delayed, ValidationError):
        return None


def _of_health(health: _Health) -> Iterator[Finding]:
    numbers = health.version.removeprefix("v").partition("-")[0].split(".")
    first, last = _DROP_REPEATS
    if all(map(str.isdecimal, numbers)) and first <= tuple(map(int, numbers)) <= last:
        cause = f"Version {health.version} of the app drops a text that has the same words as an earlier one"
        yield fault(_SUBJECT, cause, "Update the app")
    if health.checks.get("messages:failed", _Check()).status == "fail":
        yield fault(_SUBJECT, "Every text of the last hour has failed", "Check its signal and its credit")
    if not health.checks.get("battery:charging", _Check()).value:
        yield warning(_SUBJECT, "It is not charging", "Keep it on a charger")


def _of_sending(settings: _Sending) -> Iterator[Finding]:
    if settings.work_hours_enabled:
        yield fault(_SUBJECT, "The app holds texts outside its working hours", "Turn off its working hours")
    if settings.limit_value and settings.limit_period not in (None, "Disabled"):
        cause = "The app has a limit of its own, behind which texts wait and expire"
        yield warning(
            _SUBJECT, cause, "Turn it off, and set sms.segments_per_minute and sms.segments_per_hour"
        )
    if (settings.send_interval_max or 0) > _LONGEST_DELAY:
        cause = f"The app waits up to {settings.send_interval_max} s between texts"
        yield warning(_SUBJECT, cause, "Turn off its delay between messages")
