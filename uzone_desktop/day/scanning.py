"""Finds the sheet that was scanned, whatever the keyboard layout made of its code."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from uzone_desktop.day.sheets import BATCH_CODE_PREFIX
from uzone_desktop.model import Order, Project
from uzone_desktop.model.sheet import Sheet
from uzone_desktop.model.status import put_back_sheet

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

    @property
    def is_void(self) -> bool:
        return bool(self.sheet and self.sheet.voided)

    @property
    def is_put_back_sheet(self) -> bool:
        """Whether this is the sheet that puts a cancelled order back, and is not marked yet."""
        return self.sheet is not None and self.sheet == put_back_sheet(self.order)


def matching_codes(scan: str, codes: Iterable[str]) -> list[str]:
    """Return the codes that the scan can be read as. A plainer reading wins over a stranger one."""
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


def find_scanned_sheets(scan: str, orders: Iterable[Order]) -> list[ScannedSheet]:
    """Return the order that a scan names, or all of a batch. An unclear scan names none.

    The plain name of a standing order is the code of its first run, never of a later one.
    """
    found: dict[str, list[ScannedSheet]] = {}
    batch_codes = set()
    for order in orders:
        sheets: dict[str, Sheet | None] = (
            {} if order.demand and order.demand.run else {order.name: None}
        )
        for sheet in order.sheets:
            sheets[sheet.code] = sheet
            if sheet.batch:
                sheets[sheet.batch.code] = sheet
                batch_codes.add(sheet.batch.code)
        for code, named in sheets.items():
            found.setdefault(code, []).append(ScannedSheet(order, named))
    codes = matching_codes(scan, found)
    matches = [each for code in codes for each in found[code]]
    matches = [each for each in matches if each.sheet] or matches
    is_one_batch = len(codes) == 1 and codes[0] in batch_codes
    return matches if is_one_batch or len(matches) == 1 else []


def is_sheet_barcode(typed: str, project: Project) -> bool:
    """Return whether a cell's text is a sheet's code, and no quantity, item or location."""
    short_number = typed.isdigit() and len(typed) <= _LONGEST_QUANTITY
    if short_number or typed in project.items_by_code or typed in project.stillages_by_label:
        return False
    return any(found.sheet for found in find_scanned_sheets(typed, project.orders))


def possible_order_names(scan: str) -> list[str]:
    """Return the order names that a scanned sheet may bear, for looking it up in the history."""
    readings = [scan.strip(), scan.strip().translate(_AS_ON_US_KEYS)]
    readings += [text[3:] for text in readings if _AIM_PREFIX.match(text)]
    readings += [re.sub(r"-R\d+$", "", text, flags=re.IGNORECASE) for text in readings]
    readings += [re.sub(r"-\d{4}(\d{4})?$", "", text) for text in readings]  # a standing order
    readings += [text[len(BATCH_CODE_PREFIX) :] for text in readings if _is_batch_code(text)]
    return list(dict.fromkeys(readings))


def _is_batch_code(text: str) -> bool:
    return text.upper().startswith(BATCH_CODE_PREFIX)


def _caseless(text: str) -> str:
    return " ".join(text.split()).casefold()


def _unshifted(text: str) -> str:
    return _caseless(text).translate(_UNSHIFTED)
