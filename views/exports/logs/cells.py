"""A log's cell, as people read it and as programs do."""

from datetime import datetime

from locales.phrase import Phrase
from locales.wording import Wording
from views.exports.logs.log import Term


def for_people(cell: object, wording: Wording) -> str:
    match cell:
        case str():
            return cell
        case Term():
            return wording.inline(cell.says)
        case bool():
            return wording.inline(Phrase("cell.yes" if cell else "cell.no"))
    return wording.inline(cell)


def for_programs(cell: object, english: Wording) -> object:
    """Convert a cell that JSON has no type for."""
    match cell:
        case Term():
            return cell.value
        case datetime():
            return cell.astimezone(english.zone).isoformat(timespec="microseconds")
    return english.inline(cell)


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)
