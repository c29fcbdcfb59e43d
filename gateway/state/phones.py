"""One spelling for each phone number."""

from functools import lru_cache

import phonenumbers


@lru_cache(maxsize=4096)
def international(written: str, country: str) -> str | None:
    """The E.164 form, or None if this is no phone number."""
    if any(map(str.isalpha, written)):  # The library would dial letters as keypad digits.
        return None
    # Spreadsheets drop the plus sign, so a foreign number may come without it.
    for spelling in (written, f"+{written}"):
        try:
            number = phonenumbers.parse(spelling, country)
        except phonenumbers.NumberParseException:
            continue
        if phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE:
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    return None
