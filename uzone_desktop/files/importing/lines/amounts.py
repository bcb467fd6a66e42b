"""How much a row asks for: what is open and what is done, in the item's own unit."""

from decimal import Decimal
from typing import NamedTuple

from uzone_desktop.files.importing.cells import figure, is_blank, parse_amount
from uzone_desktop.files.importing.fields import AMOUNTS, QUANTITIES, Field, Status
from uzone_desktop.files.importing.findings import ImportCause
from uzone_desktop.files.importing.lines.row_reader import RowReader
from uzone_desktop.files.importing.units import PIECES, ratio, size_for, unit_of
from uzone_desktop.files.importing.vocabulary import Unit
from uzone_desktop.model import Fault, Item, Refusal
from uzone_desktop.model.quantities import (
    QUANTITY_LIMITS,
    Quantity,
    checked_quantity,
    exact_quantity,
)

_ONE = Decimal(1)
_ROUNDING = Decimal("0.01")  # a third of a box of 12 is exported as 0.33333
_ABSURD = 1000 * QUANTITY_LIMITS[1]


class Amount(NamedTuple):
    open: Quantity | None  # None: it cannot be read
    done: Quantity | None  # None: the file does not tell
    unit: Unit
    size: Decimal  # how many of that unit each of the file's is
    ordered: Quantity | None
    field: Field  # the cell that says how much is open
    unconverted: str = ""  # the file's unit, where nothing tells its size


