"""What holds for every row of a file: how it writes numbers, dates and statuses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from uzone_desktop.importing import headers
from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import QUANTITIES, WEIGHTS, Content, Field
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.shape.side_rows import Texts
from uzone_desktop.importing.table import Table
from uzone_desktop.importing.units import kilograms_in, known_unit


@dataclass(frozen=True)
class Style:
    decimal_mark: DecimalMark | None = None
    counting_mark: DecimalMark | None = None  # for pieces and packs
    date_order: DateOrder | None = None
    units: Texts = field(default_factory=dict)  # of each column of numbers that states one
    mapping: ColumnMapping = field(default_factory=lambda: ColumnMapping(Content.PICK_LIST))
    notes: tuple[int, ...] = ()  # their columns
    shown: Mapping[int, str] = field(default_factory=dict)  # the headings, by column
    merged: frozenset[tuple[int, int]] = frozenset()

    @classmethod
    def of(cls, table: Table, mapping: ColumnMapping, units_below: Texts) -> "Style":
        notation, header = Notation(table, mapping), mapping.header(table)
        units = {}
        for each, column in mapping.columns.items():
            heading, below = header.cell(column), units_below[each].strip("()[]")
            if each in WEIGHTS:
                stated = mapping.weight_unit or headers.weight_unit(heading)
                units[each] = stated or (below if kilograms_in(below) else "")
            elif each in QUANTITIES:
                units[each] = headers.quantity_unit(heading) or (below if known_unit(below) else "")
            elif each is Field.FACTOR:
                units[each] = headers.pack_named(heading)
        return cls(
            mapping.decimal_mark or notation.decimal_mark,
            mapping.decimal_mark or notation.counting_mark,
            mapping.date_order or notation.date_order,
            units,
            mapping,
            tuple(mapping.columns_of(Field.NOTE)),
            {column: str(header.cell(column)) for column in mapping.columns_of(Field.SHOW)},
            table.merged,
        )
