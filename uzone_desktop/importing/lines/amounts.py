"""Reads how much a row asks for: what is open and what is done, in the item's own unit."""

from decimal import Decimal
from typing import NamedTuple

from uzone_desktop.importing.cells import is_blank, parse_amount, scan_number
from uzone_desktop.importing.fields import AMOUNTS, QUANTITIES, ErpStatus, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.units import (
    PIECES,
    conversion_ratio,
    find_known_unit,
    size_in_item_units,
    unit_of,
)
from uzone_desktop.importing.vocabulary import Unit
from uzone_desktop.model import Fault, Item, Refusal
from uzone_desktop.model.quantities import (
    QUANTITY_LIMITS,
    Quantity,
    checked_quantity,
    exact_quantity,
)

_ZERO, _ONE = Decimal(0), Decimal(1)
_ROUNDING = Decimal("0.01")  # a third of a box of 12 is exported as 0.33333
_IN_BASE_UNITS = (Field.FACTOR, Field.BASE_QUANTITY)
_FAR_TOO_LARGE = 1000 * QUANTITY_LIMITS[1]


class RowAmount(NamedTuple):
    open: Quantity | None  # None: it cannot be read
    done: Quantity | None  # None: the file does not tell
    unit: Unit
    size: Decimal  # how many of `unit` are in one of the file's units
    ordered: Quantity | None
    field: Field  # the cell that says how much is open
    unconverted: str = ""  # the file's unit, if its size is not known


