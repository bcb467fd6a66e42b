"""Reads the mappings that version 1.0 remembered on each PC. The next import makes one a source."""

from typing import NamedTuple

import msgspec

from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.columns.guessing import guess_mapping
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import ErpStatus, Field, FileKind
from uzone_desktop.importing.headings import HEADER_SEARCH_ROWS
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.shape.header import header_at
from uzone_desktop.importing.sources import fit_to_table, header_signature
from uzone_desktop.importing.table import Table
from uzone_desktop.importing.units import WeightUnit
from uzone_desktop.model import Project
from uzone_desktop.model.source import RowAction, RowRule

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


class RecalledMapping(NamedTuple):
    mapping: ColumnMapping
    confirmed: bool  # False if it has gained meanings that the user has not seen


class MappingMemory:
    """The mappings that are stored in one text in the preferences. A damaged text has none."""

    def __init__(self, text: str = "") -> None:
        try:
            self._stored = msgspec.json.decode(text, type=dict[str, _Stored])
        except msgspec.DecodeError:
            self._stored = {}

    @property
    def encodings(self) -> list[str]:
        return sorted({each.encoding for each in self._stored.values() if each.encoding})

    def recall(self, table: Table, content: FileKind, project: Project) -> RecalledMapping | None:
        for row in table.rows[:HEADER_SEARCH_ROWS]:
            if stored := self._stored.get(header_signature(header_at(table, row.number), content)):
                facts = msgspec.structs.asdict(stored)
                current = facts.pop("version") >= _VERSION
                statuses = facts.pop("statuses").items()
                rules = tuple(RowRule("", word, RowAction(status)) for word, status in statuses)
                mapping = ColumnMapping(content, row.number, rules=rules, **facts)
                completed = mapping if current else _add_newer_roles(mapping, table, project)
                return RecalledMapping(
                    fit_to_table(completed, table), completed.meanings == mapping.meanings
                )
        return None


def _add_newer_roles(old: ColumnMapping, table: Table, project: Project) -> ColumnMapping:
    """Add the roles that version 1 did not know, such as units and progress.

    Without them, too much would be picked.
    """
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
