"""Putting phrases into words, in one language or in two side by side."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, time, timedelta, tzinfo
from typing import Any

from locales.catalogue import ENGLISH, Overrides, catalogue, in_use, key_of_name, use
from locales.phrase import VERBATIM, Phrase

_FITS_ON_A_LINE = 44


@dataclass(frozen=True)
class Wording:
    """The languages, time zone and current time used to write to one reader."""

    languages: tuple[str, ...]
    zone: tzinfo
    now: datetime
    names: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Entries that come from the profile, by key and then by language."""

    def __call__(self, key: str, /, **values: object) -> str:
        return self.say(Phrase(key, **values))

    def __getstate__(self) -> tuple[dict[str, Any], Overrides]:
        """Include the overrides, so that the process that draws maps and papers uses the same wording."""
        return vars(self), in_use()

    def __setstate__(self, state: tuple[dict[str, Any], Overrides]) -> None:
        vars(self).update(state[0])
        use(state[1])

    def say(self, thing: object) -> str:
        """In each of the reader's languages: on one line if they fit, else a line each."""
        versions = self._versions(thing)
        return (" / " if sum(map(len, versions)) <= _FITS_ON_A_LINE else "\n").join(versions)

    def inline(self, thing: object) -> str:
        """In each of the reader's languages, on one line: for labels, buttons and cells."""
        return " / ".join(self._versions(thing))

    def only(self, language: str) -> "Wording":
        return replace(self, languages=(language,))

    def with_dates(self) -> "Wording":
        """A wording that gives every time its full date, because a file may be read on any day."""
        return replace(self, now=datetime(1970, 1, 1, tzinfo=UTC))

    def _versions(self, thing: object) -> list[str]:
        versions = list(dict.fromkeys(self._word(thing, language) for language in self.languages))
        # Safety-critical Tongan already includes the English, so do not repeat the English.
        return [one for one in versions if not any(one != other and one in other for other in versions)]

    def _word(self, thing: object, language: str) -> str:
        match thing:
            case Phrase() if thing.key == VERBATIM:
                return _name(thing.values, language)
            case Phrase():
                values = {name: self._word(value, language) for name, value in thing.values.items()}
                return self._template(thing.key, language).format_map(values)
            case datetime():
                return self._moment(thing)
            case time():
                return f"{thing:%H:%M:%S}" if thing.second else f"{thing:%H:%M}"
            case timedelta():
                return self._word(_duration(thing), language)
            case list() | tuple():
                return ", ".join(self._word(item, language) for item in thing)
            case None:
                return ""
        return str(thing)

    def _template(self, key: str, language: str) -> str:
        if named := self.names.get(key):
            return _name(named, language).replace("{", "{{").replace("}", "}}")
        if key.startswith(("unit.", "role.")) and key not in catalogue(ENGLISH):
            return key.partition(".")[2]  # Old records may name a unit or role that was removed.
        if key.startswith("language.") and key not in catalogue(ENGLISH):
            code = key.partition(".")[2]  # An added language's own catalogue may have its name.
            return catalogue(language).get(key) or catalogue(code).get(key) or code
        return catalogue(language).get(key) or catalogue(ENGLISH)[key]

    def _moment(self, moment: datetime) -> str:
        """Digits only, day first: they read the same in every language, and can be typed back."""
        local, today = moment.astimezone(self.zone), self.now.astimezone(self.zone).date()
        if abs(local.date() - today) > timedelta(days=180):
            return f"{local:%d/%m/%Y %H:%M}"
        return f"{local:%H:%M}" if local.date() == today else f"{local:%d/%m %H:%M}"


def _name(wording: Mapping[str, str], language: str) -> str:
    english = str(wording.get(ENGLISH, ""))
    return catalogue(language).get(key_of_name(english)) or str(wording.get(language) or english)


def _duration(length: timedelta) -> Phrase:
    minutes, seconds = divmod(round(abs(length.total_seconds())), 60)
    hours, minutes = divmod(minutes, 60)
    if hours >= 48:
        return Phrase("duration.days", days=hours // 24)
    if hours:
        return Phrase("duration.hours-minutes" if minutes else "duration.hours", hours=hours, minutes=minutes)
    return (
        Phrase("duration.minutes", minutes=minutes)
        if minutes
        else Phrase("duration.seconds", seconds=seconds)
    )
