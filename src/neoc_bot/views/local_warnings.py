"""Warnings by area, as lines. Areas that have the same ones share a line."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from neoc_bot.eoc.warnings import local
from neoc_bot.eoc.warnings.local import Change
from neoc_bot.locales.phrase import Phrase
from neoc_bot.storage.tables import Record
from neoc_bot.views.page import Page
from neoc_bot.views.post import Line


def in_force(page: Page, warnings: Iterable[Record]) -> list[Line]:
    return _lines(page, local.as_rows(page.desk.profile, warnings))


def changes(page: Page, changed: Sequence[Change]) -> list[Line]:
    profile, by_area = page.desk.profile, defaultdict(list)
    how = {change.warning: change.how for change in changed}
    for one in sorted(local.gravest_first(profile, how), key=lambda one: how[one] != "new"):
        by_area[one.area].append(Phrase(f"local.{how[one]}", warning=local.phrase_of(profile, one)))
    return _lines(page, local.shared(profile, by_area))


def _lines(page: Page, rows: Iterable[tuple[list[Phrase], Sequence[Phrase]]]) -> list[Line]:
    return [Line(f"• {page.say.inline(areas)}: {page.say.inline(said)}") for areas, said in rows]
