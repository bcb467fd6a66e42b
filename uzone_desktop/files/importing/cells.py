"""The value in one cell. Each parser raises `Refusal` rather than guess."""

import re
from collections.abc import Mapping
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from uzone_desktop.files.importing.findings import ImportCause
from uzone_desktop.files.importing.table import StoredNumber, tidy
from uzone_desktop.model import Refusal


class DecimalMark(StrEnum):
    POINT = "."
    COMMA = ","


class WeightUnit(StrEnum):
    KILOGRAM = "kg"
    GRAM = "g"
    MILLIGRAM = "mg"
    TONNE = "t"
    POUND = "lb"
    OUNCE = "oz"


_KILOGRAMS = {
    WeightUnit.KILOGRAM: Decimal(1),
    WeightUnit.GRAM: Decimal("0.001"),
    WeightUnit.MILLIGRAM: Decimal("0.000001"),
    WeightUnit.TONNE: Decimal(1000),
    WeightUnit.POUND: Decimal("0.45359237"),
    WeightUnit.OUNCE: Decimal("0.028349523125"),
}
_UNIT_SPELLINGS = {
    WeightUnit.KILOGRAM: "kg kgs kgm kilo kilos kilogram kilograms kilogramm ㎏ кг",
    WeightUnit.GRAM: "g gr grm gm gms gram grams gramm gramme grammes г",
    WeightUnit.MILLIGRAM: "mg mgm milligram milligrams milligramm",
    WeightUnit.TONNE: "t tne tonne tonnes tonnen",
    WeightUnit.POUND: "lb lbs lbr pound pounds",
    WeightUnit.OUNCE: "oz onz ounce ounces",
}
_UNITS = {word: unit for unit, words in _UNIT_SPELLINGS.items() for word in words.split()}
_PIECES = re.compile(r"|x|×|ea|each|pc[se]?|pieces?|units?|nos|st|stk|stck|stück|szt|ks|шт")
_NO_VALUE = {"", "-", "–", "—", "n/a", "null", "none"}
_YES = {"yes", "y", "true", "1", "x", "ja", "j", "wahr"}
_NO = {"no", "n", "false", "0", "nein", "falsch", *_NO_VALUE}

_TO_ASCII = {0x2212: "-", 0x2019: "'"} | {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
_FIGURE = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,' ]{0,40}[0-9])?)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,2})?(?P<late_sign>-?) ?(?P<unit>[^\d.,\s]\D{0,20})?"
)
_DIGITS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d+)?")
    for mark, group in {DecimalMark.POINT: ",", DecimalMark.COMMA: "."}.items()
}


class Figure(NamedTuple):
    """A number as it is written."""

    readings: Mapping[DecimalMark, Decimal]  # under each decimal mark that makes sense of it
    unit: str

    @property
    def ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1


def parse_number(text: str, decimal_mark: DecimalMark | None = None) -> Decimal | None:
    """A number that is not negative, or None for a blank.

    Both decimal marks are understood. `decimal_mark` settles the likes of 1.234 and 1,234.
    """
    if is_blank(text):
        return None
    value, unit = _amount(text, decimal_mark)
    if unit:
        raise Refusal(ImportCause.NOT_A_NUMBER, text=text)
    return value


def parse_quantity(text: str, decimal_mark: DecimalMark | None = None) -> int:
    """Whole pieces, which may be none: "4", "4,00", "1 200 pcs"."""
    if is_blank(text):
        raise Refusal(ImportCause.NO_QUANTITY)
    value, unit = _amount(text, decimal_mark)
    if value != int(value) or not means_pieces(unit):
        raise Refusal(ImportCause.NOT_WHOLE_PIECES, text=text)
    return int(value)


def parse_weight(
    text: str, decimal_mark: DecimalMark | None = None, unit: str = WeightUnit.KILOGRAM
) -> Decimal | None:
    """Kilograms, or None for a blank: "1,25", "500 g". `unit` is for a number without its own."""
    if is_blank(text):
        return None
    value, own_unit = _amount(text, decimal_mark)
    known = weight_unit(own_unit or unit)
    if known is None:
        raise Refusal(ImportCause.UNKNOWN_WEIGHT_UNIT, unit=own_unit or unit)
    return value * _KILOGRAMS[known]


def parse_yes_or_no(text: str) -> bool:
    word = _word(text)
    if word not in _YES and word not in _NO:
        raise Refusal(ImportCause.NOT_YES_OR_NO, text=text)
    return word in _YES


def is_blank(text: str) -> bool:
    """Whether a cell that should hold a number says that there is none."""
    return text.strip().lower() in _NO_VALUE


def weight_unit(text: str) -> WeightUnit | None:
    return _UNITS.get(_word(text))


def means_pieces(unit: str) -> bool:
    return _PIECES.fullmatch(_word(unit)) is not None


@lru_cache(maxsize=4096)
def figure(text: str) -> Figure | None:
    """The ways to read the text as a number, if there are any."""
    parts = _FIGURE.fullmatch(tidy(text).translate(_TO_ASCII))
    if not parts:
        return None
    sign = "-" if "-" in (parts["sign"], parts["late_sign"]) else ""  # SAP writes 4- for -4
    readings = {}
    for mark, shape in _DIGITS.items():
        digits = shape.fullmatch(parts["digits"])
        if digits and not (digits[1] and parts["exponent"]):
            plain = digits[0].replace(digits[1] or " ", "").replace(mark, ".")
            readings[mark] = Decimal(sign + plain + (parts["exponent"] or ""))
    return Figure(readings, parts["unit"] or "") if readings else None


def _amount(text: str, decimal_mark: DecimalMark | None) -> tuple[Decimal, str]:
    written = figure(text)
    if written is None:
        raise Refusal(ImportCause.NOT_A_NUMBER, text=text)
    if isinstance(text, StoredNumber):
        decimal_mark = DecimalMark.POINT
    if not written.ambiguous:
        value = next(iter(written.readings.values()))
    elif decimal_mark:
        value = written.readings[decimal_mark]
    else:
        raise Refusal(ImportCause.AMBIGUOUS_NUMBER, text=text)
    if value < 0:
        raise Refusal(ImportCause.NEGATIVE, text=text)
    return abs(value), written.unit


def _word(text: str) -> str:
    return text.strip(" .()[]").lower()
