"""Importing a reviewer's sheet. Either all rows are applied or none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from eoc.core.desk import Desk
from eoc.translations import status as translations
from eoc.translations.status import Text
from formats.sheets.table import Faults, Row, read_sheet
from locales import wording_checks
from locales.catalogue import catalogue, languages, shipped, vocabulary
from locales.phrase import Phrase

_COLUMNS = ("wording_id", "english", "translation", "reviewed")
_LINE_BREAK = "¶"
_GLOTTAL_STOP = "ʻ"
_TYPED_FOR_A_GLOTTAL_STOP = re.compile("['‘’ʼ`](?=[aeiouāēīōūáéíóú])", re.IGNORECASE)
# Signs of a wrong encoding: `?` or U+FFFD for a lost letter, and UTF-8 read as a Windows code page.
_LETTERS_LOST = re.compile(r"\?[^\W\d]|\ufffd|Ê»")


@dataclass
class Revision:
    """The changes that a sheet makes to one language."""

    language: str
    before: dict[str, Text]
    after: dict[str, Text] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)

    @property
    def texts(self) -> list[Text]:
        return list((self.before | self.after).values())

    @property
    def changed(self) -> list[Text]:
        return [text for key, text in self.after.items() if text.translation != self.before[key].translation]

    @property
    def report(self) -> Iterator[Phrase]:
        for text in self.changed:
            old, new = in_a_cell(self.before[text.key].translation), in_a_cell(text.translation)
            yield Phrase("translation.changed", row=self.rows[text.key].number, old=old, new=new)
        yield translations.summary(self.language, self.texts, len(self.changed))


def in_a_cell(text: str) -> str:
    """On one line: a line break is hard to see in a spreadsheet, and harder to type."""
    return " ".join(text.replace("\n", f" {_LINE_BREAK} ").split())


def plan(desk: Desk, content: bytes) -> list[Revision]:
    """Raises `Faults`."""
    revisions: dict[str, Revision] = {}
    faults: list[Phrase] = []
    for row in read_sheet(content, _COLUMNS, ()).rows:
        language, _, key = row.cells["wording_id"].partition("/")
        if language not in revisions and translations.can_be_translated_into(language):
            before = {text.key: text for text in translations.texts(desk, language)}
            revisions[language] = Revision(language, before)
        if language in revisions and key in revisions[language].before:
            faults += _take(revisions[language], key, row)
        else:
            faults.append(row.fault("ID", Phrase("translation.unknown")))
    if faults := [*faults, *_problems(list(revisions.values()))]:
        raise Faults(*sorted(faults, key=lambda fault: fault.values.get("row", 0)))
    return list(revisions.values())


def apply(desk: Desk, revisions: list[Revision]) -> None:
    for revision in revisions:
        if revision.texts != list(revision.before.values()):
            translations.store(desk, revision.language, revision.texts, len(revision.changed))


def _take(revision: Revision, key: str, row: Row) -> list[Phrase]:
    if (first := revision.rows.setdefault(key, row)) is not row:
        return [row.fault("ID", Phrase("translation.twice", row=first.number))]
    text = revision.before[key]
    answer = vocabulary("words.answer", ("yes", "no")).get(row.cells["reviewed"])
    if row.cells["reviewed"] and not answer:
        return [row.fault("Reviewed", Phrase("translation.yes-or-no"))]
    translation = _translation(row.cells["translation"], text, revision.language)
    if translation != text.translation and _LETTERS_LOST.search(translation):
        return [row.fault("Translation", Phrase("import.letters-lost", typed=translation))]
    revised = replace(text, translation=translation, reviewed=answer == "yes" and bool(translation))
    if revised != text and row.cells["english"] != in_a_cell(text.english):
        return [row.fault("English", Phrase("translation.english-changed", english=in_a_cell(text.english)))]
    revision.after[key] = revised
    return []


def _translation(cell: str, text: Text, language: str) -> str:
    for known in (text.translation, text.original):
        if cell == in_a_cell(known):
            return known
    if any(_GLOTTAL_STOP in entry for entry in shipped(language).values()):
        cell = _TYPED_FOR_A_GLOTTAL_STOP.sub(_GLOTTAL_STOP, cell)  # Few keyboards have the letter.
    return "\n".join(line.strip() for line in cell.split(_LINE_BREAK)).strip() or text.original


def _problems(revisions: list[Revision]) -> Iterator[Phrase]:
    """The problems that the sheet would add. Existing problems, such as the profile's, are not reported."""
    now = {language: catalogue(language) for language in languages()}
    before = now | {each.language: _entries(list(each.before.values())) for each in revisions}
    after = now | {each.language: _entries(each.texts) for each in revisions}
    for revision in revisions:
        known = wording_checks.problems(before, revision.language)
        changed = {text.key for text in revision.changed}
        for problem in wording_checks.problems(after, revision.language):
            key = next((key for key in problem.keys if key in changed), problem.keys[0])
            if problem in known:
                continue
            if row := revision.rows.get(key):
                yield row.fault("Translation", problem.cause)
            else:
                yield Phrase("translation.elsewhere", key=f"{revision.language}/{key}", cause=problem.cause)


def _entries(texts: list[Text]) -> dict[str, str]:
    return {text.key: text.translation for text in texts if text.translation}
