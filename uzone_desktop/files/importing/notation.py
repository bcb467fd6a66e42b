"""Whether a file writes one and a half as 1.5 or as 1,5."""

from collections.abc import Iterator

from uzone_desktop.files.importing.cells import DecimalMark, Figure, WeightUnit, figure
from uzone_desktop.files.importing.fields import NUMBERS, Field
from uzone_desktop.files.importing.headers import heading_unit
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.table import Table

_IMPLIED_BY_SEPARATOR = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}
_TONNES_BEYOND_BELIEF = 3


class Notation:
    """What the numbers in a table's mapped columns show."""

    def __init__(self, table: Table, mapping: ColumnMapping) -> None:
        self._table, self._mapping = table, mapping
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
        implied = _IMPLIED_BY_SEPARATOR.get(self._table.separator or "") is mark
        return mark if implied or self._would_weigh_tonnes() else None

    def _would_weigh_tonnes(self) -> bool:
        """Whether several pieces would weigh tonnes, were the mark one of thousands."""
        column = self._mapping.columns.get(Field.UNIT_WEIGHT)
        if column is None or Field.WEIGHT_UNIT in self._mapping.columns:
            return False
        stated = self._mapping.weight_unit or heading_unit(
            self._mapping.header(self._table).cell(column)
        )
        figures = list(self._figures(Field.UNIT_WEIGHT))
        units = {each.unit.lower() or stated or WeightUnit.KILOGRAM for each in figures}
        heavy = sum(each.ambiguous for each in figures)
        return units == {WeightUnit.KILOGRAM} and heavy >= _TONNES_BEYOND_BELIEF

    def _figures(self, field: Field) -> Iterator[Figure]:
        column = self._mapping.columns.get(field)
        if column is not None:
            cells = (row.cell(column) for row in self._mapping.body(self._table))
            # Stored numbers and corrections, which are subclasses, are not the file's writing.
            yield from filter(None, map(figure, {cell for cell in cells if type(cell) is str}))


def _as_decimal(ambiguous: Figure) -> DecimalMark:
    """The mark that stands in the number: reading it as the decimal one gives the lesser value."""
    return min(ambiguous.readings, key=lambda mark: abs(ambiguous.readings[mark]))
