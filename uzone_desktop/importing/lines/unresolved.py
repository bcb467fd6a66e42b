"""Keeps rows as text, in a form that means the same without their file."""

from decimal import Decimal
from typing import Any

from uzone_desktop.importing.cells import is_blank, scan_number
from uzone_desktop.importing.fields import WEIGHTS, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.amounts import RowAmount
from uzone_desktop.importing.lines.project_index import location_with_warehouse
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.lines.weights import WeightReader
from uzone_desktop.model import UnresolvedLine
from uzone_desktop.model.line import Details
from uzone_desktop.model.quantities import Quantity

WHOLE_LINE = "Σ"  # marks a line's weight, kept while there is no quantity to divide it by
IN_DOUBT = "?"  # marks a number that the user must type again

# Reading the kept text again finds an error in these fields again, unless it has such a cause.
_RECHECKED_FIELDS = {Field.ITEM, Field.LOCATION, Field.STILLAGE, Field.UNIT, *WEIGHTS}
_CAUSES_NOT_FOUND_AGAIN = {
    ImportCause.AMBIGUOUS_NUMBER,
    ImportCause.OTHER_UNIT,
    ImportCause.LOCATION_IS_ELSEWHERE,
    ImportCause.MERGED_AMOUNT,
    ImportCause.SEVERAL_WAREHOUSES,
}


def make_unresolved_line(
    row: RowReader, location: str, amount: RowAmount, weights: WeightReader, facts: dict[str, Any]
) -> UnresolvedLine:
    stated = weights.stated(amount)
    weight = _weight_text(row, weights) if stated is None else f"{format_unambiguous(stated)} kg"
    if (
        weight
        and weights.field in row.failed
        and row.failed[weights.field].cause in _CAUSES_NOT_FOUND_AGAIN
    ):
        weight += IN_DOUBT
    unsure = any(
        field not in (*_RECHECKED_FIELDS, amount.field)
        or (field not in WEIGHTS and fault.cause in _CAUSES_NOT_FOUND_AGAIN)
        or (field not in (*WEIGHTS, amount.field) and fault.cause is ImportCause.NOT_CALCULATED)
        or (field is Field.UNIT and not amount.unconverted)
        for field, fault in row.failed.items()
    )
    return UnresolvedLine(
        row.record.row.number,
        str(row.texts[Field.ITEM]),
        location_with_warehouse(row.texts) if Field.WAREHOUSE in row.failed else location,
        _quantity_text(row, amount) + IN_DOUBT * unsure,
        weight,
        unit=amount.unconverted or amount.unit.name,
        **facts,
    )


def make_line_for_other_area(
    row: RowReader, item: str, amount: RowAmount, facts: dict[str, Any]
) -> UnresolvedLine:
    return UnresolvedLine(
        row.record.row.number,
        item or str(row.texts[Field.ITEM]),
        location_with_warehouse(row.texts),
        _quantity_text(row, amount),
        unit=amount.unconverted or amount.unit.name,
        **facts,
    )


def comparison_texts(
    row: RowReader, amount: RowAmount, weights: WeightReader, note: str, details: Details
) -> tuple[str, ...]:
    """Return what the row states besides its goods and quantity, the same in every file format."""
    stated = weights.kilograms
    if stated is not None and weights.field is Field.LINE_WEIGHT:  # it changes with the quantity
        stated = weights.stated(amount)
    found = [] if stated is None else [f"{float(stated):.4g} kg"]
    for field in (weights.field, amount.field) if row.failed else ():
        if field in row.failed and (amount.open is None or field in WEIGHTS) and not found:
            found.append(str(row.texts[field]))
    return (*found, note, *(f"{heading}: {text}" for heading, text in details))


def format_unambiguous(number: Quantity) -> str:
    """Format a number so that it has one reading: 1.1250, since 1.125 could mean 1125."""
    digits = f"{Decimal(number):.9f}".rstrip("0").removesuffix(".")
    written = scan_number(digits)
    return f"{digits}0" if written and written.is_ambiguous else digits


def _quantity_text(row: RowReader, amount: RowAmount) -> str:
    """Return the open quantity as text. One that could not be read stays in the file's unit."""
    if amount.open is not None:
        return format_unambiguous(amount.open)
    text = str(row.texts[amount.field])
    written, unit = scan_number(text), row.texts[Field.UNIT]
    return f"{text} {unit}" if written and not written.unit and unit and amount.size != 1 else text


def _weight_text(row: RowReader, weights: WeightReader) -> str:
    text, prefix = row.texts[weights.field], f"{WHOLE_LINE} " * (weights.field is Field.LINE_WEIGHT)
    if weights.kilograms is not None:
        return f"{prefix}{format_unambiguous(weights.kilograms)} kg"
    if is_blank(text) or weights.field not in row.failed:
        return ""
    written = scan_number(text)
    unit = "" if written and written.unit else row.weight_unit(weights.field)
    return f"{prefix}{text} {unit}".strip()
