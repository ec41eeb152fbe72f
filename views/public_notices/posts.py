"""A notice as the public gets it: always in every language, and with no internal details."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial

from eoc.core import records
from eoc.core.desk import Desk
from eoc.public_notices import publishing
from eoc.public_notices.drafting import Draft
from eoc.public_notices.publishing import Issue
from eoc.warnings.kinds import OfficialWarning
from locales.phrase import Phrase
from views.core.page import Page, View
from views.core.post import Drawing, Line, Post
from views.public_notices import cap_file as cap

_HEADINGS = {"Alert": "notice.heading", "Update": "notice.heading-update", "Cancel": "notice.heading-cancel"}


@dataclass(frozen=True)
class Edition:
    """One issue of a notice, in one language."""

    desk: Desk
    draft: Draft
    issue: Issue
    exercise: bool
    language: str

    def say(self, thing: object) -> str:
        return self.desk.wording(self.language).say(thing)

    def dated(self, moment: datetime | None) -> str:
        """Always with its date, since it is read and passed on for days."""
        return f"{moment.astimezone(self.desk.profile.time_zone):%H:%M, %d/%m/%Y}" if moment else ""

    def framed(self, key: str) -> str:
        heading, centre = Phrase(_HEADINGS[self.issue.purpose]), self.desk.profile.centre.phrase
        return self.say(Phrase(key, heading=heading, centre=centre, at=self.dated(self.issue.sent)))

    @property
    def until(self) -> datetime | None:
        return None if self.issue.purpose == "Cancel" else self.draft.until

    def statement(self) -> str:
        lines = [self.say(Phrase("notice.exercise"))] if self.exercise else []
        words, earlier = self.draft.words[self.language], self.dated(self.issue.earlier_sent)
        if self.issue.purpose == "Cancel":
            return "\n".join([*lines, self.say(Phrase("notice.withdraws", at=earlier)), f"“{words}”"])
        lines += [self.say(Phrase("notice.updates", at=earlier))] if earlier else []
        return "\n".join([*lines, words])

    def body(self) -> list[Line]:
        facts = {"field.areas": self.draft.areas, "field.until": self.dated(self.until)}
        rows = [f"{self.say(Phrase(label))}: {value}" for label, value in facts.items() if value]
        return list(map(Line, [self.statement(), *rows]))


def radio(page: Page) -> Post:
    lines: list[Line] = []
    for one in _editions(page):
        lines += [
            Line(one.framed("notice.radio")),
            *one.body(),
            Line(one.framed("notice.radio-end")),
            Line(""),
        ]
    return Post(lines[:-1])


def social(page: Page) -> Post:
    lines: list[Line] = []
    for one in _editions(page):
        lines += [Line(one.framed("notice.social"), bold=True), *one.body(), Line("")]
    return Post(lines[:-1])


def public(page: Page) -> Post:
    """Staff get this only when a public chat rejected it, so for them a headline says so."""
    post = social(page)
    if page.reader:
        post.lines[:0] = [page.headline(), Line("")]
    return post


def cap_file(page: Page) -> Post:
    editions, profile = list(_editions(page)), page.desk.profile
    issue, infos = editions[0].issue, list(map(_info, editions))
    sender, exercise = profile.public_notices.sender, page.record.exercise
    write = partial(cap.write, issue, sender, infos, profile.time_zone, exercise=exercise)
    return Post([Line(page.say.say(page.notice.says))], drawing=Drawing(f"{issue.identifier}.xml", write))


def _info(edition: Edition) -> cap.Info:
    profile, about = edition.desk.profile, edition.draft.about
    hazard = OfficialWarning.of(records.get(edition.desk, about)).hazard if about else ""
    named = profile.warnings.hazards.get(hazard)
    mark = f"[{edition.say(Phrase('exercise.mark'))}] " if edition.exercise else ""
    return cap.Info(
        language=edition.language,
        category=profile.public_notices.categories.get(hazard, "Safety"),
        event=edition.say(named.phrase if named else Phrase("notice.heading")),
        expires=edition.until,
        sender_name=edition.say(profile.centre.phrase),
        headline=mark + edition.say(Phrase(_HEADINGS[edition.issue.purpose])),
        description=edition.statement(),
        areas=edition.draft.areas,
    )


def _editions(page: Page) -> Iterator[Edition]:
    named = page.notice.says.values
    notice = records.get(page.desk, named["ref"])
    draft, issue = Draft.of(notice), publishing.issues(notice)[named["issue"]]
    return (Edition(page.desk, draft, issue, notice.exercise, language) for language in draft.words)


VIEWS: dict[str, View] = {
    "notice-radio": radio,
    "notice-social": social,
    "notice-public": public,
    "notice-cap": cap_file,
}
