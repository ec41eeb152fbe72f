"""Warnings by area, as lines. Areas that have the same ones share a line."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from eoc.warnings import by_area as local
from eoc.warnings.by_area import Change
from locales.phrase import Phrase
from storage.tables import Record
from views.core.page import Page
from views.core.post import Line


def in_force(page: Page, warnings: Iterable[Record]) -> list[Line]:
    return _lines(page, local.as_rows(page.desk.profile, warnings))


def changes(page: Page, changed: Sequence[Change]) -> list[Line]:
    profile, by_area = page.desk.profile, defaultdict(list)
    weather = profile.warnings.weather
    winds = {key for key, one in weather.items() if one.sets_level} - {local.CYCLONE}
    renewed = {one.area for how, one in changed if how == "new" and one.what in winds}
    # A wind warning that another one follows, as from gale to storm, is "replaced" and not "unlisted".
    how = {
        one: "replaced" if how == "unlisted" and one.what in winds and one.area in renewed else how
        for how, one in changed
    }
    for one in sorted(local.gravest_first(profile, how), key=lambda one: how[one] != "new"):
        by_area[one.area].append(Phrase(f"local.{how[one]}", warning=local.phrase_of(profile, one)))
    return _lines(page, local.shared(profile, by_area))


def _lines(page: Page, rows: Iterable[tuple[list[Phrase], Sequence[Phrase]]]) -> list[Line]:
    return [Line(f"• {page.say.inline(areas)}: {page.say.inline(said)}") for areas, said in rows]
