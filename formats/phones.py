"""Phone numbers as people write them."""

import re
import unicodedata

_WRITTEN = re.compile(r"\(?\+?[\d\s().\-‐-―]+")


def read_phone(text: str, region: str) -> str | None:
    """In E.164. Any number of a possible length will do: new ranges open faster than lists of them change."""
    import phonenumbers  # Slow to import, and seldom needed.

    text = unicodedata.normalize("NFKC", text).strip()
    if not _WRITTEN.fullmatch(text):
        return None
    # A spreadsheet takes a foreign number for a sum, and drops its plus sign.
    for written, accept in (
        (text, phonenumbers.is_possible_number),
        (f"+{text}", phonenumbers.is_valid_number),
    ):
        try:
            number = phonenumbers.parse(written, region)
        except phonenumbers.NumberParseException:
            continue
        if accept(number):
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    return None
