"""Whether a column of bare numbers holds the stillages' numbers or the zone's codes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from uzone_desktop.importing.columns.values import SampledColumn, ValueChecker
from uzone_desktop.importing.fields import Field, FileKind
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.locations import stillage_number
from uzone_desktop.importing.mapping import ColumnDoubt, ColumnMapping


def refine_location_columns(
    mapping: ColumnMapping, columns: Sequence[SampledColumn], evidence: ValueChecker
) -> ColumnMapping:
    location, stillage = mapping.columns.get(Field.LOCATION), mapping.columns.get(Field.STILLAGE)
    if stillage is None:
        if location is None:
            return mapping
        return _locations_settled(mapping, columns, columns[location], evidence)
    if mapping.content is FileKind.PICK_LIST and (location is None or columns[location].blank):
        return _stillages_settled(mapping, columns, columns[stillage], evidence)
    return mapping


def _locations_settled(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> ColumnMapping:
    """Locations that are all bare numbers are stillages, unless the item table says otherwise."""
    if not evidence.locations.are_stillage_numbers(places.values):
        return mapping
    homes = _homes(mapping, columns, places, evidence)
    agreeing = [stillage_number(text) in home for text, home in homes]
    if any(agreeing):
        return mapping.with_role(places.index, Field.STILLAGE)
    if agreeing and mapping.content is FileKind.PICK_LIST:
        return mapping
    return _guessed(mapping, places, Field.STILLAGE, ImportCause.NUMBERS_TAKEN_AS_STILLAGES)


def _stillages_settled(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> ColumnMapping:
    """Where 7 is one stillage's number and another's code, the item table tells which is meant."""
    locations = evidence.locations
    if not places.share(locations.is_number_and_code):
        return mapping
    homes = [
        (text, home)
        for text, home in _homes(mapping, columns, places, evidence)
        if locations.is_number_and_code(text)
    ]
    by_number = sum(stillage_number(text) in home for text, home in homes)
    by_code = sum(not home.isdisjoint(locations.stillages_with_code(text)) for text, home in homes)
    if by_number and not by_code:
        return mapping
    if by_code > by_number:
        return _guessed(mapping, places, Field.LOCATION, ImportCause.NUMBERS_TAKEN_AS_CODES)
    return _guessed(mapping, places, Field.STILLAGE, ImportCause.NUMBERS_MAY_BE_CODES)


def _homes(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> Iterator[tuple[str, set[int]]]:
    """Each row's place, with the stillages in which the item table has its item."""
    codes = columns[mapping.columns[Field.ITEM]].cells if Field.ITEM in mapping.columns else []
    for code, text in zip(codes, places.cells, strict=False):
        if text and (item := evidence.items.find(code)) and item.stillages:
            yield text, set(item.stillages)


def _guessed(
    mapping: ColumnMapping, places: SampledColumn, field: Field, cause: ImportCause
) -> ColumnMapping:
    mapping = mapping.with_role(places.index, field)
    return replace(mapping, doubts=(*mapping.doubts, ColumnDoubt(cause, field, places.index)))
