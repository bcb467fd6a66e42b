"""The mappings that the user has confirmed, each for files with the same header."""

import hashlib
from dataclasses import replace
from typing import NamedTuple

import msgspec

from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.columns.checks import unread_quantities
from uzone_desktop.importing.columns.guessing import guess_mapping
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import ErpStatus, Field, FileKind
from uzone_desktop.importing.headings import HEADER_SEARCH_ROWS
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.shape.header import header_at
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import WeightUnit
from uzone_desktop.model import Project

_REMEMBERED = 50
_VERSION = 2
_FIELDS_OF_VERSION_1 = {
    *(Field.ORDER, Field.ITEM, Field.DESCRIPTION, Field.LOCATION, Field.STILLAGE, Field.QUANTITY),
    *(Field.UNIT_WEIGHT, Field.LINE_WEIGHT, Field.WEIGHT_UNIT, Field.ROW_TYPE),
    *(Field.PICK_FREQUENCY, Field.PINNED),
}


class _Stored(msgspec.Struct):
    columns: dict[Field, int]
    weight_unit: WeightUnit | None = None
    decimal_mark: DecimalMark | None = None
    encoding: str | None = None
    repeated: dict[int, Field] = {}
    ignored: frozenset[int] = frozenset()
    date_order: DateOrder | None = None
    statuses: dict[str, ErpStatus] = {}
    version: int = 1


class Recalled(NamedTuple):
    mapping: ColumnMapping
    confirmed: bool  # False if it has gained meanings that the user has not seen


class MappingMemory:
    """Immutable, and stored as one text. A damaged text remembers nothing."""

    def __init__(self, text: str = "") -> None:
        self.text = text
        try:
            self._stored = msgspec.json.decode(text, type=dict[str, _Stored])
        except msgspec.DecodeError:
            self._stored = {}

    @property
    def encodings(self) -> list[str]:
        return sorted({each.encoding for each in self._stored.values() if each.encoding})

    def recall(self, table: Table, content: FileKind, project: Project) -> Recalled | None:
        for row in table.rows[:HEADER_SEARCH_ROWS]:
            if stored := self._stored.get(header_signature(header_at(table, row.number), content)):
                facts = msgspec.structs.asdict(stored)
                current = facts.pop("version") >= _VERSION
                mapping = ColumnMapping(content, row.number, **facts)
                completed = mapping if current else _completed(mapping, table, project)
                return Recalled(_fitted(completed, table), completed.meanings == mapping.meanings)
        return None

    def with_answers(self, table: Table, mapping: ColumnMapping) -> "MappingMemory":
        header = mapping.header(table)
        if not header.cells:
            return self
        name = header_signature(header, mapping.content)
        earlier = self._stored.get(name, mapping)  # one file may show what the next does not
        stored = _Stored(
            dict(mapping.columns),
            mapping.weight_unit,
            mapping.decimal_mark,
            table.encoding or earlier.encoding,
            dict(mapping.repeated),
            mapping.ignored.union(unread_quantities(table, mapping)),
            mapping.date_order or Notation(table, mapping).date_order or earlier.date_order,
            dict(mapping.statuses),
            _VERSION,
        )
        others = [(other, each) for other, each in self._stored.items() if other != name]
        latest = dict([*others, (name, stored)][-_REMEMBERED:])
        return MappingMemory(msgspec.json.encode(latest).decode())


def header_signature(header: Row, content: FileKind) -> str:
    """The same for every file with these headings."""
    headings = "\t".join([content, *header.cells]).rstrip().casefold()
    return hashlib.sha256(headings.encode("utf-8")).hexdigest()[:16]


def _fitted(mapping: ColumnMapping, table: Table) -> ColumnMapping:
    """What this file shows of its numbers and dates outranks what was said of an earlier one."""
    notation = Notation(table, mapping)
    outranked = notation.decimal_mark or notation.contradicts(mapping.decimal_mark)
    return replace(
        mapping,
        decimal_mark=None if outranked else mapping.decimal_mark,
        date_order=None if notation.date_order else mapping.date_order,
    )


def _completed(old: ColumnMapping, table: Table, project: Project) -> ColumnMapping:
    """Version 1 knew no units or progress, and to go on without them would pick too much."""
    guess = guess_mapping(table, old.content, project, old.header_row)
    mapping = old
    for column, meaning in guess.meanings.items():
        was = old.field_at(column)
        if (meaning not in _FIELDS_OF_VERSION_1 and was in (None, Field.QUANTITY)) or (
            meaning is Field.STILLAGE and was is Field.LOCATION
        ):
            mapping = mapping.with_role(column, meaning)
    ordered = guess.columns.get(Field.QUANTITY)
    displaced = Field.QUANTITY in old.columns and Field.QUANTITY not in mapping.columns
    if displaced and ordered is not None and mapping.field_at(ordered) is None:
        mapping = mapping.with_role(ordered, Field.QUANTITY)
    return mapping
