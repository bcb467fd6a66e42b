"""Whether a file writes one and a half as 1.5 or as 1,5, and 3 April as 3/4 or as 4/3."""

from functools import cached_property

from uzone_desktop.importing import dates, headings
from uzone_desktop.importing.cells import PRICE, DecimalMark, WrittenNumber, scan_number
from uzone_desktop.importing.fields import NUMBERS, QUANTITIES, Field
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.table import CorrectedCell, Table
from uzone_desktop.importing.units import kilograms_in, unit_of

_IMPLIED_BY_SEPARATOR = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}
_PRICES_SAMPLED = 100
_TONNES_BEYOND_BELIEF = 3


class Notation:
    """What the numbers and dates in a table's mapped columns show."""

    def __init__(self, table: Table, mapping: ColumnMapping) -> None:
        self._table, self._mapping = table, mapping
        self._implied = _IMPLIED_BY_SEPARATOR.get(table.separator or "")
        figures = [each for field in NUMBERS for each in self._figures(field)]
        self._proven = {
            mark for each in figures if len(each.readings) == 1 for mark in each.readings
        }
        self._open = {_as_decimal(each) for each in figures if each.ambiguous}

    @property
    def matters(self) -> bool:
        """Whether any number, such as 1.234, depends on the decimal mark."""
        return bool(self._open)

    @property
    def decimal_mark(self) -> DecimalMark | None:
        """The mark that the file gives evidence of, if it gives evidence of just one."""
        if self._proven:
            return next(iter(self._proven)) if len(self._proven) == 1 else None
        if len(self._open) != 1:
            return None
        (mark,) = self._open
        implied = self._implied is mark and not any(self._beside_plain.values())
        implied = implied and not self._prices_differ(mark)
        return mark if implied or self._would_weigh_tonnes() else None

    @property
    def counting_mark(self) -> DecimalMark | None:
        """The mark for counts. Whoever writes four pieces as 4 does not write one as 1,000."""
        if not self._beside_plain[False]:
            return self.decimal_mark
        mark = self.decimal_mark if self._proven else self._implied
        return None if self.contradicts(mark) else mark

    def contradicts(self, mark: DecimalMark | None) -> bool:
        """Whether the mark would make one piece of a 1,000 that stands beside a plain 4."""
        return mark in self._beside_plain[False]

    @property
    def date_order(self) -> dates.DateOrder | None:
        return dates.detect_date_order(self._cells(Field.DUE))

    @property
    def date_order_matters(self) -> bool:
        return any(map(dates.is_ambiguous, self._cells(Field.DUE)))

    @cached_property
    def _beside_plain(self) -> dict[bool, set[DecimalMark]]:
        """The marks in ambiguous quantities that stand among whole numbers without one.

        Measures (True) are kept apart from counts, as SAP gives only those their three decimals.
        """
        marks: dict[bool, set[DecimalMark]] = {False: set(), True: set()}
        columns, body = self._mapping.columns, self._mapping.body(self._table)
        units = columns.get(Field.UNIT, columns.get(Field.BASE_UNIT, self._table.width))
        counting = (*QUANTITIES, Field.FACTOR) if self._open else ()
        for column in (columns[each] for each in counting if each in columns):
            plain, open_ = set(), set()
            for row in (row for row in body if not isinstance(row.cell(column), CorrectedCell)):
                if written := scan_number(cell := row.cell(column)):
                    measured = unit_of(written.unit or row.cell(units)).size is not None
                    if _is_plain(cell):
                        plain.add(measured)
                    elif written.ambiguous and type(cell) is str:
                        open_.add((measured, _as_decimal(written)))
            for measured, mark in open_:
                marks[measured] |= {mark} if measured in plain else set()
        return marks

    def _prices_differ(self, mark: DecimalMark) -> bool:
        """Whether a column that is not read writes the likes of 0.25 with the other mark."""
        read = self._mapping.meanings
        return any(
            (price := PRICE.fullmatch(cell)) and price[1] != mark
            for row in self._mapping.body(self._table)[:_PRICES_SAMPLED]
            for column, cell in enumerate(row.cells)
            if column not in read
        )

    def _would_weigh_tonnes(self) -> bool:
        """Whether several pieces would weigh tonnes, were the mark one of thousands."""
        column = self._mapping.columns.get(Field.UNIT_WEIGHT)
        if column is None or Field.WEIGHT_UNIT in self._mapping.columns:
            return False
        heading = self._mapping.header(self._table).cell(column)
        stated = self._mapping.weight_unit or headings.weight_unit_in_heading(heading) or "kg"
        figures = self._figures(Field.UNIT_WEIGHT)
        in_kilograms = all(kilograms_in(each.unit or stated) == 1 for each in figures)
        return in_kilograms and sum(each.ambiguous for each in figures) >= _TONNES_BEYOND_BELIEF

    def _cells(self, field: Field) -> list[str]:
        """Corrections are not the file's writing."""
        column = self._mapping.columns.get(field)
        if column is None:
            return []
        cells = (row.cell(column) for row in self._mapping.body(self._table))
        return [cell for cell in cells if cell and not isinstance(cell, CorrectedCell)]

    def _figures(self, field: Field) -> list[WrittenNumber]:
        """Nor are stored numbers, which are a subclass."""
        written = {cell for cell in self._cells(field) if type(cell) is str}
        return list(filter(None, map(scan_number, written)))


def _is_plain(text: str) -> bool:
    number = text.partition(" ")[0]
    return number.isdigit() and bool(number.strip("0"))


def _as_decimal(ambiguous: WrittenNumber) -> DecimalMark:
    """The mark that stands in the number: reading it as the decimal one gives the lesser value."""
    return min(ambiguous.readings, key=lambda mark: abs(ambiguous.readings[mark]))
