"""What a text message can hold. One letter outside GSM-7 makes the whole text UCS-2, at twice the cost."""

import re
import unicodedata

_BASIC = frozenset(
    "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
)
_ESCAPED = frozenset("\f^{}\\[~]|€")
_ALPHABET = _BASIC | _ESCAPED

# How much one segment holds: alone, and as part of a longer text.
_SEPTETS = (160, 153)
_UCS2_UNITS = (70, 67)

_GLOTTAL_STOPS = "ʻʼ"
_LOOSE_ACCENTS = re.compile("(?<=[A-Za-z])[\u0300-\u036f]+")
_PLAINER = {
    "'": "‘’‚‛`´′",
    '"': "“”„″«»",
    "-": "‐‑‒–—―−·•",
    "...": "…",
    "->": "→",
    "x": "×",
    " ": "\t\u00a0\u2009\u202f",
}
_PUNCTUATION = {ord(mark): plain for plain, marks in _PLAINER.items() for mark in marks}


def fits(text: str) -> bool:
    """Whether it can go as GSM-7."""
    return _ALPHABET.issuperset(text)


def segments(text: str) -> int:
    if fits(text):
        sizes, (alone, joined) = [1 + (letter in _ESCAPED) for letter in text], _SEPTETS
    else:
        sizes, (alone, joined) = [1 + (ord(letter) > 0xFFFF) for letter in text], _UCS2_UNITS
    if sum(sizes) <= alone:
        return 1
    count, used = 1, 0
    for size in sizes:  # A letter of two units is not divided between segments.
        count, used = (count + 1, size) if used + size > joined else (count, used + size)
    return count


def fold(text: str, *, keep_accents: bool = False) -> str:
    """Convert the text to GSM-7 as far as possible. A letter with no GSM-7 form is kept."""
    text = unicodedata.normalize("NFC", text).translate(_PUNCTUATION)
    if keep_accents or fits(text):
        return text
    return _LOOSE_ACCENTS.sub("", "".join(map(_unaccented, text)))


def _unaccented(letter: str) -> str:
    if letter in _GLOTTAL_STOPS:
        return "'"
    base = unicodedata.normalize("NFD", letter)[0]
    return base if letter not in _ALPHABET and base.isascii() and base.isalpha() else letter
