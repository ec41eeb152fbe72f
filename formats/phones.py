"""Phone numbers as people write them."""

import re
import unicodedata

_WRITTEN = re.compile(r"\(?\+?[\d\s().\-‐-―]+")


def read_phone(text: str, region: str) -> str | None:
    """In E.164. Any number of a possible length is accepted, as lists of valid ranges get out of date."""
    import phonenumbers  # Slow to import, and seldom needed.

    text = unicodedata.normalize("NFKC", text).strip()
    if not _WRITTEN.fullmatch(text):
        return None
    # A spreadsheet reads a foreign phone number as a number, and drops its plus sign.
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
