"""The picture of the warnings in force: the cyclones, the map, and then each area's warnings."""

from collections.abc import Sequence

from locales.phrase import Phrase
from views.places.mapping.lettering import INK, QUIET_INK, Line, Words
from views.places.mapping.panel import SMALL, TEXT
from views.places.mapping.sheet import GAP, HEADING, MARGIN, ROOM, Sheet
from views.places.mapping.track_panel import TrackPanel, category_of, words_of
from views.places.mapping.warning_plan import Cyclone, WarningPlan
from views.warnings.level_signs import Row


class WarningSheet(Sheet):
    def fill_warnings(self, title: Phrase, plan: WarningPlan, *, exercise: bool, credit: str) -> None:
        self._begin(title, exercise)
        if not plan.rows:
            self._top += GAP
            key = "map.warnings.none-here" if plan.is_any_in_force else "warning.none"
            self._prose(Phrase(key), HEADING)
        for cyclone in plan.cyclones:
            self._cyclone(cyclone)
        if plan.groups:
            self._draw_map(plan)
        for row in plan.rows:
            self._row(row)
        self._end(credit)

    def _cyclone(self, cyclone: Cyclone) -> None:
        self._top += GAP // 2
        self._write([[Words(self._say.inline(cyclone.title), HEADING - 2, bold=True)]])
        if not cyclone.track:
            self._prose(Phrase("map.warnings.no-position"), TEXT)
            return
        latest = cyclone.track[-1]
        north, east = latest.point
        degrees = f"{abs(north):.1f}°{'NS'[north < 0]} {abs(east):.1f}°{'EW'[east < 0]}"
        said = [
            latest.category and category_of(latest),
            Phrase("advisory.roughly", position=degrees) if latest.is_rough else degrees,
            latest.at and f"{latest.at.astimezone(self._say.zone):%d/%m %H:%M}",
        ]
        self._write([[Words(" · ".join(self._say.inline(part) for part in said if part), TEXT)]])

    def _draw_map(self, plan: WarningPlan) -> None:
        panel = TrackPanel(self._say, plan.groups, plan.cyclones, ROOM)
        panel.draw_land(self._coastline)
        panel.draw_warnings()
        self.panels.append((MARGIN, self._top + GAP, panel))
        self._top += GAP + panel.size[1] + 6
        fixes = [fix for cyclone in plan.cyclones for fix in cyclone.track]
        if fixes:
            self._prose(Phrase("map.warnings.reported"), SMALL, QUIET_INK)
        if any(fix.is_rough for fix in fixes):
            self._prose(Phrase("map.warnings.rough"), SMALL, QUIET_INK)

    def _row(self, row: Row) -> None:
        self._top += GAP
        self._write([[Words(self._say.inline(row.names), HEADING - 2, bold=True)]])
        for warning in row.grave:
            self._write(words_of(warning, self._say.inline(warning.phrase), TEXT))
        for versions in self._by_language(row.lesser):
            self._write(_in_words(" · ".join(versions), TEXT - 2, INK))

    def _prose(self, phrase: Phrase, size: int, colour: str = INK) -> None:
        for (version,) in self._by_language([phrase]):
            self._write(_in_words(version, size, colour))

    def _by_language(self, phrases: Sequence[Phrase]) -> list[tuple[str, ...]]:
        """One version for each language: long text is easier to read on separate lines than with slashes."""
        each = (tuple(map(self._say.only(language).inline, phrases)) for language in self._say.languages)
        return list(dict.fromkeys(each))


def _in_words(text: str, size: int, colour: str) -> list[Line]:
    return [[Words(word, size, colour)] for word in text.split()]
