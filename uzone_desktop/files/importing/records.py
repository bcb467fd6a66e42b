"""A table's rows as texts by field, without the rows that are not lines."""

from collections import Counter
from collections.abc import Container, Iterator
from dataclasses import dataclass

from uzone_desktop.files.importing import headers, side_rows
from uzone_desktop.files.importing.cells import DecimalMark, weight_unit
from uzone_desktop.files.importing.fields import IDENTIFYING, NUMBERS, WEIGHTS, Field
from uzone_desktop.files.importing.findings import Finding, ImportCause, Severity
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.notation import Notation
from uzone_desktop.files.importing.side_rows import Texts
from uzone_desktop.files.importing.table import ALIGNED, Correction, Progress, Row, Table, watched
from uzone_desktop.model import Fault


class FieldTexts(dict[Field, str]):
    """The mapped cells of one row. A field without a column reads as blank."""

    def __missing__(self, field: Field) -> str:
        return ""


@dataclass(frozen=True)
class Style:
    """How a file writes its numbers."""

    decimal_mark: DecimalMark | None
    units: Texts  # of each weight column that states one


@dataclass(frozen=True)
class Record:
    row: Row
    texts: Texts
    style: Style
    order: str = ""  # its own, or the last one named above it
    fault: Fault | None = None  # why its cells cannot be trusted to be in their columns


class Records:
    """Iterates over the lines of a table, and notes in `findings` each row that it leaves out."""

    def __init__(
        self, table: Table, mapping: ColumnMapping, items: Container[str], progress: Progress
    ) -> None:
        self.findings: list[Finding] = []
        self._table, self._mapping, self._items, self._progress = table, mapping, items, progress
        self._header = mapping.header(table)
        self._headings = _wording(self._header)
        self._body = [row for row in mapping.body(table) if not side_rows.is_rule(row)]
        self._titles = {_wording(row) for row in table.rows if row.number < mapping.header_row}
        self._style = Style(
            mapping.decimal_mark or Notation(table, mapping).decimal_mark, self._take_units()
        )
        widths = Counter(len(row.cells) for row in self._body)
        self._usual_width = max(widths, key=widths.__getitem__, default=0)
        self._order = ""
        self._lines_name_orders = False
        self._pieces = 0
        self._second_header: int | None = None

    def __iter__(self) -> Iterator[Record]:
        placed = 0
        for row in watched(self._body, self._progress):
            texts = self._texts(row)
            if self._is_heading(row) or self._is_aside(row, texts):
                continue
            if texts[Field.ORDER]:
                self._order, self._lines_name_orders = texts[Field.ORDER], True
            if side_rows.means_place(texts[Field.ACTION]):
                placed += 1
                continue
            self._pieces += _small_number(texts[Field.QUANTITY])
            yield Record(row, texts, self._style, self._order, self._misalignment(row))
        if placed:
            fault = Fault(ImportCause.PLACE_ROWS, {"count": placed})
            self.findings.append(Finding(Severity.NOTE, fault))

    def _texts(self, row: Row) -> Texts:
        """Outside the columns of numbers, a stored number is text like any other."""
        return FieldTexts(
            (field, row.cell(column) if field in NUMBERS else str(row.cell(column)))
            for field, column in self._mapping.columns.items()
        )

    def _take_units(self) -> Texts:
        """The unit of each weight column. A row of units below the header leaves the body."""
        below: Texts = FieldTexts()
        if self._body and side_rows.names_units(self._body[0], self._texts(self._body[0])):
            below = self._texts(self._body.pop(0))
        headings = self._texts(self._header)
        return FieldTexts(
            {
                field: self._mapping.weight_unit
                or headers.heading_unit(headings[field])
                or weight_unit(below[field])
                or ""
                for field in WEIGHTS
            }
        )

    def _is_heading(self, row: Row) -> bool:
        """Whether the row repeats the header or a title, as on a new page, or heads a new table."""
        wording = _wording(row)
        if wording == self._headings:
            self._second_header = None
            return True
        if not side_rows.has_digits(row) and len(headers.named_fields(row)) > 2:
            self._second_header = row.number
            return True
        return wording in self._titles and len(wording) < len(self._mapping.columns)

    def _is_aside(self, row: Row, texts: Texts) -> bool:
        if side_rows.is_total(row, texts, self._order, self._items) or self._is_bare_sum(texts):
            cause = ImportCause.TOTAL_ROW
        elif side_rows.is_remark(row, texts, self._items):
            cause = ImportCause.REMARK_ROW
            if not self._lines_name_orders:  # then it heads the lines of its order
                self._order = texts[Field.ORDER] or self._order
        else:
            return False
        fault = Fault(cause, {"text": " ".join(filter(None, row.cells))})
        self.findings.append(Finding(Severity.NOTE, fault, row.number))
        return True

    def _is_bare_sum(self, texts: Texts) -> bool:
        named = any(texts[field] for field in (Field.ORDER, Field.DESCRIPTION, *IDENTIFYING))
        return not named and _small_number(texts[Field.QUANTITY]) == self._pieces > 0

    def _misalignment(self, row: Row) -> Fault | None:
        if self._second_header:
            return Fault(ImportCause.SECOND_TABLE, {"header": self._second_header})
        if self._table.separator and self._header.cells and self._is_shifted(row):
            counts = {"cells": len(row.cells), "columns": len(self._header.cells)}
            return Fault(ImportCause.CELLS_SHIFTED, counts)
        return None

    def _is_shifted(self, row: Row) -> bool:
        """Whether a separator inside a value, as in an unquoted 13,75, has split it in two."""
        width = len(self._header.cells)
        if any(row.cells[width:]):
            return True
        if len(row.cells) == width or any(isinstance(cell, Correction) for cell in row.cells):
            return False
        if self._table.separator == ALIGNED:
            return True  # a blank cell leaves no trace among spaces
        weights = [self._mapping.columns[each] for each in WEIGHTS if each in self._mapping.columns]
        split = any(row.cell(at).isdigit() and row.cell(at + 1).isdigit() for at in weights)
        return split and len(row.cells) > max(width, self._usual_width)


def _wording(row: Row) -> tuple[str, ...]:
    return tuple(cell.casefold() for cell in row.cells if cell)


def _small_number(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else 0
