"""Noticing an agency's bulletin in what a person sends, even one that comes in several parts."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from eoc.core import danger, records
from eoc.core.desk import Desk
from eoc.core.incoming_file import File
from eoc.warnings import ownership, proposal, recognition
from eoc.warnings.kinds import OfficialWarning
from eoc.warnings.recognition import Recognised
from eoc.work import attachments, messages
from storage.tables import Record

FILE_ENDINGS = (".xml", ".cap", ".txt", ".pdf")
_SECONDS_BETWEEN_CUTS = 60
_SECONDS_BETWEEN_PASTES = 300
_SECONDS_OF_ONE_SENDING = 3
_LONGEST_MESSAGE = 4096
_FULL_PART = 3500
_SHORTEST_CUT_PART = 2000
"""An app may cut well short of Telegram's 4,096 letters, to cut between paragraphs."""
_LONGEST_COVERING_NOTE = 400
_WARNED_OF = {"sea-coming-in", "clues"}
"""Signs of danger that are normal in the text of a warning."""
_FORECASTERS_WORDS = re.compile(
    r"knots|\bkts?\b|km/h|\d ?km\b|latitude|\bin ?-?force|swell|situation:|\btide\b|millibars|\bgusts?\b|"
    r"thunderstorms|overcast|next [^.]{0,40}(?:advisory|bulletin)|will be issued|mariners|coastal waters|"
    r"land areas|was located",
    re.IGNORECASE,
)


class _Begun(NamedTuple):
    warning: Record
    is_given: bool
    """The sender used `/warning`."""
    is_cut_mid_word: bool


def hear(desk: Desk, text: str, *, is_a_part: bool = False) -> bool:
    """If the text is a bulletin, or the rest of one, deal with it and return True."""
    text = text.strip()
    found = recognition.read(text, desk.profile, desk.now)
    begun = None if found and _has_a_heading(found) else _begun_by(desk, text, is_a_part)
    if found and begun and OfficialWarning.of(begun.warning).fix is not None:
        begun = None  # The earlier text already has the cyclone's position, so this is a new bulletin.
    if begun and (joined := _join(desk, begun, text)):
        warning = proposal.extend(desk, begun.warning, joined, text, is_given=begun.is_given)
        await_the_rest(desk, warning, text, joined, is_given=begun.is_given)
    elif found:
        _file_any_cry_for_help(desk, text)
        await_the_rest(desk, proposal.propose(desk, found), text, found)
    return bool(found or (begun and joined))


def suspect(desk: Desk, text: str, *, forwarded: bool) -> bool:
    """Propose text with no heading as a warning. True if an agency sent it and it is not also a report."""
    is_from_an_agency = ownership.speaks_for_an_agency(desk)
    found = (
        recognition.without_a_heading(text.strip(), desk.profile) if forwarded or is_from_an_agency else None
    )
    if found:
        with desk.scope(incident=desk.incident, exercise=desk.exercise):  # The text may be a report too.
            proposal.propose(desk, found)
    return bool(found) and is_from_an_agency and not danger.signs_in(desk.profile, text).kinds - _WARNED_OF


def is_one(desk: Desk, text: str) -> bool:
    return recognition.read(text, desk.profile, desk.now) is not None


def look_into(desk: Desk, files: Sequence[File]) -> None:
    """Log the documents that may be bulletins. The bot ignores other documents shared in a group."""
    if likely := [
        file for file in files if file.kind == "document" and file.name.lower().endswith(FILE_ENDINGS)
    ]:
        attachments.log_documents(desk, ", ".join(file.name for file in likely), likely)


def await_the_rest(
    desk: Desk, warning: Record, part: str, found: Recognised, *, is_given: bool = False
) -> None:
    is_cut = len(part) >= (_FULL_PART if found.is_whole else _SHORTEST_CUT_PART) and not part.endswith("$$")
    awaited = {
        "ref": warning.ref,
        "chat": desk.origin.chat,
        "at": desk.origin.sent_at.timestamp(),
        "cut": is_cut,
        "given": is_given,
        "mid_word": len(desk.origin.typed) >= _LONGEST_MESSAGE,
    }
    desk.remember(_fact(desk), awaited if is_cut or not found.is_whole else None)


def _has_a_heading(found: Recognised) -> bool:
    heading = found.bulletin.advisory
    return heading is None or heading.number is not None or heading.issued is not None


def _file_any_cry_for_help(desk: Desk, text: str) -> None:
    """Danger in a bulletin's own words is not a report, but danger in a note above it may be."""
    above = re.split(r"\n\s*\n", text, maxsplit=1)[0]
    is_a_note = len(above) < _LONGEST_COVERING_NOTE and not re.search("tsunami|cyclone", above, re.IGNORECASE)
    if is_a_note and danger.signs_in(desk.profile, above):
        messages.file(desk, above, confirmed=False)


def _begun_by(desk: Desk, text: str, is_a_part: bool) -> _Begun | None:
    """The earlier bulletin that this text continues, if any."""
    is_capitals = sum(map(str.islower, text)) * 10 < len(text)
    is_a_forecast = len({word.lower() for word in _FORECASTERS_WORDS.findall(text)}) > 1
    # Skip the database query for short, ordinary text.
    awaited = (
        desk.recall(_fact(desk)) if is_a_part or is_capitals or is_a_forecast or len(text) > 100 else None
    )
    if not awaited or awaited["chat"] != desk.origin.chat:
        return None
    seconds = desk.origin.sent_at.timestamp() - awaited["at"]
    longest = _SECONDS_BETWEEN_CUTS if is_a_part or is_capitals else _SECONDS_OF_ONE_SENDING
    was_cut = awaited.get("cut", True) and seconds <= longest
    if not was_cut and not (is_a_forecast and seconds <= _SECONDS_BETWEEN_PASTES):
        return None
    if len(text) < _LONGEST_COVERING_NOTE and not is_a_forecast and danger.signs_in(desk.profile, text):
        return None
    return _Begun(
        records.get(desk, awaited["ref"]), awaited.get("given", False), awaited.get("mid_word", False)
    )


def _join(desk: Desk, begun: _Begun, more: str) -> Recognised | None:
    """Join with or without a line break, whichever parses better: the cut may be inside a word."""
    betweens = ("", "\n") if begun.is_cut_mid_word else ("\n", "")
    wholes = (
        recognition.read(begun.warning.text + between + more, desk.profile, desk.now) for between in betweens
    )
    return max(filter(None, wholes), key=lambda found: found.amount_understood, default=None)


def _fact(desk: Desk) -> str:
    return f"bulletin from {desk.actor.id}"
