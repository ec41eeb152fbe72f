"""Logs, boards and forms as files."""

from dataclasses import dataclass
from datetime import datetime

from eoc.core import authority, records, section_numbers
from eoc.core.desk import Desk
from eoc.core.incidents import Incident
from eoc.review import after_action, exports
from eoc.review.exports import Order
from handlers.command.model import Command, leading, rest, trailing
from handlers.readers.basic import REFERENCE, Choice, Reader, Taken
from locales.folding import Vocabulary
from locales.periods import read_bound
from locales.phrase import Phrase, Refusal
from views.exports import formats as files
from views.exports.logs import LOGS
from views.exports.logs.formats import FORMATS
from views.exports.logs.set_aside import SET_ASIDE

# Maps and SitReps wait while an export is made, and a link may be slow.
MOST_PRINTED, MOST_LINES = 5_000, 20_000
_USUAL = ("communications", "operations", "tasks", "requests")
_FORMATS = Vocabulary([*((name, name) for name in FORMATS), ("excel", "xlsx")])


class SubjectReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        replied_to = None if text else REFERENCE.take(desk, text)
        return section_numbers.take(desk, text) or files.take_subject(desk.profile, text) or replied_to

    def choices(self, desk: Desk) -> list[Choice]:
        logs = files.logs(desk.profile)
        return [
            (logs[name].title, name)
            for name in (*_USUAL, *desk.profile.boards)
            if exports.may_export(desk, name, is_board=_is_board(desk, name))
        ]

    def complaint(self, desk: Desk, text: str) -> Phrase:
        return files.unknown_subject(desk.profile, text)


class FormatReader(Reader):
    def take(self, desk: Desk, text: str) -> Taken:
        return _FORMATS.take(text)


@dataclass(frozen=True)
class BoundReader(Reader):
    closing: bool

    def take(self, desk: Desk, text: str) -> Taken:
        said_at = min(desk.origin.sent_at, desk.now)
        moment = read_bound(text, said_at, desk.profile.time_zone, closing=self.closing)
        return (moment, "") if moment else None


def _is_board(desk: Desk, subject: str) -> bool:
    return subject not in LOGS and subject in files.logs(desk.profile)


def _export(
    desk: Desk,
    subject: str,
    file_format: str = "",
    incident: str = "",
    period_start: datetime | None = None,
    period_end: datetime | None = None,
) -> None:
    is_board = _is_board(desk, subject)
    exports.require_may_export(desk, subject, is_board=is_board)
    ref = exports.incident_named(desk, incident).ref if incident else None
    order = files.settled(desk, Order(subject, file_format, ref, period_start, period_end), "pdf")
    log = files.log_for(desk, order)
    most = MOST_PRINTED if order.format == "pdf" else MOST_LINES
    if subject == SET_ASIDE.name:
        raise Refusal("export.administrator-only", subject=subject)
    if log and log.is_longer_than(desk, most):
        raise Refusal("export.too-long", most=f"{most:,}", format=order.format, subject=subject)
    if not log and records.get(desk, order.subject).kind == Incident.letter:
        authority.require(desk, after_action.PERMISSION)
    exports.send(desk, order, log.title if log else order.subject, is_board=is_board)


COMMANDS = (
    Command(
        "export",
        _export,
        (
            leading("subject", SubjectReader()),
            leading("file_format", FormatReader(), required=False),
            trailing("period_end", BoundReader(closing=True)),
            trailing("period_start", BoundReader(closing=False)),
            rest("incident", required=False),
        ),
        needs=authority.EXPORTING_ANYTHING,
    ),
)
