"""The parts of a long text that the gateway could not join. They become one text, with each gap marked."""

from datetime import datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from eoc.core import notices
from eoc.core.desk import Desk
from eoc.core.notices import Notice, Rank
from locales.phrase import Phrase

_FACT = "secret.sms-parts"
COME_TOGETHER_WITHIN = timedelta(seconds=3)
# Phones reuse references, so a reference identifies one text only for this long.
_LATEST_PART = timedelta(hours=6)


class Place(NamedTuple):
    reference: str
    total: int
    number: int


class _Part(NamedTuple):
    id: str
    chat: str
    reference: str
    total: int
    number: int
    words: str
    sent_at: datetime
    came_at: datetime
    joined_as: str = ""
    """The id of the joined text that contains this part."""

    @property
    def text(self) -> tuple[str, str, int]:
        return self.chat, self.reference, self.total


class Joined(NamedTuple):
    id: str
    chat: str
    words: str
    sent_at: datetime
    continues: str
    """The id of the text made from earlier parts, if those were already passed on."""
    part_ids: list[str]


def keep(desk: Desk, id: str, chat: str, place: Place, words: str, sent_at: datetime) -> None:
    kept = _kept(desk)
    if all(part.id != id for part in kept):
        _store(desk, [*kept, _Part(id, chat, *place, words, sent_at, desk.now)])


def ready(desk: Desk) -> list[Joined]:
    """The joined texts that have had no new part for `COME_TOGETHER_WITHIN`."""
    found = []
    for _, grouped in groupby(sorted(_kept(desk), key=lambda part: part.text), lambda part: part.text):
        parts = list(grouped)
        new = [part for part in parts if not part.joined_as]
        if new and desk.now - new[-1].came_at >= COME_TOGETHER_WITHIN:
            found.append(_joined(desk, new, [part for part in parts if part.joined_as]))
    return found


def passed_on(desk: Desk, text: Joined) -> None:
    """Mark the parts as used. If a part is missing, tell the sender, who believes that all arrived."""
    first = text.continues or text.id
    kept = [
        one._replace(joined_as=first, words="") if one.id in text.part_ids else one for one in _kept(desk)
    ]
    _store(desk, kept)
    parts = [part for part in kept if part.joined_as == first]
    is_whole = not parts or len({part.number for part in parts}) == parts[0].total
    if not is_whole and not text.continues and text.chat in desk.directory.by_account:
        notices.post(desk, text.chat, Notice(Phrase("sms.part-missing", at=text.sent_at), rank=Rank.ANSWER))


def _joined(desk: Desk, new: list[_Part], earlier: list[_Part]) -> Joined:
    words: dict[int, str] = {}
    for part in new:
        if part.words not in (so_far := words.get(part.number, "")):
            words[part.number] = so_far + part.words
    is_more = bool(earlier) and words.keys().isdisjoint(part.number for part in earlier)
    say, total = desk.wording().inline, new[0].total
    if is_more:
        pieces = [
            f" [{say(Phrase('sms.late-part', number=number, total=total))}] {words[number]}"
            for number in sorted(words)
        ]
    else:
        pieces = []
        for is_here, numbers in groupby(range(1, total + 1), words.__contains__):
            pieces += [words[number] for number in numbers] if is_here else [f" [{say(Phrase('sms.gap'))}] "]
    continues, sent_at = earlier[-1].joined_as if is_more else "", min(part.sent_at for part in new)
    return Joined(
        new[-1].id, new[0].chat, "".join(pieces).strip(), sent_at, continues, [one.id for one in new]
    )


def _kept(desk: Desk) -> list[_Part]:
    stored = (_Part(*one) for one in desk.recall(_FACT, []))
    return [part for part in stored if not part.joined_as or desk.now - part.came_at < _LATEST_PART]


def _store(desk: Desk, parts: list[_Part]) -> None:
    desk.remember(_FACT, [list(part) for part in parts])
