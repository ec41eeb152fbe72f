"""Sending out an approved public notice, or its withdrawal: to those who broadcast it, and to the public."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Literal, NamedTuple

from eoc.chats import public_chats
from eoc.core import notices, records
from eoc.core.desk import Desk
from eoc.core.notices import Notice
from eoc.core.parties import Party
from eoc.public_notices.kinds import PublicNotice
from locales.phrase import Phrase
from storage.tables import Record

Purpose = Literal["Alert", "Update", "Cancel"]


class Issue(NamedTuple):
    """One publication of a notice, in CAP's terms. It never changes, so its CAP file can be made again."""

    purpose: Purpose
    identifier: str
    sent: datetime
    earlier_identifier: str = ""
    earlier_sent: datetime | None = None
    before_that: Sequence[tuple[str, datetime]] = ()

    @property
    def replaces(self) -> list[tuple[str, datetime]]:
        """Every earlier issue, oldest first, because a reader may have missed any of them."""
        last = [(self.earlier_identifier, self.earlier_sent)] if self.earlier_sent else []
        return [*((identifier, sent) for identifier, sent in self.before_that), *last]


def issues(notice: Record) -> list[Issue]:
    return [Issue(*stored) for stored in PublicNotice.of(notice).issues]


def is_out(notice: Record) -> bool:
    return any(issue.purpose != "Cancel" for issue in issues(notice)[-1:])


def publish(desk: Desk, notice: Record, replacing: Record | None) -> None:
    _issue(desk, notice, "Update" if replacing else "Alert", replacing)
    _send(desk, notice, records.log(desk, notice, "notice-issued"))


def withdraw(desk: Desk, notice: Record) -> None:
    _issue(desk, notice, "Cancel", notice)
    _send(desk, notice, records.log(desk, notice, "notice-withdrawn"))


def copies(notice: Record) -> list[Notice]:
    """The texts and CAP file of the latest issue. Each replaces an unsent copy of an earlier issue."""
    says = Phrase("notice.file", ref=notice.ref, issue=len(issues(notice)) - 1)
    return [
        Notice(says, notice, view=view, subject=f"{notice.ref} {view}", has_file=view == "notice-cap")
        for view in ("notice-radio", "notice-social", "notice-cap")
    ]


def channels(desk: Desk, notice: Record) -> dict[str, str]:
    return {} if notice.exercise else public_chats.names(desk)


def channels_row(desk: Desk, notice: Record) -> tuple[Phrase, object]:
    none = Phrase("notice.no-channel-in-exercise" if notice.exercise else "notice.no-channel")
    return Phrase("notice.channels"), list(channels(desk, notice).values()) or none


def _issue(desk: Desk, notice: Record, purpose: Purpose, follows: Record | None) -> None:
    identifier = f"{desk.now.astimezone(UTC):%Y%m%dT%H%M%SZ}-{notice.ref}-{len(issues(notice)) + 1}"
    issue = Issue(purpose, identifier, desk.now)
    if follows:
        earlier = issues(follows)[-1]
        issue = Issue(purpose, identifier, desk.now, earlier.identifier, earlier.sent, earlier.replaces)
    PublicNotice.of(notice).issues = [*issues(notice), issue]


def _send(desk: Desk, notice: Record, says: Phrase) -> None:
    desk.join(notice)  # So that a later exercise does not mark a real notice as an exercise.
    drafters = [records.author_of(notice), *map(Party.unit, desk.profile.public_notices.copies_to)]
    for post in (Notice(says, notice, rows=[channels_row(desk, notice)]), *copies(notice)):
        notices.tell(desk, drafters, post)
    for chat, name in channels(desk, notice).items():
        # `party` is the drafter, so that the drafter is told if the chat refuses the post.
        notices.post(desk, chat, _for_the_public(notice, name), party=drafters[0])


def _for_the_public(notice: Record, chat_name: str) -> Notice:
    """Has no record, so that a reply cannot act on it and the catch-up after an outage skips it."""
    return Notice(
        Phrase("notice.not-posted", ref=notice.ref, chat=chat_name, issue=len(issues(notice)) - 1),
        view="notice-public",
        rank=notices.rank_of(notice),
        subject=f"{notice.ref} in {chat_name}",
        expires_at=notice.due_at if is_out(notice) else None,
    )
