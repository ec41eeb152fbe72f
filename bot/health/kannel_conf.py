"""Checks for Kannel settings that lose texts. Kannel cannot report its settings, so its file is read."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit

from bot.config import Sms
from bot.delivery.texting import MOST_SEGMENTS
from bot.health.findings import Finding, fault, ok, skipped, warning

Group = dict[str, str]

_SUBJECT = "Kannel"
_TRUE = ("true", "yes", "on", "1")
_LONGEST_WAIT_FOR_A_PART = 300
_DEFAULT_WAIT_FOR_A_PART = 1800


def findings(settings: Sms) -> list[Finding]:
    try:
        groups = _groups(Path(settings.kannel_conf).read_text(encoding="utf-8", errors="replace"))
    except OSError:
        return [
            skipped(
                _SUBJECT, "The file named in sms.kannel_conf cannot be read, so its settings are unchecked"
            )
        ]
    if _number(_first(groups, "smsbox"), "sendsms-port") != urlsplit(settings.url).port:
        return [skipped(_SUBJECT, "The file named in sms.kannel_conf is not that of the Kannel at sms.url")]
    return list(_faults(groups, settings.username)) or [
        ok(_SUBJECT, "None of its settings is known to lose texts")
    ]


def _faults(groups: list[Group], username: str) -> Iterator[Finding]:
    core, box = _first(groups, "core"), _first(groups, "smsbox")
    user = _first([one for one in groups if one.get("username") == username], "sendsms-user")
    service = _first([one for one in groups if "/sms/kannel" in one.get("post-url", "")], "sms-service")
    address = service.get("post-url", "")
    if not _number(box, "http-request-retry"):
        yield fault(
            _SUBJECT, "A text that finds the bot down is lost", "Set http-request-retry and http-queue-delay"
        )
    if user and (
        _number(user, "max-messages", 1) < MOST_SEGMENTS or user.get("concatenation", "").lower() not in _TRUE
    ):
        yield fault(
            _SUBJECT,
            "Long texts are cut or broken",
            "In sendsms-user, set max-messages = 10 and concatenation = true",
        )
    if not core.keys() & {"store-location", "store-file"}:
        yield warning(
            _SUBJECT, "Waiting texts are lost when it restarts", "Set store-type and store-location"
        )
    if core.get("dlr-storage", "internal") == "internal":
        yield warning(
            _SUBJECT, "After it restarts, a failed text is not reported", "Set dlr-storage and dlr-spool"
        )
    if (
        _number(core, "sms-combine-concatenated-mo-timeout", _DEFAULT_WAIT_FOR_A_PART)
        > _LONGEST_WAIT_FOR_A_PART
    ):
        cure = "Set sms-combine-concatenated-mo-timeout = 120"
        yield warning(_SUBJECT, "A long text that lacks a part is held for too long", cure)
    if not service:
        yield warning(
            _SUBJECT, "No sms-service in this file passes texts to the bot", "Add one, as the manual shows"
        )
        return
    if "udh=%u" not in address:
        yield warning(
            _SUBJECT, "A long text that lacks a part is filed as several", "Add &udh=%u to post-url"
        )
    if "id=%I" not in address:
        yield warning(_SUBJECT, "A text that is offered twice may be filed twice", "Add &id=%I to post-url")
    if _number(service, "max-messages", 1):
        yield warning(_SUBJECT, "It answers texts by itself", "In sms-service, set max-messages = 0")


def _groups(text: str) -> list[Group]:
    groups: list[Group] = []
    for line in text.splitlines():
        key, equals, value = (part.strip() for part in line.partition("="))
        if key == "group":
            groups.append({})
        if groups and equals and not key.startswith("#"):
            groups[-1][key] = value.strip('"')
    return groups


def _first(groups: list[Group], name: str) -> Group:
    return next((group for group in groups if group["group"] == name), {})


def _number(group: Group, key: str, otherwise: int = 0) -> int:
    return int(group[key]) if group.get(key, "").isdecimal() else otherwise
