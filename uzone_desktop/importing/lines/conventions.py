"""Collects what is true of every row of a file: how it writes numbers, dates and statuses."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import QUANTITIES, WEIGHTS, Field, FileKind
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.shape.row_kinds import Texts
from uzone_desktop.importing.table import Table
from uzone_desktop.importing.units import find_known_unit, kilograms_in


@dataclass(frozen=True)
class FileConventions:
    decimal_mark: DecimalMark | None = None
    counting_mark: DecimalMark | None = None  # for pieces and packs
    date_order: DateOrder | None = None
    units: Texts = field(default_factory=dict)  # of each column of numbers that states one
    mapping: ColumnMapping = field(default_factory=lambda: ColumnMapping(FileKind.PICK_LIST))
    notes: tuple[int, ...] = ()  # their columns
    shown: Mapping[int, str] = field(default_factory=dict)  # the headings, by column
    merged: frozenset[tuple[int, int]] = frozenset()
    variants: Mapping[int, str] = field(default_factory=dict)  # the headings, by column
    subtracted: tuple[int, ...] = ()  # their columns

    @classmethod
    def of(cls, table: Table, mapping: ColumnMapping, units_below: Texts) -> "FileConventions":
        notation, header = Notation(table, mapping), mapping.header(table)
        units = {}
        for each, column in mapping.columns.items():
            heading, below = header.cell(column), units_below[each].strip("()[]")
            if each in WEIGHTS:
                stated = mapping.weight_unit or headings.weight_unit_in_heading(heading)
                units[each] = stated or (below if kilograms_in(below) else "")
            elif each in QUANTITIES:
                units[each] = headings.quantity_unit_in_heading(heading) or (
                    below if find_known_unit(below) else ""
                )
            elif each is Field.FACTOR:
                units[each] = headings.pack_in_heading(heading)
        variants = {at: str(header.cell(at)) for at in mapping.columns_of(Field.VARIANT)}
        return cls(
            mapping.decimal_mark or notation.decimal_mark,
            mapping.decimal_mark or notation.counting_mark,
            mapping.date_order or notation.date_order,
            units,
            mapping,
            tuple(mapping.columns_of(Field.NOTE)),
            {column: str(header.cell(column)) for column in mapping.columns_of(Field.SHOW)},
            table.merged,
            # In the order of their headings, so that moving a column changes no variant.
            dict(sorted(variants.items(), key=lambda pair: pair[1])),
            tuple(mapping.columns_of(Field.SUBTRACT)),
        )
