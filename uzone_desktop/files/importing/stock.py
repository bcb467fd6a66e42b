"""The rows of a stock file, as location codes and items."""

from collections.abc import Iterable
from dataclasses import replace
from enum import Enum
from typing import Any

from uzone_desktop.files.importing.cells import parse_number, parse_yes_or_no
from uzone_desktop.files.importing.fields import Field
from uzone_desktop.files.importing.findings import Finding, ImportCause
from uzone_desktop.files.importing.locations import Locations
from uzone_desktop.files.importing.reading import Reading
from uzone_desktop.files.importing.records import Record
from uzone_desktop.files.importing.row_reader import ItemIndex, RowReader
from uzone_desktop.model import Fault, Item, ModelCause, Project, Refusal
from uzone_desktop.model.editing import require_usable
from uzone_desktop.model.location_codes import code_key

_REFUSED_FIELDS: dict[Enum, Field] = {
    ModelCause.WEIGHT: Field.UNIT_WEIGHT,
    ModelCause.PICK_FREQUENCY: Field.PICK_FREQUENCY,
}


def read_stock(records: Iterable[Record], project: Project) -> Reading:
    """The file decides what it has columns for. Other items and other facts stay as they are."""
    stocktake = _Stocktake(project)
    findings: list[Finding] = []
    for record in records:
        reader = RowReader(record)
        if not record.fault:
            stocktake.add(reader)
        findings += reader.findings
    items = stocktake.items_by_row
    return Reading(tuple(findings), (), tuple(items.values()), stocktake.codes(), items)


class _Stocktake:
    def __init__(self, project: Project) -> None:
        self.items_by_row: dict[int, Item] = {}
        self._zone, self._known = project.zone, ItemIndex(project.items)
        self._locations = Locations(project.zone)
        self._rows: dict[str, int] = {}  # by item code
        self._codes: dict[int, str] = {}
        self._coded: dict[str, int] = {}  # the first stillage of each code

    def add(self, reader: RowReader) -> None:
        stillage = self._stillage(reader)
        if not reader.text(Field.ITEM):
            if reader.text(Field.DESCRIPTION) or reader.text(Field.UNIT_WEIGHT):
                reader.fail(Field.ITEM, Fault(ModelCause.NO_ITEM_CODE))
        elif item := self._item(reader, stillage):
            row = self._rows.setdefault(item.code, reader.record.row.number)
            if self.items_by_row.setdefault(row, item) != item:
                reader.warn(Field.ITEM, ImportCause.ITEM_REPEATED, item=item.code, first=row)

    def codes(self) -> dict[int, str]:
        """Those of the file. A code that it gives to another stillage leaves its old one."""
        moved = {at: "" for at, code in self._zone.codes.items() if code_key(code) in self._coded}
        return moved | self._codes

    def _stillage(self, reader: RowReader) -> int | None:
        if not reader.text(Field.STILLAGE):
            located = reader.text(Field.LOCATION)
            return reader.read(Field.LOCATION, self._locations.find) if located else None
        stillage = reader.read(Field.STILLAGE, self._locations.find_numbered)
        if stillage and Field.LOCATION in reader.record.texts:
            self._name(stillage, reader)
        return stillage

    def _name(self, stillage: int, reader: RowReader) -> None:
        code, earlier = reader.text(Field.LOCATION), self._codes.get(stillage)
        if not earlier:
            self._codes[stillage] = code
            other = self._coded.setdefault(code_key(code), stillage)
            if code and other != stillage:
                reader.warn(Field.LOCATION, ImportCause.CODE_REPEATED, code=code, stillage=other)
        elif code and code_key(code) != code_key(earlier):
            details = {"stillage": stillage, "code": code, "earlier": earlier}
            reader.fail(Field.LOCATION, Fault(ImportCause.TWO_CODES, details))

    def _item(self, reader: RowReader, stillage: int | None) -> Item | None:
        mark = reader.record.style.decimal_mark
        frequency = reader.read(Field.PICK_FREQUENCY, lambda text: parse_number(text, mark))
        facts: dict[Field, dict[str, Any]] = {
            Field.STILLAGE: {"stillage": stillage},
            Field.LOCATION: {"stillage": stillage},
            Field.DESCRIPTION: {"description": reader.text(Field.DESCRIPTION)},
            Field.UNIT_WEIGHT: {"unit_weight": reader.kilograms(Field.UNIT_WEIGHT)},
            Field.PICK_FREQUENCY: {
                "pick_frequency": None if frequency is None else float(frequency)
            },
            Field.PINNED: {"pinned": reader.read(Field.PINNED, parse_yes_or_no)},
        }
        if reader.failed:
            return None
        stated = {
            name: value
            for field in reader.record.texts
            for name, value in facts.get(field, {}).items()
        }
        code = reader.text(Field.ITEM)
        known = self._known.find(code) or Item(code)
        try:
            if stillage != known.stillage:
                require_usable(self._zone, stillage)
            return replace(known, **stated)
        except Refusal as refusal:
            placed_by = Field.STILLAGE if reader.text(Field.STILLAGE) else Field.LOCATION
            reader.fail(_REFUSED_FIELDS.get(refusal.fault.cause, placed_by), refusal.fault)
            return None
