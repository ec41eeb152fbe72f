"""Drafting a public notice."""

import re
from dataclasses import replace
from datetime import datetime

from eoc.core import records
from eoc.core.desk import Desk
from eoc.public_notices import drafting
from eoc.public_notices.drafting import DRAFTING, Draft
from eoc.public_notices.kinds import PublicNotice
from eoc.registry import steps
from eoc.warnings import notice_owed, relay
from eoc.warnings.kinds import OfficialWarning
from handlers.command import grammar
from handlers.command.model import Answers, Command, Field, Place, Reading, tagged
from handlers.readers.basic import TEXT, TIME, Choice, KindReader
from locales.catalogue import vocabulary
from locales.phrase import Phrase, Refusal
from storage.tables import Record
from views.core.post import snippet

_LABEL = re.compile(r"(?<!\S)(?P<name>[^\s:]{2,24}):")


class WarningReader(KindReader):
    def choices(self, desk: Desk) -> list[Choice]:
        return [(f"{one.ref} {snippet(one.text, 28)}", one.ref) for one in relay.in_force(desk)]


_PARTICULARS = (
    Field("ref", KindReader(PublicNotice), required=False),
    Field("about", WarningReader(OfficialWarning), required=False, titled=Phrase("notice.about")),
    tagged("areas"),
    tagged("until", TIME),
)


def notice(
    desk: Desk,
    ref: str = "",
    about: str = "",
    areas: str = "",
    until: datetime | None = None,
    in_one_message: bool = False,
    **words: str,
) -> None:
    """Later edits of the message apply only if that one message holds the whole of a new notice."""
    in_order = {language: words[language] for language in desk.profile.languages if language in words}
    draft = Draft(in_order, about, areas, until)
    with desk.scope(origin=desk.origin if in_one_message and not ref else replace(desk.origin, source="")):
        if not ref:
            drafting.submit(desk, draft)
        elif draft == Draft():
            drafting.hand_over_again(desk, steps.of_kind(desk, ref, PublicNotice))
        else:
            drafting.revise(desk, steps.of_kind(desk, ref, PublicNotice), draft)


def _correct(desk: Desk, record: Record, said: Answers) -> None:
    revision: Answers = {**said, "ref": record.ref}
    notice(desk, **revision)


def _check(desk: Desk, answers: Answers) -> None:
    if answers.get("about"):
        records.get(desk, answers["about"])


def _read(desk: Desk, text: str) -> Reading:
    opening, words = _by_language(desk, text)
    if drafted := _drafted_from_warning(desk, text):
        return drafted
    reading = grammar.read_line(desk, Command("notice", notice, _PARTICULARS), opening)
    if reading.unplaced and reading.complaints:
        raise Refusal("unread.usage", why=reading.complaints[0], usage=Phrase("usage.notice"))
    if reading.unplaced:
        raise Refusal("notice.unlabelled", usage=Phrase("usage.notice"))
    reading.answers |= words
    reading.guided = not words and "ref" not in reading.answers
    if len(words) == len(desk.profile.languages):
        reading.answers["in_one_message"] = True
    return reading


def _drafted_from_warning(desk: Desk, text: str) -> Reading | None:
    """`/notice W1 draft` sends the words that the bot proposed."""
    taken = KindReader(OfficialWarning).take(desk, text)
    if not taken or not vocabulary("words.notice", ["draft"]).get(taken[1]):
        return None
    warning = records.get(desk, taken[0])
    records.require_status(warning, OfficialWarning.Status.IN_FORCE)
    return Reading({"about": warning.ref, "until": warning.due_at, **notice_owed.draft(desk, warning)})


def _by_language(desk: Desk, text: str) -> tuple[str, dict[str, str]]:
    """The text before the first language's name, and the text after each language's name."""
    names, ordinary = (
        vocabulary("words.language", desk.profile.languages),
        vocabulary("words.notice", ["ordinary"]),
    )
    labels: dict[str, re.Match[str]] = {}
    for found in _LABEL.finditer(text):
        language, starts_line = names.get(found["name"]), text[: found.start()].rstrip(" ").endswith("\n")
        # "Go to: the hall" is a sentence.
        if language and (not labels or starts_line or not ordinary.get(found["name"])):
            labels.setdefault(language, found)
    starts = [*(found.start() for found in labels.values()), len(text)]
    parts = zip(labels.items(), starts[1:], strict=True)
    words = {language: text[found.end() : end].strip() for (language, found), end in parts}
    return text[: starts[0]].strip(), {language: said for language, said in words.items() if said}


def _with_languages(desk: Desk, command: Command, answers: Answers) -> Command:
    """Add a field for each language. A form drafts a new notice, so it does not ask for a reference."""
    fields = (*map(_words_in, desk.profile.languages), *_PARTICULARS[0 if "ref" in answers else 1 :])
    return replace(command, fields=fields, steps=desk.profile.languages)


def _words_in(language: str) -> Field:
    name = Phrase(f"language.{language}")
    asks = Phrase("ask.notice.words", language=name)
    return Field(language, TEXT, Place.REST, lambda answers: "ref" not in answers, name, asks)


COMMANDS = (
    Command(
        "notice",
        notice,
        _PARTICULARS,
        needs=DRAFTING,
        check=_check,
        read=_read,
        unfold=_with_languages,
        correct=_correct,
    ),
)
