"""Parses the value in one cell. Each parser raises `Refusal` rather than guess."""

import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.table import (
    RoundedNumber,
    StoredNumber,
    UncalculatedFormula,
    clean_text,
)
from uzone_desktop.importing.units import PIECES, WeightUnit, kilograms_in, unit_of
from uzone_desktop.importing.vocabulary import vocabulary
from uzone_desktop.model import Refusal
from uzone_desktop.model.quantities import Quantity


class DecimalMark(StrEnum):
    POINT = "."
    COMMA = ","


PRICE = re.compile(r"\d+([.,])\d\d")
_NO_VALUE = {"", "-", "–", "—", "n/a", "null", "none"}
_ERROR = re.compile(r"#[^\W\d]{3}[\w/ ]*[!?]|#[¡¿].+[!?]|#{3,}|Err:\d{3}|Fehler:\d{3}")
_ROUNDED_CODE = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)

_TO_ASCII = {0x2212: "-", 0x2019: "'"} | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,' ]{0,40}[0-9])?)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,2})?(?P<late_sign>-?) ?(?P<unit>[mM][23]|[^\d.,\s]\D{0,20})?"
)
_DIGITS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d+)?")
    for mark, group in {DecimalMark.POINT: ",", DecimalMark.COMMA: "."}.items()
}


class WrittenNumber(NamedTuple):
    """A number as a file writes it, before the decimal mark is known."""

    readings: Mapping[DecimalMark, Decimal]  # its value under each decimal mark that fits
    unit: str

    @property
    def is_ambiguous(self) -> bool:
        return len(self.readings) > 1 and len(set(self.readings.values())) > 1


def parse_number(text: str, decimal_mark: DecimalMark | None = None) -> Decimal | None:
    """Return the number in the text, or None if it is blank. Refuse a negative number.

    Both decimal marks are understood. `decimal_mark` decides cases such as 1.234 and 1,234.
    """
    if is_blank(text):
        return None
    value, unit = parse_amount(text, decimal_mark)
    if unit:
        raise Refusal(ImportCause.NOT_A_NUMBER, text=text)
    return value


def parse_quantity(text: str, decimal_mark: DecimalMark | None = None, unit: str = "") -> Quantity:
    """Return a quantity in `unit`, from a text such as "4", "4,00" or "1 200 pcs".

    It may be 0. A number of pieces must be whole.
    """
    if is_blank(text):
        raise Refusal(ImportCause.NO_QUANTITY)
    value, own_unit = parse_amount(text, decimal_mark)
    expected, whole = unit_of(unit), value == int(value)
    other_unit = own_unit and unit_of(own_unit) != expected
    if expected == PIECES and (other_unit or not whole):
        raise Refusal(ImportCause.NOT_WHOLE_PIECES, text=text)
    if other_unit:
        raise Refusal(ImportCause.OTHER_UNIT, text=text, unit=unit)
    return int(value) if whole else value


@lru_cache(maxsize=4096, typed=True)
def parse_weight(
    text: str, decimal_mark: DecimalMark | None = None, unit: str = WeightUnit.KILOGRAM
) -> Decimal | None:
    """Return the kilograms in a text such as "1,25" or "500 g", or None if it is blank.

    `unit` applies to a number that has no unit of its own.
    """
    if is_blank(text):
        return None
    value, own_unit = parse_amount(text, decimal_mark)
    kilograms = kilograms_in(own_unit or unit)
    if kilograms is None:
        raise Refusal(ImportCause.UNKNOWN_WEIGHT_UNIT, unit=own_unit or unit)
    return value * kilograms


def parse_yes_or_no(text: str) -> bool:
    yes = vocabulary().has("yes", text)
    if not (yes or is_blank(text) or vocabulary().has("no", text)):
        raise Refusal(ImportCause.NOT_YES_OR_NO, text=text)
    return yes


@lru_cache(maxsize=4096, typed=True)  # a StoredNumber 1.234 is read unlike the text 1.234
def parse_amount(text: str, decimal_mark: DecimalMark | None) -> tuple[Decimal, str]:
    """Return the number in the text and the unit that follows it. Refuse a negative number."""
    written = scan_number(text)
    if written is None:
        require_value(text)
        raise Refusal(ImportCause.NOT_A_NUMBER, text=text)
    if isinstance(text, StoredNumber):
        decimal_mark = DecimalMark.POINT
    if not written.is_ambiguous:
        value = next(iter(written.readings.values()))
    elif decimal_mark:
        value = written.readings[decimal_mark]
    else:
        raise Refusal(ImportCause.AMBIGUOUS_NUMBER, text=text)
    if value < 0:
        raise Refusal(ImportCause.NEGATIVE, text=text)
    return abs(value), written.unit


def require_value(text: str) -> None:
    """Raise `Refusal` if the cell holds a spreadsheet's error, or a formula without a result."""
    if isinstance(text, UncalculatedFormula):
        raise Refusal(ImportCause.NOT_CALCULATED)
    if is_formula_error(text):
        raise Refusal(ImportCause.ERROR_VALUE, text=text)


def is_formula_error(text: str) -> bool:
    """Return whether the cell is an error such as #N/A, or a formula without a result.

    Errors are recognised in any language.
    """
    if not text.startswith(("#", "Err:", "Fehler:")):
        return isinstance(text, UncalculatedFormula)
    return vocabulary().has("error", text) or _ERROR.fullmatch(text) is not None


def is_rounded_code(code: str) -> bool:
    """Return whether a spreadsheet has taken a long code for a number, and lost its last digits."""
    return isinstance(code, RoundedNumber) or _ROUNDED_CODE.fullmatch(code) is not None


@lru_cache(maxsize=4096)
def is_blank(text: str) -> bool:
    """Return whether a cell that should hold a number says that there is none."""
    return text.strip().lower() in _NO_VALUE


@lru_cache(maxsize=4096)
def scan_number(text: str) -> WrittenNumber | None:
    """Return the ways to read the text as a number, or None if there are none."""
    parts = _NUMBER.fullmatch(clean_text(text).translate(_TO_ASCII))
    if not parts:
        return None
    sign = "-" if "-" in (parts["sign"], parts["late_sign"]) else ""  # SAP writes 4- for -4
    readings = {}
    for mark, shape in _DIGITS.items():
        digits = shape.fullmatch(parts["digits"])
        if digits and not (digits[1] and parts["exponent"]):
            plain = digits[0].replace(digits[1] or " ", "").replace(mark, ".")
            readings[mark] = Decimal(sign + plain + (parts["exponent"] or ""))
    return WrittenNumber(readings, parts["unit"] or "") if readings else None


@lru_cache(maxsize=4096, typed=True)
def estimate_number(text: str) -> Decimal | None:
    """Return the lower of the text's possible values, or None if it is not a number.

    This is only good enough for telling kinds of columns and rows apart.
    """
    written = scan_number(text)
    return min(written.readings.values()) if written else None
