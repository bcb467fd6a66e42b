"""What a scanner meant, whatever it and the keyboard layout made of it."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from uzone_desktop.model import Order, Project
from uzone_desktop.model.sheet import Sheet

# A scanner presses the keys of a US keyboard. These are what a German one types for them.
_US = "yzYZ-_=+[{]}\\|;:'\"/?<>@#^&*()`~"
_GERMAN = "zyZYß?´`üÜ+*#'öÖäÄ-_;:\"§&/()=^°"
_AS_ON_US_KEYS = str.maketrans(_GERMAN, _US)
# On a German keyboard, Caps Lock also shifts the digits and some punctuation.
_UNSHIFTED = str.maketrans("!\"§$%&/()=;:*'", "1234567890,.+#")
_AIM_PREFIX = re.compile(r"\][A-Za-z][0-9A-Za-z]")  # says which symbology was read
_LONGEST_QUANTITY = 4  # digits


class ScannedSheet(NamedTuple):
    order: Order
    sheet: Sheet | None  # None for the name of an order that has no such sheet


def matching_codes(scan: str, codes: Iterable[str]) -> list[str]:
    """Those that the scan reads as. A plainer reading always wins over a stranger one."""
    known = list(dict.fromkeys(codes))
    foldings: list[Callable[[str], str]] = [str.strip, _caseless, _unshifted]
    for text in (scan.strip(), scan.strip().translate(_AS_ON_US_KEYS)):
        prefix = _AIM_PREFIX.match(text)
        for reading in [text, text[prefix.end() :]] if prefix else [text]:
            for fold in foldings:
                wanted = fold(reading)
                if matches := [code for code in known if fold(code) == wanted]:
                    return matches
    return []


def find_scanned_sheet(scan: str, orders: Iterable[Order]) -> ScannedSheet | None:
    """None unless the scan names exactly one."""
    found: dict[str, list[ScannedSheet]] = {}
    for order in orders:
        sheets: dict[str, Sheet | None] = {order.name: None}
        for code, sheet in (sheets | {sheet.code: sheet for sheet in order.sheets}).items():
            found.setdefault(code, []).append(ScannedSheet(order, sheet))
    matches = [each for code in matching_codes(scan, found) for each in found[code]]
    return matches[0] if len(matches) == 1 else None


def is_sheet_barcode(typed: str, project: Project) -> bool:
    """Whether what arrives in a cell is a scanned sheet, and no quantity, item or location."""
    short_number = typed.isdigit() and len(typed) <= _LONGEST_QUANTITY
    if short_number or typed in project.items_by_code or typed in project.stillages_by_label:
        return False
    found = find_scanned_sheet(typed, project.orders)
    return bool(found and found.sheet)


def possible_order_names(scan: str) -> list[str]:
    """The order names that a scanned sheet may bear, for looking it up in the history."""
    readings = [scan.strip(), scan.strip().translate(_AS_ON_US_KEYS)]
    readings += [text[3:] for text in readings if _AIM_PREFIX.match(text)]
    readings += [re.sub(r"-R\d+$", "", text, flags=re.IGNORECASE) for text in readings]
    return list(dict.fromkeys(readings))


def _caseless(text: str) -> str:
    return " ".join(text.split()).casefold()


def _unshifted(text: str) -> str:
    return _caseless(text).translate(_UNSHIFTED)
