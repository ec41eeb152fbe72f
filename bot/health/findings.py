"""What one check found, and what the checks of outside services have in common."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from typing import Literal

from bot.health.log_redaction import kind_of


@dataclass(frozen=True)
class Finding:
    verdict: Literal["ok", "skipped", "warning", "FAULT"]
    subject: str
    says: str
    """For a warning or a fault: the cause, then the fix."""

    def __str__(self) -> str:
        # A group's title or a service's answer must not break the line or send commands to the terminal.
        line = f"{self.verdict:<8} {self.subject}: {self.says}"
        return "".join(letter if letter.isprintable() else " " for letter in line)


def ok(subject: str, says: str) -> Finding:
    return Finding("ok", subject, f"{says}.")


def skipped(subject: str, why: str) -> Finding:
    return Finding("skipped", subject, f"{why}.")


def warning(subject: str, cause: str, cure: str) -> Finding:
    return Finding("warning", subject, f"{cause}. {cure}.")


def fault(subject: str, cause: str, cure: str) -> Finding:
    return Finding("FAULT", subject, f"{cause}. {cure}.")


def broken(subject: str, error: Exception) -> Finding:
    cure = "Mend any other fault first; if this one stays, report it as a fault in neoc-bot"
    return fault(subject, f"The check itself failed ({kind_of(error)})", cure)


@dataclass
class Clocks:
    """How far this machine's clock is ahead of each service that has answered."""

    ahead_of: dict[str, timedelta] = field(default_factory=dict)

    def note(self, service: str, headers: Mapping[str, str]) -> None:
        try:
            sent = parsedate_to_datetime(headers.get("date", ""))
            # A cache keeps the original Date header, and gives the time since then in Age.
            theirs = sent.replace(tzinfo=sent.tzinfo or UTC) + timedelta(seconds=int(headers.get("age", 0)))
        except (ValueError, OverflowError):
            return
        self.ahead_of.setdefault(service, datetime.now(UTC) - theirs)


def roughly(length: timedelta) -> str:
    seconds = abs(length.total_seconds())
    for unit, size in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * size:
            return f"{seconds / size:.0f} {unit}"
    return f"{seconds:.0f} s"
