"""Applies number formats, which add the D- of D-11 or the g of 500 g to a cell's value.

People go by what a cell shows, not by what it stores.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.importing.table import RoundedNumber, StoredNumber
from uzone_desktop.importing.units import find_known_unit

_DIGITS_KEPT = 15  # by a spreadsheet; what lies beyond is zeros or binary noise
_EXACT_FLOATS = 2**53
_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[.*?\]|(General|[0#?@.,;%dmyhse])|(.)', re.IGNORECASE)


class NumberFormat(NamedTuple):
    texts: tuple[str, ...]  # before, between and after its places for digits
    places: str  # 0 for a digit that is always shown, # for one that need not be, @ for text
    thousands: int = 0  # how many times the number is divided by 1,000

    def apply(self, value: str) -> str:
        """Return the value as a cell of this format shows it."""
        if self is WITH_TIME_OF_DAY:  # calamine gives midnight as a bare date
            return f"{value} 00:00:00" if _DATE.fullmatch(value) else value
        before, *_, after = self.texts
        if self.places == "@":
            return value and f"{before}{value}{after}".strip()
        if not isinstance(value, StoredNumber):
            return value
        if not before and find_known_unit(after.strip()):
            scaled = Decimal(value).scaleb(-3 * self.thousands).normalize()
            return type(value)(f"{scaled:f} {after.strip()}")
        if not value.isdigit():
            return value
        digits = value.zfill(len(self.places.lstrip("#"))).rjust(len(self.places))
        spare = len(digits) - len(self.places) + 1  # the first place takes any digits too many
        filled = zip([digits[:spare], *digits[spare:]], self.texts[1:], strict=True)
        return type(value)((before + "".join(d.strip() + text for d, text in filled)).strip())


WITH_TIME_OF_DAY = NumberFormat((), "")
BUILT_IN_DATE_AND_TIME = 22  # the number of the format that a workbook need not spell out


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat | None:
    """Parse a format code. Return None if it adds no zeros, letters, unit or time of day."""
    texts, places, fractional, thousands = [""], "", False, 0
    tokens = _TOKEN.findall(code)
    if any(special.lower() == "h" for _, _, special, _ in tokens):
        return WITH_TIME_OF_DAY
    for quoted, escaped, special, other in tokens:
        if special == ";":
            break
        if special in (".", ","):
            fractional = True
            thousands += special == ","  # counts only after the last digit
        elif special.lower() in ("general", "0", "#", "?", "@"):
            places += special if special in "0@" else "#"
            texts.append("")
            thousands = 0
        elif special:  # a date or a percentage
            return None
        else:
            texts[-1] += quoted + escaped + other
    if fractional:
        unit = places and find_known_unit(texts[-1].strip())
        return NumberFormat(("", texts[-1]), "#", thousands) if unit else None
    adds = "".join(texts).strip() or places.count("0") > 1
    return NumberFormat(tuple(texts), places) if places and adds else None


def stored_number(value: float) -> StoredNumber:
    if not float(value).is_integer() or abs(value) >= _EXACT_FLOATS:
        digits = format(Decimal(f"{value:.{_DIGITS_KEPT}g}"), "f")
    else:
        digits = str(int(value))
    return long_number(digits) or StoredNumber(digits)


def long_number(digits: str) -> StoredNumber | None:
    """Return a whole number of more digits than a spreadsheet keeps, or None for other text.

    It counts as rounded if the extra digits are all 0. Other programs write all the digits.
    """
    if len(digits) <= _DIGITS_KEPT or not digits.isdigit():
        return None
    return StoredNumber(digits) if digits[_DIGITS_KEPT:].strip("0") else RoundedNumber(digits)
