"""What a cell shows beyond its value, since people go by that: the D- of D-11, the g of 500 g."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.importing.table import RoundedNumber, StoredNumber
from uzone_desktop.importing.units import find_known_unit

_DIGITS_KEPT = 15  # by a spreadsheet; what lies beyond is zeros or binary noise
_EXACT_FLOATS = 2**53
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[.*?\]|(General|[0#?@.,;%dmyhse])|(.)', re.IGNORECASE)


class NumberFormat(NamedTuple):
    texts: tuple[str, ...]  # before, between and after its places for digits
    places: str  # 0 for a digit that is always shown, # for one that need not be, @ for text

    def shown(self, value: str) -> str:
        before, *_, after = self.texts
        if self.places == "@":
            return value and f"{before}{value}{after}".strip()
        if not isinstance(value, StoredNumber):
            return value
        if not before and find_known_unit(after.strip()):
            return type(value)(f"{value} {after.strip()}")
        if not value.isdigit():
            return value
        digits = value.zfill(len(self.places.lstrip("#"))).rjust(len(self.places))
        spare = len(digits) - len(self.places) + 1  # the first place takes any digits too many
        filled = zip([digits[:spare], *digits[spare:]], self.texts[1:], strict=True)
        return type(value)((before + "".join(d.strip() + text for d, text in filled)).strip())


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat | None:
    """None for a format that adds no zeros, no letters and no unit."""
    texts, places, fractional = [""], "", False
    for quoted, escaped, special, other in _TOKEN.findall(code):
        if special == ";":
            break
        if special in (".", ","):
            fractional = True
        elif special.lower() in ("general", "0", "#", "?", "@"):
            places += special if special in "0@" else "#"
            texts.append("")
        elif special:  # a date or a percentage
            return None
        else:
            texts[-1] += quoted + escaped + other
    if fractional:
        unit = places and find_known_unit(texts[-1].strip())
        return NumberFormat(("", texts[-1]), "#") if unit else None
    adds = "".join(texts).strip() or places.count("0") > 1
    return NumberFormat(tuple(texts), places) if places and adds else None


def stored_number(value: float) -> StoredNumber:
    if not float(value).is_integer() or abs(value) >= _EXACT_FLOATS:
        digits = format(Decimal(f"{value:.{_DIGITS_KEPT}g}"), "f")
    else:
        digits = str(int(value))
    return long_number(digits) or StoredNumber(digits)


def long_number(digits: str) -> StoredNumber | None:
    """For a whole number of more digits than a spreadsheet keeps. Other programs write them all."""
    if len(digits) <= _DIGITS_KEPT or not digits.isdigit():
        return None
    return StoredNumber(digits) if digits[_DIGITS_KEPT:].strip("0") else RoundedNumber(digits)
