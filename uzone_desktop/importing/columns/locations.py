"""Decides whether a column of bare numbers holds stillage numbers or location codes."""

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
        return _refine_location_column(mapping, columns, columns[location], evidence)
    if mapping.content is FileKind.PICK_LIST and (location is None or columns[location].is_blank):
        return _refine_stillage_column(mapping, columns, columns[stillage], evidence)
    return mapping


def _refine_location_column(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> ColumnMapping:
    """Read locations that are all bare numbers as stillages, unless the item table disagrees."""
    if not evidence.locations.are_stillage_numbers(places.values):
        return mapping
    known_places = _item_stillages_by_row(mapping, columns, places, evidence)
    agreeing = [stillage_number(text) in stillages for text, stillages in known_places]
    if any(agreeing):
        return mapping.with_role(places.index, Field.STILLAGE)
    if agreeing and mapping.content is FileKind.PICK_LIST:
        return mapping
    return _with_doubtful_role(
        mapping, places, Field.STILLAGE, ImportCause.NUMBERS_TAKEN_AS_STILLAGES
    )


def _refine_stillage_column(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> ColumnMapping:
    """Decide by the item table what 7 means, if it is one stillage's number and another's code."""
    locations = evidence.locations
    if not places.share(locations.is_number_and_code):
        return mapping
    known_places = [
        (text, stillages)
        for text, stillages in _item_stillages_by_row(mapping, columns, places, evidence)
        if locations.is_number_and_code(text)
    ]
    by_number = sum(stillage_number(text) in stillages for text, stillages in known_places)
    by_code = sum(
        not stillages.isdisjoint(locations.stillages_with_code(text))
        for text, stillages in known_places
    )
    if by_number and not by_code:
        return mapping
    if by_code > by_number:
        return _with_doubtful_role(
            mapping, places, Field.LOCATION, ImportCause.NUMBERS_TAKEN_AS_CODES
        )
    return _with_doubtful_role(mapping, places, Field.STILLAGE, ImportCause.NUMBERS_MAY_BE_CODES)


def _item_stillages_by_row(
    mapping: ColumnMapping,
    columns: Sequence[SampledColumn],
    places: SampledColumn,
    evidence: ValueChecker,
) -> Iterator[tuple[str, set[int]]]:
    """Yield each row's location text, with the stillages in which the item table has its item."""
    codes = columns[mapping.columns[Field.ITEM]].cells if Field.ITEM in mapping.columns else []
    for code, text in zip(codes, places.cells, strict=False):
        if text and (item := evidence.items.find(code)) and item.stillages:
            yield text, set(item.stillages)


def _with_doubtful_role(
    mapping: ColumnMapping, places: SampledColumn, field: Field, cause: ImportCause
) -> ColumnMapping:
    mapping = mapping.with_role(places.index, field)
    return replace(mapping, doubts=(*mapping.doubts, ColumnDoubt(cause, field, places.index)))
