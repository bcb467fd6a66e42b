"""Decides which unit a column of weights is in, and whether it weighs a piece or the line."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from uzone_desktop.importing import headings
from uzone_desktop.importing.cells import estimate_number
from uzone_desktop.importing.columns.values import SampledColumn
from uzone_desktop.importing.fields import AMOUNTS, WEIGHTS, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.mapping import ColumnDoubt, ColumnMapping
from uzone_desktop.importing.units import kilograms_in


def refine_weight_columns(
    mapping: ColumnMapping, columns: Sequence[SampledColumn]
) -> ColumnMapping:
    mapping = _with_unit_column(mapping, columns)
    at = mapping.columns.get(Field.UNIT_WEIGHT)
    bare = at is not None and headings.BARE_WEIGHT in columns[at].meanings
    return _classify_bare_weight(mapping, columns) if bare else mapping


def _with_unit_column(mapping: ColumnMapping, columns: Sequence[SampledColumn]) -> ColumnMapping:
    """Find the weight's unit in a column that is not clearly named, by what it holds."""
    weights = [columns[mapping.columns[field]] for field in WEIGHTS if field in mapping.columns]
    unstated = [each.index for each in weights if not headings.weight_unit_in_heading(each.heading)]
    if not unstated or Field.WEIGHT_UNIT in mapping.columns:
        return mapping
    after_amounts = {mapping.columns[field] + 1 for field in AMOUNTS if field in mapping.columns}
    beside = [column for at in unstated for column in columns[at + 1 : at + 2]]
    named = [each for each in columns if any(m.field is Field.UNIT for m in each.meanings)]
    for column in beside + named:
        free = mapping.field_at(column.index) in (None, Field.UNIT)
        if free and column.index not in after_amounts and column.is_mostly(kilograms_in):
            return _with_other_unit_column(
                mapping.with_role(column.index, Field.WEIGHT_UNIT), named
            )
    return mapping


def _with_other_unit_column(
    mapping: ColumnMapping, named: Sequence[SampledColumn]
) -> ColumnMapping:
    """Read a second column called "Unit" as the quantity's unit, if that has no column yet."""
    spare = [each for each in named if mapping.field_at(each.index) is None]
    if Field.UNIT in mapping.columns or not spare or spare[0].is_mostly(estimate_number):
        return mapping
    return mapping.with_role(spare[0].index, Field.UNIT)


def _classify_bare_weight(
    mapping: ColumnMapping, columns: Sequence[SampledColumn]
) -> ColumnMapping:
    """Decide whether a column that is only called "Weight" weighs a piece or the line.

    An item that is picked in two different quantities shows which it is.
    """
    amount = next((mapping.columns[each] for each in AMOUNTS if each in mapping.columns), None)
    if amount is None or Field.LINE_WEIGHT in mapping.columns:
        return mapping
    quantities, weights = columns[amount], columns[mapping.columns[Field.UNIT_WEIGHT]]
    item = mapping.columns.get(Field.ITEM)
    votes = set() if item is None else _weight_roles_shown(columns[item], quantities, weights)
    if len(votes) == 1:
        return mapping.with_role(weights.index, votes.pop())
    if set(quantities.values) <= {"1"}:
        return mapping
    doubt = ColumnDoubt(ImportCause.WEIGHT_TAKEN_PER_PIECE, Field.UNIT_WEIGHT, weights.index)
    return replace(mapping, doubts=(*mapping.doubts, doubt))


def _weight_roles_shown(
    items: SampledColumn, quantities: SampledColumn, weights: SampledColumn
) -> set[Field]:
    """Return the roles that fit the weights of items that occur in different quantities."""
    votes = set()
    first: dict[str, tuple[Decimal, Decimal]] = {}
    for item, *cells in zip(items.cells, quantities.cells, weights.cells, strict=True):
        quantity, weight = map(estimate_number, cells)
        if not (item and quantity and weight):
            continue
        first_quantity, first_weight = first.setdefault(item, (quantity, weight))
        if quantity != first_quantity and weight == first_weight:
            votes.add(Field.UNIT_WEIGHT)
        elif quantity != first_quantity and weight * first_quantity == first_weight * quantity:
            votes.add(Field.LINE_WEIGHT)
    return votes
