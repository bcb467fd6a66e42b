"""A first mapping for a table, from its headings and what stands below them."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from uzone_desktop.files.importing import headers
from uzone_desktop.files.importing.cells import figure, weight_unit
from uzone_desktop.files.importing.fields import WEIGHTS, Content, Field
from uzone_desktop.files.importing.locations import Locations
from uzone_desktop.files.importing.mapping import ColumnMapping
from uzone_desktop.files.importing.side_rows import means_place
from uzone_desktop.files.importing.table import Row, Table
from uzone_desktop.model import Project

_SAMPLE_ROWS = 2000
_UNIT_HEADINGS = (["unit"], ["units"], ["uom"], ["einheit"])


def guess_mapping(
    table: Table, content: Content, project: Project, header_row: int | None = None
) -> ColumnMapping:
    """The likeliest mapping. `header_row` is found unless it is given."""
    given = header_row is not None
    if header_row is None:
        header_row = _header_row(table)
    blank = ColumnMapping(content, header_row)
    header, body = blank.header(table), blank.body(table)[:_SAMPLE_ROWS]
    mapping = _with_unit_column(_by_headings(blank, header, body), header, body)
    if not mapping.columns:
        headless = not given and any(_is_known(cell, project) for cell in header.cells)
        return ColumnMapping(
            content, 0 if headless else header_row, _by_values(body, content, project)
        )
    weight = mapping.columns.get(Field.UNIT_WEIGHT)
    bare = weight is not None and headers.meaning(header.cell(weight)) == headers.BARE_WEIGHT
    return _with_bare_weight_settled(mapping, body) if bare else mapping


def _header_row(table: Table) -> int:
    if known := headers.find_header(table.rows):
        return known.number
    # Headings in another language: the first full row, unless it holds numbers.
    top = table.rows[: headers.HEADER_SEARCH_ROWS]
    first = max(top, key=lambda row: sum(map(bool, row.cells)))
    return 0 if any(map(figure, first.cells)) else first.number


def _values(body: Sequence[Row], column: int) -> list[str]:
    return [cell for row in body if (cell := row.cell(column))]


def _by_headings(blank: ColumnMapping, header: Row, body: Sequence[Row]) -> ColumnMapping:
    candidates: dict[Field, list[tuple[bool, int, int]]] = {}
    for column, heading in enumerate(header.cells):
        known = headers.meaning(heading)
        if known and known.field in blank.content.fields:
            values = _values(body, column)
            if known.field is Field.ACTION and not any(map(means_place, values)):
                continue
            unlikely = not values or _counts_positions(heading, values)
            candidates.setdefault(known.field, []).append((unlikely, known.rank, column))
    columns, doubts = {}, set()
    for field, ranked in candidates.items():
        best, *others = sorted(ranked)
        columns[field] = best[-1]
        twins = [other[-1] for other in others if other[:-1] == best[:-1]]
        differ = any(_values(body, twin) != _values(body, best[-1]) for twin in twins)
        if differ and field is not Field.DESCRIPTION:
            doubts.add(field)
    return replace(blank, columns=columns, doubts=frozenset(doubts))


def _counts_positions(heading: str, values: list[str]) -> bool:
    """SAP's "Item" is the line's number within the order, and stands beside a "Material"."""
    return headers.words(heading) == ["item"] and all(
        value.isdigit() and len(value.lstrip("0")) <= 3 for value in values
    )


def _with_unit_column(mapping: ColumnMapping, header: Row, body: Sequence[Row]) -> ColumnMapping:
    """Find the weight's unit in a column that is not clearly named, by what it holds."""
    weights = [mapping.columns[field] for field in WEIGHTS if field in mapping.columns]
    if not weights or Field.WEIGHT_UNIT in mapping.columns:
        return mapping
    beside = [column + 1 for column in weights]
    named = [i for i, cell in enumerate(header.cells) if headers.words(cell) in _UNIT_HEADINGS]
    for column in beside + named:
        values = [value for value in _values(body, column) if value != header.cell(column)]
        if mapping.field_at(column) is None and _mostly(list(map(weight_unit, values))):
            return mapping.assigned(column, Field.WEIGHT_UNIT)
    return mapping


def _with_bare_weight_settled(mapping: ColumnMapping, body: Sequence[Row]) -> ColumnMapping:
    """An item that is picked in two quantities shows whether "weight" is that of a piece."""
    if Field.QUANTITY not in mapping.columns or Field.LINE_WEIGHT in mapping.columns:
        return mapping
    votes = _weight_votes(mapping, body)
    if len(votes) == 1:
        return mapping.assigned(mapping.columns[Field.UNIT_WEIGHT], votes.pop())
    if set(_values(body, mapping.columns[Field.QUANTITY])) <= {"1"}:
        return mapping
    return replace(mapping, doubts=mapping.doubts | {Field.UNIT_WEIGHT})


def _weight_votes(mapping: ColumnMapping, body: Sequence[Row]) -> set[Field]:
    if Field.ITEM not in mapping.columns:
        return set()
    votes = set()
    first: dict[str, tuple[Decimal, Decimal]] = {}
    for row in body:
        quantity = _plain_number(row.cell(mapping.columns[Field.QUANTITY]))
        weight = _plain_number(row.cell(mapping.columns[Field.UNIT_WEIGHT]))
        item = row.cell(mapping.columns[Field.ITEM])
        if not (item and quantity and weight):
            continue
        first_quantity, first_weight = first.setdefault(item, (quantity, weight))
        if quantity != first_quantity and weight == first_weight:
            votes.add(Field.UNIT_WEIGHT)
        elif quantity != first_quantity and weight * first_quantity == first_weight * quantity:
            votes.add(Field.LINE_WEIGHT)
    return votes


def _plain_number(text: str) -> Decimal | None:
    written = figure(text)
    return min(written.readings.values()) if written else None


def _by_values(body: Sequence[Row], content: Content, project: Project) -> dict[Field, int]:
    """Without known headings, the zone's own codes give columns away, if they explain them all."""
    locations = Locations(project.zone)
    columns: dict[Field, int] = {}
    for column in range(max((len(row.cells) for row in body), default=0)):
        values = _values(body, column)
        if not values:
            continue
        fits = {
            Field.ITEM: _mostly([value in project.items_by_code for value in values]),
            Field.LOCATION: _mostly([locations.coded(value) for value in values]),
            Field.QUANTITY: all(value.isdigit() for value in values),
        }
        field = next((each for each, fit in fits.items() if fit and each in content.fields), None)
        if field is None or field in columns:
            return {}
        columns[field] = column
    return columns


def _is_known(text: str, project: Project) -> bool:
    return text in project.items_by_code or bool(Locations(project.zone).coded(text))


def _mostly(answers: Sequence[object]) -> bool:
    return 2 * sum(map(bool, answers)) > len(answers)
