"""What can be imported, who may import it, and planning an import from a file."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from eoc.boards import importing as board_import
from eoc.core import authority
from eoc.core.desk import Desk
from eoc.core.import_plan import Plan
from eoc.people import importing as staff_import
from eoc.places import importing as place_import
from eoc.profile import Profile, names_of
from eoc.staffing import importing as roster_import
from formats.sheets.table import USUAL_LIMITS, Columns, Limits, Row
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal


@dataclass(frozen=True)
class Importer:
    key: str
    title: Phrase
    needs: str
    columns: Callable[[], Columns]
    compare: Callable[[Desk, list[Row]], Plan]

    def plan(self, desk: Desk, content: bytes, limits: Limits = USUAL_LIMITS) -> Plan:
        """Changes nothing. Raises `Faults`. Authority is not checked at the terminal (no member)."""
        if desk.member:
            authority.require(desk, self.needs)
        sheet = self.columns().read(content, limits)
        plan = self.compare(desk, sheet.rows)
        ignored = [Phrase("import.ignored", headings=sheet.ignored[:30])] if sheet.ignored else []
        return replace(plan, notes=[*plan.notes, *ignored])


STAFF = Importer("staff", Phrase("import.of-staff"), "invite", staff_import.columns, staff_import.plan)
ROSTER = Importer("roster", Phrase("import.of-roster"), "roster", roster_import.columns, roster_import.plan)
PLACES = Importer(
    "places", Phrase("import.of-places"), "correct-boards", place_import.columns, place_import.plan
)
_LISTS = {importer.key: importer for importer in (STAFF, ROSTER, PLACES)}


def every(profile: Profile) -> list[Importer]:
    return [*_LISTS.values(), *(of_board(profile, key) for key in profile.boards)]


def named(profile: Profile, typed: str) -> Importer:
    """A board that shares a list's name is reached as `board NAME`."""
    if key := vocabulary("words.import", _LISTS).get(typed):
        return _LISTS[key]
    marked = vocabulary("name", ["board"]).take(typed)
    if key := names_of(profile.boards).get(typed) or (marked and names_of(profile.boards).get(marked[1])):
        return of_board(profile, key)
    raise Refusal("import.what", choices=[importer.key for importer in every(profile)])


def of_board(profile: Profile, key: str) -> Importer:
    board = profile.boards[key]
    typed = f"board {key}" if vocabulary("words.import", _LISTS).get(key) else key
    columns, compare = partial(board_import.columns, board), partial(board_import.plan, key=key)
    return Importer(typed, board.phrase, authority.ACTING, columns, compare)
