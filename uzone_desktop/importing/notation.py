"""Detects whether a file writes one and a half as 1.5 or 1,5, and 3 April as 3/4 or 4/3."""

from functools import cached_property

from uzone_desktop.importing import dates, headings
from uzone_desktop.importing.cells import PRICE, DecimalMark, WrittenNumber, scan_number
from uzone_desktop.importing.fields import NUMBERS, QUANTITIES, Field
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.table import CorrectedCell, Table
from uzone_desktop.importing.units import kilograms_in, unit_of

_IMPLIED_BY_SEPARATOR = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}
_PRICES_SAMPLED = 100
_TOO_MANY_HEAVY_PIECES = 3


class Notation:
    """The decimal mark and the date order that the values in a table's mapped columns show."""

    def __init__(self, table: Table, mapping: ColumnMapping) -> None:
        self._table, self._mapping = table, mapping
        self._implied = _IMPLIED_BY_SEPARATOR.get(table.separator or "")
        figures = [each for field in NUMBERS for each in self._written_numbers(field)]
        self._proven_marks = {
            mark for each in figures if len(each.readings) == 1 for mark in each.readings
        }
        self._ambiguous_marks = {_mark_used_in(each) for each in figures if each.is_ambiguous}

    @property
    def needs_decimal_mark(self) -> bool:
        """Return whether any number, such as 1.234, depends on the decimal mark."""
        return bool(self._ambiguous_marks)

    @property
    def decimal_mark(self) -> DecimalMark | None:
        """Return the mark that the file gives evidence of, or None unless there is just one."""
        if self._proven_marks:
            return next(iter(self._proven_marks)) if len(self._proven_marks) == 1 else None
        if len(self._ambiguous_marks) != 1:
            return None
        (mark,) = self._ambiguous_marks
        implied = self._implied is mark and not any(self._marks_among_plain_numbers.values())
        implied = implied and not self._has_prices_with_other_mark(mark)
        return mark if implied or self._would_weigh_tonnes() else None

    @property
    def counting_mark(self) -> DecimalMark | None:
        """Return the decimal mark for counts of pieces and packs.

        A file that writes four pieces as 4 does not write one piece as 1,000.
        """
        if not self._marks_among_plain_numbers[False]:
            return self.decimal_mark
        mark = self.decimal_mark if self._proven_marks else self._implied
        return None if self.contradicts(mark) else mark

    def contradicts(self, mark: DecimalMark | None) -> bool:
        """Return whether this mark would read 1,000 as one piece, in a column with a plain 4."""
        return mark in self._marks_among_plain_numbers[False]

    @property
    def date_order(self) -> dates.DateOrder | None:
        return dates.detect_date_order(self._cells(Field.DUE))

    @property
    def needs_date_order(self) -> bool:
        return any(map(dates.is_ambiguous, self._cells(Field.DUE)))

    @cached_property
    def _marks_among_plain_numbers(self) -> dict[bool, set[DecimalMark]]:
        """Return the marks in ambiguous quantities whose column also has plain whole numbers.

        Measures (True) are kept apart from counts, as SAP gives only those their three decimals.
        """
        marks: dict[bool, set[DecimalMark]] = {False: set(), True: set()}
        columns, body = self._mapping.columns, self._mapping.body(self._table)
        units = columns.get(Field.UNIT, columns.get(Field.BASE_UNIT, self._table.width))
        counting = (*QUANTITIES, Field.FACTOR) if self._ambiguous_marks else ()
        for column in (columns[each] for each in counting if each in columns):
            plain, open_ = set(), set()
            for row in (row for row in body if not isinstance(row.cell(column), CorrectedCell)):
                if written := scan_number(cell := row.cell(column)):
                    measured = unit_of(written.unit or row.cell(units)).size is not None
                    if _is_plain(cell):
                        plain.add(measured)
                    elif written.is_ambiguous and type(cell) is str:
                        open_.add((measured, _mark_used_in(written)))
            for measured, mark in open_:
                marks[measured] |= {mark} if measured in plain else set()
        return marks

    def _has_prices_with_other_mark(self, mark: DecimalMark) -> bool:
        """Return whether an unread column writes numbers such as 0.25 with the other mark."""
        read = self._mapping.meanings
        return any(
            (price := PRICE.fullmatch(cell)) and price[1] != mark
            for row in self._mapping.body(self._table)[:_PRICES_SAMPLED]
            for column, cell in enumerate(row.cells)
            if column not in read
        )

    def _would_weigh_tonnes(self) -> bool:
        """Return whether several pieces would weigh tonnes if the mark separated thousands."""
        column = self._mapping.columns.get(Field.UNIT_WEIGHT)
        if column is None or Field.WEIGHT_UNIT in self._mapping.columns:
            return False
        heading = self._mapping.header(self._table).cell(column)
        stated = self._mapping.weight_unit or headings.weight_unit_in_heading(heading) or "kg"
        figures = self._written_numbers(Field.UNIT_WEIGHT)
        in_kilograms = all(kilograms_in(each.unit or stated) == 1 for each in figures)
        return in_kilograms and sum(each.is_ambiguous for each in figures) >= _TOO_MANY_HEAVY_PIECES

    def _cells(self, field: Field) -> list[str]:
        """Return the field's filled cells, except those that the user has corrected."""
        column = self._mapping.columns.get(field)
        if column is None:
            return []
        cells = (row.cell(column) for row in self._mapping.body(self._table))
        return [cell for cell in cells if cell and not isinstance(cell, CorrectedCell)]

    def _written_numbers(self, field: Field) -> list[WrittenNumber]:
        """Return the numbers that the field has as text. A `StoredNumber` shows no notation."""
        written = {cell for cell in self._cells(field) if type(cell) is str}
        return list(filter(None, map(scan_number, written)))


def _is_plain(text: str) -> bool:
    number = text.partition(" ")[0]
    return number.isdigit() and bool(number.strip("0"))


def _mark_used_in(number: WrittenNumber) -> DecimalMark:
    """Return the mark in the number. It is the one that gives the lower value as decimal mark."""
    return min(number.readings, key=lambda mark: abs(number.readings[mark]))