class AmountReader:
    def __init__(self, row: RowReader, item: Item, has_line_weight: bool) -> None:
        """Prepare to read one row.

        `has_line_weight` says that the row states the whole line's weight. Such a line can be
        picked in a pack of unknown size.
        """
        self._row, self._item, self._has_line_weight = row, item, has_line_weight
        texts = row.texts
        present = [field for field in AMOUNTS if field in texts]
        filled = [field for field in present if not is_blank(texts[field])]
        self._main = next(iter(filled or present), None)
        self._open = Field.REMAINING if Field.REMAINING in texts else self._main or Field.QUANTITY
        self._own = unit_of(item.unit)
        self._base = unit_of(base) if (base := row.text(Field.BASE_UNIT)) else None
        self._written = self._written_unit()
        self._stated = unit_of(self._written) if self._written else None

    def read(self, status: ErpStatus | None) -> RowAmount:
        """Return the row's amounts. If its status is unknown, so is the open amount."""
        ordered = self._ordered()
        open_, done = self._progress(ordered, status)
        unit, size, convertible = self._conversion(ordered)
        if not convertible and Field.FACTOR not in self._row.failed:
            own = self._own.name
            details = {"item": self._item.code, "unit": self._written or unit.name, "own": own}
            cause = ImportCause.UNKNOWN_PACK if not own else ImportCause.UNKNOWN_CONVERSION
            self._row.fail(Field.UNIT, Fault(cause, details))
        if open_ and not self._row.failed.keys().isdisjoint(_IN_BASE_UNITS):
            open_ = None
        wanted = self._convert(open_, unit, size)
        if wanted and unit == PIECES and not isinstance(wanted, int):
            text = self._row.texts[self._open] if size == 1 else wanted
            self._row.fail(self._open, Fault(ImportCause.NOT_WHOLE_PIECES, {"text": text}))
        return RowAmount(
            wanted if status else None,
            self._convert(done, unit, size),
            unit,
            size,
            self._convert(ordered, unit, size),
            self._open,
            "" if convertible else unit.name or self._written,
        )

    def _ordered(self) -> Decimal | None:
        if self._main is None:  # a list without quantities asks for one of each
            return _ONE
        return None if self._main is Field.REMAINING else self._number(self._main)

    def _written_unit(self) -> str:
        """Return the unit from the cell, or else the column of units, or else the heading."""
        row, main = self._row, self._main
        written = scan_number(row.texts[main]) if main else None
        if written and written.unit:
            return written.unit
        stated = row.text(Field.UNIT) or row.conventions.units.get(main or Field.QUANTITY, "")
        if main is Field.BASE_QUANTITY and (self._base or unit_of(stated).size is None):
            return ""  # that is the unit it was ordered in
        return stated

    def _progress(
        self, ordered: Decimal | None, status: ErpStatus | None
    ) -> tuple[Decimal | None, Decimal | None]:
        """Return what is open and what is done, in the file's unit."""
        texts = self._row.texts
        if status is ErpStatus.CANCELLED:
            return _ZERO, _ZERO
        counts_picked = Field.PICKED in texts
        picked = _ZERO if is_blank(texts[Field.PICKED]) else self._number(Field.PICKED)
        left = None if ordered is None or picked is None else max(ordered - picked, _ZERO)
        # A blank remainder is an error, unless the other two columns tell it.
        if Field.REMAINING in texts and (
            texts[Field.REMAINING] or not counts_picked or left is None
        ):
            left = self._number(Field.REMAINING)
        if status is ErpStatus.FINISHED:
            return _ZERO, picked if counts_picked and (picked or ordered is None) else ordered
        if counts_picked:
            return self._apply_subtractions(left), picked or _ZERO
        if ordered is None or left is None:
            return self._apply_subtractions(left), None if self._main is Field.REMAINING else _ZERO
        return self._apply_subtractions(left), max(ordered - left, _ZERO)

    def _apply_subtractions(self, left: Decimal | None) -> Decimal | None:
        """Take backordered or refunded pieces off what is open. They do not count as done."""
        for column in self._row.conventions.subtracted:
            cell = self._row.record.row.cell(column)
            if left is not None and not is_blank(cell):
                # Some systems write refunded pieces with a minus sign.
                unsigned = cell.lstrip("-") if cell.startswith("-") else cell
                taken_off = self._number(Field.SUBTRACT, unsigned)
                left = None if taken_off is None else max(left - taken_off, _ZERO)
        return left

    def _number(self, field: Field, cell: str | None = None) -> Decimal | None:
        row, conventions = self._row, self._row.conventions
        unit = (self._base if field in _IN_BASE_UNITS else self._stated) or self._own
        mark = conventions.counting_mark if unit.size is None else conventions.decimal_mark

        def parse(text: str) -> Decimal:
            if is_blank(text):
                raise Refusal(ImportCause.NO_QUANTITY)
            if row.is_merged(field) and field in QUANTITIES:
                raise Refusal(ImportCause.MERGED_AMOUNT, text=text)
            value, own = parse_amount(text, mark)
            if own and field in (Field.REMAINING, Field.PICKED) and unit_of(own) != unit:
                raise Refusal(ImportCause.OTHER_UNIT, text=text)
            if value > _FAR_TOO_LARGE:
                checked_quantity(value, self._item.code)
            return value

        return row.read(field, parse if cell is None else lambda _: parse(cell))

    def _conversion(self, ordered: Decimal | None) -> tuple[Unit, Decimal, bool]:
        """Return the unit to pick in, how many of it the file's unit holds, and a success flag.

        The flag is False if the row cannot be picked until the size of its unit is known.
        """
        factor = self._factor(ordered)
        if (
            ordered == 0
            and Field.BASE_QUANTITY in self._row.texts
            and unit_of(self._written).kind == "pack"
        ):
            unit, size = (
                self._base or self._own,
                _ONE,
            )  # the unit it had before the quantity became 0
        elif factor is None or (factor == 1 and not self._base):
            unit, size = self._stated or self._base or self._own, _ONE
        else:
            unit, size = self._base or self._own, factor
        if (further := size_in_item_units(self._item, unit)) is not None:
            return self._own, size * further, True
        if unit.kind == "weight" or self._has_line_weight:
            return unit, size, True
        # An item that states no unit may well be stocked in metres or rolls, but not in boxes.
        is_base = unit.kind != "pack" or factor == 1 or unit == self._base
        return unit, size, is_base and self._own == PIECES

    def _factor(self, ordered: Decimal | None) -> Decimal | None:
        """Return how many base units the row's unit holds according to the file, or None."""
        texts, stated = self._row.texts, self._stated
        if self._main is Field.BASE_QUANTITY:
            return None
        target = self._base or self._own
        no_unit_known = target == PIECES and not self._base
        if stated and stated.size and (no_unit_known or conversion_ratio(stated, target)):
            return None  # a measure such as metres needs no factor from the file
        if ordered and not is_blank(texts[Field.BASE_QUANTITY]):
            in_base = self._number(Field.BASE_QUANTITY)
            return in_base / ordered if in_base else None
        packed = stated != target if stated else Field.UNIT not in texts
        if not packed or is_blank(texts[Field.FACTOR]):
            return None
        pack = self._row.conventions.units.get(Field.FACTOR)
        if pack and find_known_unit(self._written) not in (None, unit_of(pack)):
            return None  # "Pieces per box" says nothing of a pallet
        return self._number(Field.FACTOR) or None

    def _convert(self, amount: Decimal | None, unit: Unit, size: Decimal) -> Quantity | None:
        if amount is None:
            return None
        sized = amount * size
        if size != 1 and unit.size is None and sized > _ROUNDING > abs(sized - round(sized)):
            return round(sized)
        return (
            int(sized) if sized > _FAR_TOO_LARGE or sized == int(sized) else exact_quantity(sized)
        )
