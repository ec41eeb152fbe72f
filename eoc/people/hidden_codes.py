"""Removing codes from people's messages, so that only a code's owner ever sees it."""

import re

from eoc.core import sms_codes
from eoc.core.desk import Desk
from eoc.people import invitation_codes
from locales.catalogue import words
from locales.folding import squash

BLANK = "****"
_FIGURES = r"(?<![0-9])(?<![0-9][,.:])(?:2[5-9]|[3-9][0-9])[0-9]{2}(?![0-9]|[,.:][0-9])"
_MAY_BE_A_CODE = re.compile(_FIGURES)
_SPACED = re.compile(r"\b[2-9](?![0-9]{3})(?:[ -]?[0-9]){3}\b")
_IN_AN_INSTRUCTION = re.compile(
    rf"(?P<verb>[^\W\d_][\w'ʻ’]*) +[A-Za-z][0-9]+ +(?P<code>{_FIGURES})(?P<after>\s*\w*)"
)
_MOST_COMPARED = 3
"""With a longer list of numbers, a forger could learn the code by seeing which one was blanked."""


def blanked(desk: Desk, text: str) -> str:
    text = invitation_codes.hidden(desk, text)
    text = _SPACED.sub(lambda found: _closed_up(desk, found[0]), text, _MOST_COMPARED)
    if not _MAY_BE_A_CODE.search(text):
        return text
    figures = set(_MAY_BE_A_CODE.findall(text))
    # A stranger may be the carrier, sending back a text that it could not deliver.
    known = figures & sms_codes.given_to(desk, desk.member) if len(figures) <= _MOST_COMPARED else set()
    if desk.centre.sms:
        known |= {found["code"] for found in _IN_AN_INSTRUCTION.finditer(text) if _is_as_we_word_it(found)}
    return _MAY_BE_A_CODE.sub(lambda found: BLANK if found[0] in known else found[0], text)


def _closed_up(desk: Desk, typed: str) -> str:
    """Blank a code typed with spaces. "56 14" is not accepted as the code, but it reveals the code."""
    return BLANK if re.sub("[ -]", "", typed) in sms_codes.given_to(desk, desk.member) else typed


def _is_as_we_word_it(found: re.Match[str]) -> bool:
    """True for the bot's own "APPROVE R1 2984 or…". In "approve R1 3000 litres only", 3000 is no code."""
    deciding = {squash(name) for command in ("approve", "reject") for name in words(f"name.{command}")}
    goes_on = found["after"].strip().lower() not in ("", *words("words.sms.or"))
    return found["verb"].isupper() and squash(found["verb"]) in deciding and not goes_on
