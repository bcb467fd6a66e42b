"""Reads the rows of a stock file as location codes and items."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from uzone_desktop.importing.cells import is_blank, is_rounded_code, parse_number
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import Finding, ImportCause, RowStatus, Severity, file_finding
from uzone_desktop.importing.lines.conventions import FileConventions
from uzone_desktop.importing.lines.item_cells import ItemCellReader, stillage_fields
from uzone_desktop.importing.lines.project_index import ProjectIndex, with_pack
from uzone_desktop.importing.lines.row_reader import RowReader
from uzone_desktop.importing.parsed_file import ParsedFile
from uzone_desktop.importing.shape.records import Record
from uzone_desktop.importing.table import FormulaZero, with_progress
from uzone_desktop.importing.units import unit_of
from uzone_desktop.jobs import Job
from uzone_desktop.model import Fault, Item, ModelCause, Project, Zone
from uzone_desktop.model.location_codes import code_key

_DROPPED_NAMED = 6
# An item has one of each, in however many rows it is listed.
_ITEM_ATTRIBUTES = {
    Field.DESCRIPTION: "description",
    Field.UNIT_WEIGHT: "unit_weight",
    Field.UNIT: "unit",
    Field.BASE_UNIT: "unit",
    Field.PACKS: "packs",
    Field.PICK_FREQUENCY: "pick_frequency",
    Field.PINNED: "pinned",
}


def read_stock(
    records: list[Record],
    conventions: FileConventions,
    project_index: ProjectIndex,
    removes_dropped_items: bool | None,
    job: Job,
) -> ParsedFile:
    """Read a stock file. Values that it has no column for stay as they are in the project."""
    collector, warehouse_faults = (
        _StockCollector(project_index, conventions),
        project_index.warehouse_faults(records),
    )
    findings: list[Finding] = []
    statuses = {}
    for record in with_progress(records, job):
        row, number = RowReader(record, conventions), record.row.number
        if fault := warehouse_faults.get(number):
            row.fail(Field.WAREHOUSE if record.texts[Field.WAREHOUSE] else Field.LOCATION, fault)
        if not row.failed and project_index.is_elsewhere(record.texts):
            statuses[number] = RowStatus.ELSEWHERE
            continue
        if not row.failed:
            collector.add(row)
        statuses[number] = RowStatus.ERROR if row.failed else RowStatus.READ
        findings += row.findings
    items = tuple(collector.items.values())
    dropped = _dropped_items(project_index.project, items, records)
    if dropped and removes_dropped_items is None:
        zone = project_index.project.zone
        names = ", ".join(_name_and_place(item, zone) for item in dropped[:_DROPPED_NAMED])
        names += ", …" * (len(dropped) > _DROPPED_NAMED)
        cause = ImportCause.ITEMS_DROPPED
        findings.append(file_finding(Severity.WARNING, cause, count=len(dropped), items=names))
    elif removes_dropped_items:
        items += tuple(item.placed_in(()) for item in dropped)
    return ParsedFile(
        tuple(findings), (), items, collector.codes(), collector.by_row, row_statuses=statuses
    )


def _name_and_place(item: Item, zone: Zone) -> str:
    return f"{item.code} {item.description}".strip() + f" ({zone.label(item.stillages[0])})"


def _dropped_items(
    project: Project, items: Sequence[Item], records: Sequence[Record]
) -> list[Item]:
    """Return the placed items that the file lacks, if it seems to list all or has replaced them."""
    placed = [item for item in project.items if item.stillages]
    listed = {item.code for item in items} | {record.texts[Field.ITEM] for record in records}
    absent = [item for item in placed if item.code not in listed]
    if 2 * len(absent) < len(placed):
        return absent
    newcomers = (item for item in items if item.code not in project.items_by_code)
    taken = {stillage for item in newcomers for stillage in item.stillages}
    return [item for item in absent if taken.issuperset(item.stillages)]


class _StockCollector:
    def __init__(self, project_index: ProjectIndex, conventions: FileConventions) -> None:
        self.items: dict[str, Item] = {}
        self.by_row: dict[int, Item] = {}
        self._project_index = project_index
        self._cells = ItemCellReader(project_index.project, conventions.decimal_mark, listed=True)
        self._stated_in: dict[tuple[str, Field], int] = {}  # the row that gave an item each fact
        self._codes: dict[int, str] = {}
        self._coded: dict[str, int] = {}  # the first stillage of each code

    def add(self, row: RowReader) -> None:
        numbered = row.text(Field.STILLAGE)
        place = Field.STILLAGE if numbered or Field.LOCATION not in row.texts else Field.LOCATION
        if numbered and Field.LOCATION in row.texts:
            self._add_location_code(row)
        if code := row.text(Field.ITEM):
            item = self._read_item(row, code, place)
            if not row.failed:
                self.by_row[row.record.row.number] = item
                self.items[item.code] = self._merge_rows(row, self.items.get(item.code, item), item)
        elif row.texts[Field.DESCRIPTION] or row.texts[Field.UNIT_WEIGHT]:
            row.fail(Field.ITEM, Fault(ModelCause.NO_ITEM_CODE))
        elif row.texts[place] and place not in row.failed:
            locations = self._project_index.locations
            row.read(place, locations.find_numbered if numbered else locations.find_listed)

    def codes(self) -> dict[int, str]:
        """Return the file's codes by stillage. A code that has moved leaves its old one blank."""
        old = self._project_index.project.zone.codes
        return {at: "" for at, code in old.items() if code_key(code) in self._coded} | self._codes

    def _add_location_code(self, row: RowReader) -> None:
        code = row.text(Field.LOCATION)
        stillage = row.read(Field.STILLAGE, self._project_index.locations.find_numbered)
        if row.failed or not stillage:
            return
        earlier = self._codes.get(stillage)
        if not earlier:
            self._codes[stillage] = code
            other = self._coded.setdefault(code_key(code), stillage)
            if code and other != stillage:
                row.warn(Field.LOCATION, ImportCause.CODE_REPEATED, code=code, stillage=other)
        elif code and code_key(code) != code_key(earlier):
            details = {"stillage": stillage, "code": code, "earlier": earlier}
            row.fail(Field.LOCATION, Fault(ImportCause.TWO_CODES, details))

    def _read_item(self, row: RowReader, code: str, place: Field) -> Item:
        item = self._project_index.items.find(code) or Item(code)
        if is_rounded_code(row.texts[Field.ITEM]):
            row.warn(Field.ITEM, ImportCause.ROUNDED_CODE, code=code)
        unit = row.weight_unit(Field.UNIT_WEIGHT) or "kg"
        for field in (place, *_stated_facts(row)):
            if field is Field.UNIT_WEIGHT and isinstance(row.texts[field], FormulaZero):
                row.warn(field, ImportCause.WEIGHT_FORMULA, item=item.code)
            elif field in row.texts:
                item = row.read(field, partial(self._cells.read, item, field, unit=unit)) or item
        return self._with_pack(row, item) if _has_pack_size(row) else item

    def _with_pack(self, row: RowReader, item: Item) -> Item:
        def packed(text: str) -> Item:
            size = parse_number(text, row.conventions.counting_mark)
            return with_pack(item, _pack_name(row), size) if size else item

        return row.read(Field.FACTOR, packed) or item

    def _merge_rows(self, row: RowReader, first: Item, item: Item) -> Item:
        """Add a further row's stillage and pack to the item, and the values not stated before."""
        number, facts = row.record.row.number, {}
        for field in (each for each in _stated_facts(row) if not is_blank(row.texts[each])):
            name, earlier = (
                _ITEM_ATTRIBUTES[field],
                self._stated_in.setdefault((item.code, field), number),
            )
            if earlier == number:
                facts[name] = getattr(item, name)
            elif getattr(item, name) != getattr(first, name):
                row.warn(field, ImportCause.ITEM_REPEATED, item=item.code, first=earlier)
        if first is item:
            return item
        merged = replace(first, **facts, **stillage_fields(first.stillages + item.stillages))
        return self._with_pack(row, merged) if _has_pack_size(row) else merged


def _pack_name(row: RowReader) -> str:
    """Return the pack that the factor is the size of: from its heading, or else the row's unit."""
    return row.conventions.units.get(Field.FACTOR) or row.text(Field.UNIT)


def _has_pack_size(row: RowReader) -> bool:
    factor = row.texts[Field.FACTOR]
    return not is_blank(factor) and unit_of(_pack_name(row)).kind == "pack" and factor != "1"


def _stated_facts(row: RowReader) -> list[Field]:
    is_pack = _has_pack_size(row) and unit_of(_pack_name(row)) == unit_of(row.texts[Field.UNIT])
    not_its_own = Field.BASE_UNIT in row.texts or is_pack
    return [f for f in _ITEM_ATTRIBUTES if f in row.texts and not (f is Field.UNIT and not_its_own)]