class AmountReader:
    def __init__(self, row: RowReader, item: Item, weighs_line: bool) -> None:
        """A line whose whole weight is stated can be picked in a pack of unknown size."""
        self._row, self._item, self._weighs_line = row, item, weighs_line
        texts = row.texts
        present = [field for field in AMOUNTS if field in texts]
        filled = [field for field in present if not is_blank(texts[field])]
        self._main = next(iter(filled or present), None)
        self._ordered = self._main if self._main is not Field.REMAINING else None
        self._open = Field.REMAINING if Field.REMAINING in texts else self._main or Field.QUANTITY
        self._own = unit_of(item.unit)
        self._base = unit_of(base) if (base := row.text(Field.BASE_UNIT)) else None
        self._written = self._written_unit()
        self._stated = unit_of(self._written) if self._written else None

    def read(self, status: Status | None) -> Amount:
        """A row of unknown status has an unknown amount."""
        ordered, open_, done = self._progress(status)
        unit, size, convertible = self._conversion(ordered)
        if not convertible:
            own = self._own.name
            details = {"item": self._item.code, "unit": self._written or unit.name, "own": own}
            cause = ImportCause.UNKNOWN_PACK if not own else ImportCause.UNKNOWN_CONVERSION
            self._row.fail(Field.UNIT, Fault(cause, details))
        if not self._row.failed.keys().isdisjoint((Field.FACTOR, Field.BASE_QUANTITY)):
            open_ = None
        wanted = self._sized(open_, unit, size)
        if wanted and unit == PIECES and not isinstance(wanted, int):
            text = self._row.texts[self._open] if size == 1 else wanted
            self._row.fail(self._open, Fault(ImportCause.NOT_WHOLE_PIECES, {"text": text}))
        return Amount(
            wanted if status else None,
            self._sized(done, unit, size),
            unit,
            size,
            self._sized(ordered, unit, size),
            self._open,
            "" if convertible else unit.name or self._written,
        )

    def _written_unit(self) -> str:
        """In the cell, or else in the column of units, or else in the heading."""
        row, main = self._row, self._main
        written = figure(row.texts[main]) if main else None
        if written and written.unit:
            return written.unit
        stated = row.text(Field.UNIT) or row.style.units.get(main or Field.QUANTITY, "")
        if main is Field.BASE_QUANTITY and (self._base or unit_of(stated).size is None):
            return ""  # that is the unit it was ordered in
        return stated

    def _progress(self, status: Status | None) -> tuple[Decimal | None, ...]:
        """What was ordered, what is open and what is done, in the file's unit."""
        texts, nothing = self._row.texts, Decimal(0)
        if status is Status.CANCELLED:
            return None, nothing, nothing
        ordered = self._number(self._ordered) if self._ordered else None if self._main else _ONE
        picked = None if is_blank(texts[Field.PICKED]) else self._number(Field.PICKED)
        if status is Status.FINISHED:
            return ordered, nothing, picked if ordered is None else ordered
        if picked is None and Field.PICKED in texts and Field.PICKED not in self._row.failed:
            picked = nothing
        deducible = ordered is not None and Field.PICKED in texts
        if Field.REMAINING in texts and not (deducible and is_blank(texts[Field.REMAINING])):
            remaining = self._number(Field.REMAINING)
            if picked is None and ordered is not None and remaining is not None:
                picked = max(ordered - remaining, nothing)
            return ordered, remaining, picked
        if ordered is None or Field.PICKED in self._row.failed:
            return ordered, None, picked or nothing
        return ordered, max(ordered - (picked or 0), nothing), picked or nothing

    def _number(self, field: Field) -> Decimal | None:
        row = self._row
        unit = (
            self._base or self._own if field is Field.BASE_QUANTITY else self._stated or self._own
        )
        mark = row.style.decimal_mark if unit.size else row.style.counting_mark

        def parse(text: str) -> Decimal:
            if is_blank(text):
                raise Refusal(ImportCause.NO_QUANTITY)
            if row.is_merged(field) and field in QUANTITIES:
                raise Refusal(ImportCause.MERGED_AMOUNT, text=text)
            value, own = parse_amount(
                text, row.style.decimal_mark if field is Field.FACTOR else mark
            )
            if own and field in (Field.REMAINING, Field.PICKED) and unit_of(own) != unit:
                raise Refusal(ImportCause.OTHER_UNIT, text=text, unit=self._written or unit.name)
            if value > _ABSURD:
                checked_quantity(value, self._item.code)
            return value

        return row.read(field, parse)

    def _conversion(self, ordered: Decimal | None) -> tuple[Unit, Decimal, bool]:
        """The unit to pick in, how many of it the file's unit is, and whether that will do."""
        factor = self._factor(ordered)
        if factor is None or (factor == 1 and not self._base):
            unit, size = self._stated or self._base or self._own, _ONE
        else:
            unit, size = self._base or self._own, factor
        if (further := size_for(self._item, unit)) is not None:
            return self._own, size * further, True
        if unit.kind == "weight" or self._weighs_line:
            return unit, size, True
        # An item that states no unit may well be stocked in metres or rolls, but not in boxes.
        is_base = unit.kind != "pack" or factor == 1 or unit == self._base
        return unit, size, is_base and self._own == PIECES

    def _factor(self, ordered: Decimal | None) -> Decimal | None:
        """How many base units the file says that its unit holds."""
        texts, stated = self._row.texts, self._stated
        if self._main is Field.BASE_QUANTITY:
            return None
        target = self._base or self._own
        if (
            stated
            and stated.size
            and ((target == PIECES and not self._base) or ratio(stated, target))
        ):
            return None  # metres are right as they stand, whatever they would be turned into
        if ordered and not is_blank(texts[Field.BASE_QUANTITY]):
            in_base = self._number(Field.BASE_QUANTITY)
            return in_base / ordered if in_base else None
        packed = stated != target if stated else Field.UNIT not in texts
        return (
            self._number(Field.FACTOR) or None
            if packed and not is_blank(texts[Field.FACTOR])
            else None
        )

    def _sized(self, amount: Decimal | None, unit: Unit, size: Decimal) -> Quantity | None:
        if amount is None:
            return None
        sized = amount * size
        if size != 1 and unit.size is None and sized > _ROUNDING > abs(sized - round(sized)):
            return round(sized)
        return int(sized) if sized > _ABSURD or sized == int(sized) else exact_quantity(sized)
