"""Reads cells that are typed or pasted into the item table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from uzone_desktop.faults import Cause
from uzone_desktop.importing import (
    ColumnMapping,
    DecimalMark,
    Field,
    FileKind,
    Table,
    WeightUnit,
    guess_mapping,
    read_text_table,
)
from uzone_desktop.importing import headings as headers
from uzone_desktop.importing.items import ItemIndex
from uzone_desktop.importing.lines.item_cells import ItemCellReader as ItemCellReader
from uzone_desktop.importing.lines.item_cells import format_packs as format_packs
from uzone_desktop.importing.locations import stillage_number
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.table import CorrectedCell, Row
from uzone_desktop.language.translation import mark
from uzone_desktop.model import Fault, Item, Project, Refusal, Zone

MAX_PASTED_ROWS = 20_000  # they are read while the window waits
ITEM_FIELDS = (
    Field.ITEM,
    Field.DESCRIPTION,
    Field.UNIT_WEIGHT,
    Field.LOCATION,
    Field.PICK_FREQUENCY,
)


class PasteCause(Cause):
    TOO_MANY_ROWS = mark("At most {limit} rows can be pasted. Save them as a file and import that.")
    NO_CODE_COLUMN = mark("The pasted headings name no column of item codes.")
    CODE_REPEATED = mark("{item} is already in row {first} of what was pasted.")
    PAST_THE_END = mark(
        "The pasted column has {count} cells, but there is room for only {room} from here down."
    )
    NO_STILLAGE_NUMBER = mark(
        "Row {row}: “{text}” is not the number of a stillage. "
        "Paste one column of codes, or stillage numbers with their codes beside them."
    )


class BadCell(NamedTuple):
    row: int
    column: int
    text: str
    fault: Fault


class PastedItems(NamedTuple):
    items: dict[str, Item]  # by code; without what stood in the bad cells
    bad_cells: list[BadCell]


def parse_clipboard(text: str) -> Table:
    """Read pasted text as a table.

    Only a tab separates cells, so that 1,5 and "Bolt, long" each stay one cell.
    """
    if text.rstrip().count("\n") >= MAX_PASTED_ROWS:
        raise Refusal(PasteCause.TOO_MANY_ROWS, limit=MAX_PASTED_ROWS)
    table = read_text_table(f"sep=\t\n{text}", "")
    return replace(table, rows=tuple(Row(row.number - 1, row.cells) for row in table.rows))


@dataclass(frozen=True)
class PastedCells:
    """Copied cells, and what their columns mean."""

    table: Table
    mapping: ColumnMapping
    targets: Mapping[int, str]  # the item for each row number, if there is no column of codes

    @classmethod
    def of_rows(
        cls, table: Table, project: Project, fields: Sequence[Field] = ITEM_FIELDS
    ) -> "PastedCells":
        """Treat each row as an item. Without headings, the columns are in the order of `fields`."""
        first = table.rows[0]
        named = headers.named_fields(first)
        if len(named) < min(2, table.width):
            columns = dict(zip(fields, range(table.width), strict=False))
            return cls(table, ColumnMapping(FileKind.STOCK, columns=columns), {})
        mapping = guess_mapping(table, FileKind.STOCK, project, first.number)
        if Field.ITEM not in mapping.columns:
            raise Refusal(PasteCause.NO_CODE_COLUMN)
        unused = [Field.WAREHOUSE, Field.FACTOR]
        unused += [Field.LOCATION] * (Field.STILLAGE in mapping.columns)
        unused += [Field.UNIT] * (Field.BASE_UNIT in mapping.columns)
        for field in mapping.columns.keys() & unused:
            mapping = mapping.with_role(mapping.columns[field], None)
        return cls(table, mapping, {})

    @classmethod
    def of_column(cls, table: Table, field: Field, codes: Sequence[str]) -> "PastedCells":
        """Treat the cells as one field of the items with these codes, from the first on.

        A blank cell leaves its item as it is.
        """
        first, last = table.rows[0], table.rows[-1]
        header = first.number if first != last and field in headers.named_fields(first) else 0
        if last.number - header > len(codes):
            raise Refusal(PasteCause.PAST_THE_END, count=last.number - header, room=len(codes))
        mapping = ColumnMapping(FileKind.STOCK, header, {field: 0})
        return cls(table, mapping, dict(enumerate(codes, header + 1)))

    @property
    def unused_columns(self) -> list[int]:
        """Return the columns that hold something for which the item table has no place."""
        unmapped = set(range(self.table.width)) - self.mapping.meanings.keys()
        body = self.mapping.body(self.table)
        return [column for column in sorted(unmapped) if any(row.cell(column) for row in body)]

    def corrected(self, row: int, column: int, text: str) -> "PastedCells":
        return replace(self, table=self.table.corrected({(row, column): text}))

    def read(self, project: Project, local_mark: DecimalMark) -> PastedItems:
        """Return the pasted items. A known code updates its item, and any other is a new item."""
        reader = ItemCellReader(project, self._decimal_mark(local_mark))
        known, pasted = ItemIndex(project.items), PastedItems({}, [])
        heading = self._cell(self.mapping.header(self.table), Field.UNIT_WEIGHT)
        unit = headers.weight_unit_in_heading(heading) or WeightUnit.KILOGRAM
        first_rows: dict[str, int] = {}
        for row in self.mapping.body(self.table):
            code = self.targets.get(row.number) or str(self._cell(row, Field.ITEM))
            try:
                item = known.find(code) or Item(code)
                if (first := first_rows.setdefault(item.code, row.number)) != row.number:
                    raise Refusal(PasteCause.CODE_REPEATED, item=code, first=first)
            except Refusal as refusal:
                column = self.mapping.columns[Field.ITEM]
                pasted.bad_cells.append(BadCell(row.number, column, code, refusal.fault))
            else:
                own_unit = self._cell(row, Field.WEIGHT_UNIT) or unit
                pasted.items[item.code] = self._fill_item(item, row, own_unit, reader, pasted)
        return pasted

    def _fill_item(
        self, item: Item, row: Row, unit: str, reader: ItemCellReader, pasted: PastedItems
    ) -> Item:
        for field, column in self.mapping.columns.items():
            if field is not Field.ITEM and column < len(row.cells):
                try:
                    item = reader.read(item, field, row.cell(column), unit)
                except Refusal as refusal:
                    bad = BadCell(row.number, column, row.cell(column), refusal.fault)
                    pasted.bad_cells.append(bad)
        return item

    def _cell(self, row: Row, field: Field) -> str:
        column = self.mapping.columns.get(field)
        return "" if column is None else row.cell(column)

    def _decimal_mark(self, local_mark: DecimalMark) -> DecimalMark | None:
        """Return this PC's decimal mark, or what the numbers show if any uses the other mark."""
        (foreign,) = set(DecimalMark) - {local_mark}
        fields = (Field.UNIT_WEIGHT, Field.PICK_FREQUENCY)
        cells = (self._cell(row, each) for row in self.mapping.body(self.table) for each in fields)
        if any(foreign in cell for cell in cells if not isinstance(cell, CorrectedCell)):
            return Notation(self.table, self.mapping).decimal_mark
        return local_mark


def parse_pasted_codes(text: str, zone: Zone, first: int) -> dict[int, str]:
    """Return the pasted location codes by stillage.

    One column is given to the stillages from `first` on. With two columns, each code follows its
    stillage's number.
    """
    table = parse_clipboard(text)
    top = table.rows[0]
    header = top.number if headers.named_fields(top) else 0
    body = [row for row in table.rows if row.number > header]
    if table.width == 1:
        count, room = table.rows[-1].number - header, len(zone.stillages) - first + 1
        if count > room:
            raise Refusal(PasteCause.PAST_THE_END, count=count, room=room)
        return {first + row.number - header - 1: row.cell(0) for row in body}
    codes = {}
    for row in body:
        stillage = stillage_number(row.cell(0))
        if stillage is None or stillage not in zone.stillages:
            raise Refusal(PasteCause.NO_STILLAGE_NUMBER, row=row.number, text=row.cell(0))
        codes[stillage] = row.cell(1)
    return codes
