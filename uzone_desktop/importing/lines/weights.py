"""Finds the weight of one unit of a line: from the unit itself, the row or the item table."""

from decimal import Decimal

from uzone_desktop.importing.cells import is_blank, parse_weight, scan_number
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.amounts import RowAmount
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.table import FormulaZero, UncalculatedFormula
from uzone_desktop.importing.units import PIECES, unit_of
from uzone_desktop.model import Fault, Item

_TOLERANCE = Decimal("0.01")  # exports round their weights


def weights_differ(one: Decimal, other: Decimal) -> bool:
    return abs(one - other) > _TOLERANCE * max(one, other)


class WeightReader:
    def __init__(self, row: RowReader, item: Item) -> None:
        self._row, self._item = row, item
        for_line = is_blank(row.texts[Field.UNIT_WEIGHT]) and row.texts[Field.LINE_WEIGHT]
        self.field = Field.LINE_WEIGHT if for_line else Field.UNIT_WEIGHT
        self.kilograms = self._kilograms()  # as the cell has it

    @property
    def has_line_weight(self) -> bool:
        return self.field is Field.LINE_WEIGHT and bool(self.kilograms)

    def stated(self, amount: RowAmount) -> Decimal | None:
        """Return the weight that the row states for one of the amount's units, or None.

        If it can be read in two ways, the one that agrees with the item table is taken.
        """
        weight = self.kilograms
        if weight is None:
            return None
        if self.field is Field.LINE_WEIGHT:
            readings = [weight / each for each in (amount.ordered, amount.open) if each]
        else:
            readings = [weight, weight / amount.size]
        known = self._item.unit_weight
        agreeing = (each for each in readings if known and not weights_differ(each, known))
        return next(agreeing, readings[0] if readings else None)

    def unit_weight(self, amount: RowAmount) -> Decimal | None:
        unit, item, row = amount.unit, self._item, self._row
        if unit.kind == "weight":
            return unit.size
        stated, known, own = self.stated(amount), item.unit_weight, unit_of(item.unit)
        if stated is not None:
            if unit == own and known is not None and weights_differ(stated, known):
                cause = ImportCause.OTHER_WEIGHT
                row.warn(self.field, cause, item=item.code, stated=stated, known=known)
            return stated
        if unit == own or known is None:
            return known
        if own != PIECES or unit.size not in (None, 1):  # hardly the weight of a millimetre
            return None
        row.warn(Field.UNIT, ImportCause.WEIGHT_TAKEN_PER_UNIT, item=item.code, unit=unit.name)
        return known

    def _kilograms(self) -> Decimal | None:
        row, field = self._row, self.field
        text, unit = row.texts[field], row.weight_unit(field)
        if not text:
            return None
        if isinstance(text, FormulaZero) or (
            isinstance(text, UncalculatedFormula) and self._item.unit_weight is not None
        ):
            row.warn(field, ImportCause.WEIGHT_FORMULA, item=self._item.code)
            return None
        if field is Field.LINE_WEIGHT and row.is_merged(field):
            row.fail(field, Fault(ImportCause.MERGED_AMOUNT, {"text": text}))
            return None
        weight = row.read(
            field, lambda _: parse_weight(text, row.conventions.decimal_mark, unit or "kg")
        )
        if weight and not unit and Field.WEIGHT_UNIT in row.texts:
            written = scan_number(text)
            if written and not written.unit:
                row.warn(Field.WEIGHT_UNIT, ImportCause.NO_WEIGHT_UNIT, text=text)
        return weight
