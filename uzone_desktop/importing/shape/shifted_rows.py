"""Detects rows whose cells are shifted by a separator inside a value, such as an unquoted 1,000."""

from collections import Counter
from collections.abc import Sequence

from uzone_desktop.importing.fields import AMOUNTS, WEIGHTS
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.table import SPACE_ALIGNED, CorrectedCell, Row, Table


class ShiftDetector:
    def __init__(self, table: Table, mapping: ColumnMapping, body: Sequence[Row]) -> None:
        self._separator, self._mapping = table.separator, mapping
        self.width = width = len(mapping.header(table).cells)
        widths = Counter(len(row.cells) for row in body if len(row.cells) > 1)
        self._usual = max(widths, key=lambda n: (widths[n], -abs(n - width)), default=width)
        # If the last cell is blank, a row can shift without any text going past the header.
        sound = [row for row in body if len(row.cells) == self._usual]
        self._ends_filled = mapping.field_at(width - 1) in AMOUNTS or (
            len(sound) > 1 and all(row.cell(width - 1) for row in sound)
        )
        self._numbers = [
            (at, each in WEIGHTS)
            for at, each in mapping.meanings.items()
            if each in WEIGHTS or each in AMOUNTS
        ]

    def is_shifted(self, row: Row) -> bool:
        cells = len(row.cells)
        if not (self._separator and self.width) or cells == self.width == self._usual:
            return False
        if any(row.cells[self.width :]):
            return True
        if any(isinstance(cell, CorrectedCell) for cell in row.cells):
            return False
        if self._separator == SPACE_ALIGNED:
            return cells != self.width  # a blank cell leaves no trace among spaces
        if cells > max(self.width, self._usual) and not self._ends_filled:
            return True
        return cells > min(self.width, self._usual) and self._has_split_number(row)

    def _has_split_number(self, row: Row) -> bool:
        longer = len(row.cells) > max(self.width, self._usual)
        for column, is_weight in self._numbers if self._separator == "," else ():
            whole, rest = row.cell(column), row.cell(column + 1)
            thousands = len(rest) == 3 and (longer or rest.endswith("00"))
            unread = longer or self._mapping.field_at(column + 1) not in (*AMOUNTS, *WEIGHTS)
            split = (is_weight and longer) or (thousands and unread)
            if split and whole.isdigit() and rest.isdigit():
                return True
        return False
