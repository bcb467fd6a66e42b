"""Finds what remains to be picked, and what is taken off, by how the columns' numbers relate."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

from uzone_desktop.importing.cells import PRICE, estimate_number, is_blank
from uzone_desktop.importing.columns.values import SampledColumn
from uzone_desktop.importing.fields import Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.mapping import ColumnDoubt, ColumnMapping
from uzone_desktop.importing.vocabulary import Certainty, vocabulary

_MOST_FREE_COLUMNS = 12

_Numbers = list[Decimal]  # of one column; a blank is 0


def refine_by_arithmetic(mapping: ColumnMapping, columns: Sequence[SampledColumn]) -> ColumnMapping:
    """Return the mapping with the roles that the numbers prove, and doubts about those they do not.

    Purchased 5, shipped 2 and to ship 3: the last is what remains, so nothing is taken off it.
    """
    if mapping.columns.keys().isdisjoint((Field.QUANTITY, Field.REMAINING)):
        return mapping
    numbers = {c.index: found for c in columns if (found := _numbers_of(c)) is not None}
    mapping = _with_delivery_doubt(mapping, columns, numbers)
    free = [at for at in numbers if mapping.field_at(at) is None][:_MOST_FREE_COLUMNS]
    taken_off = [at for at in free if _is_taken_off(columns[at].heading) and any(numbers[at])]
    others = [at for at in free if at not in taken_off]
    mapping = _with_remainder(mapping, numbers, others, taken_off)
    for column in taken_off:
        if column not in mapping.ignored:
            mapping = _with_taken_off(mapping, columns, numbers, column)
    return mapping if taken_off else _with_parts_doubt(mapping, numbers, others)


def _with_remainder(
    mapping: ColumnMapping, numbers: dict[int, _Numbers], others: list[int], taken_off: list[int]
) -> ColumnMapping:
    """Find the column that equals another minus what is picked, what is taken off, or both."""
    quantity, remaining = (mapping.columns.get(each) for each in (Field.QUANTITY, Field.REMAINING))
    picked = [at for at in mapping.columns_of(Field.PICKED) if at in numbers]
    pairs = [(quantity, remaining)]
    if remaining is None:
        pairs = [*((at, quantity) for at in others), *((quantity, at) for at in others)]
    for parts in ([*picked, *taken_off], taken_off, picked):
        for whole, rest in pairs if any(any(numbers[at]) for at in parts) else ():
            if whole in numbers and rest in numbers and _adds_up(numbers, whole, [rest, *parts]):
                mapping = mapping.with_role(rest, Field.REMAINING).with_role(whole, Field.QUANTITY)
                return replace(mapping, ignored=mapping.ignored | set(parts).difference(picked))
    return mapping


def _with_taken_off(
    mapping: ColumnMapping, columns: Sequence[SampledColumn], numbers: dict[int, _Numbers], at: int
) -> ColumnMapping:
    """Subtract the column from the quantity, or ask first if that may have been done already."""
    main = mapping.columns.get(Field.REMAINING, mapping.columns.get(Field.QUANTITY))
    assert main is not None
    says_to_pick = any(
        each.field is Field.QUANTITY and each.rank is Certainty.SURE
        for each in columns[main].meanings
    )
    pairs = zip(numbers[at], numbers.get(main, numbers[at]), strict=True)
    if says_to_pick or Field.REMAINING in mapping.columns or any(abs(a) > b for a, b in pairs):
        doubt = ColumnDoubt(ImportCause.SUBTRACT_OR_NOT, Field.SUBTRACT, at, is_blocking=True)
    else:
        mapping = mapping.with_role(at, Field.SUBTRACT)
        doubt = ColumnDoubt(ImportCause.TAKEN_AS_SUBTRACTED, Field.SUBTRACT, at)
    return replace(mapping, doubts=(*mapping.doubts, doubt))


def _with_delivery_doubt(
    mapping: ColumnMapping, columns: Sequence[SampledColumn], numbers: dict[int, _Numbers]
) -> ColumnMapping:
    """Ask about a pick quantity beside another: in a delivery, it is what has been picked."""
    known, at = vocabulary(), mapping.columns.get(Field.REMAINING)
    if at not in numbers or not known.has("picked-in-a-delivery", columns[at].heading):
        return mapping
    if Field.PICKED in mapping.columns or mapping.columns.get(Field.QUANTITY) not in numbers:
        return mapping
    is_delivery = any(known.has("delivery", column.heading) for column in columns)
    is_equal = numbers[at] == numbers[mapping.columns[Field.QUANTITY]]
    is_german = "kommission" in columns[at].heading.casefold()
    if is_delivery or (is_german and not is_equal):
        must_ask = not is_equal and (is_delivery or 0 in numbers[at])
        doubt = ColumnDoubt(
            ImportCause.PICKED_OR_TO_PICK, Field.REMAINING, at, is_blocking=must_ask
        )
        return replace(mapping, doubts=(*mapping.doubts, doubt))
    return mapping


def _with_parts_doubt(
    mapping: ColumnMapping, numbers: dict[int, _Numbers], others: list[int]
) -> ColumnMapping:
    """Warn of two unknown columns that add up to the quantity. Either may be what remains."""
    whole = mapping.columns.get(Field.QUANTITY)
    if whole not in numbers or not mapping.columns.keys().isdisjoint(
        (Field.PICKED, Field.REMAINING)
    ):
        return mapping
    for one, other in combinations((at for at in others if any(numbers[at])), 2):
        if len(numbers[whole]) > 1 and _adds_up(numbers, whole, [one, other]):
            doubt = ColumnDoubt(ImportCause.PARTS_OF_QUANTITY, Field.PICKED, one, other)
            return replace(mapping, doubts=(*mapping.doubts, doubt))
    return mapping


def _adds_up(numbers: dict[int, _Numbers], whole: int, parts: Sequence[int]) -> bool:
    rows = zip(numbers[whole], *(numbers[at] for at in parts), strict=True)
    return all(total == sum(map(abs, amounts)) for total, *amounts in rows)


def _is_taken_off(heading: str) -> bool:
    known = vocabulary()
    return known.occurs_in("taken-off", heading) and not known.occurs_in("harmless", heading)


def _numbers_of(column: SampledColumn) -> _Numbers | None:
    """Return the column's numbers, or None if it holds words or seems to hold money."""
    if not column.values or not all(estimate_number(value) is not None for value in column.values):
        return None
    has_cents = any(PRICE.fullmatch(v) and not v.endswith("00") for v in column.values)
    if has_cents and not (column.meanings or vocabulary().occurs_in("quantity", column.heading)):
        return None
    return [Decimal(0) if is_blank(c) else estimate_number(c) or Decimal(0) for c in column.cells]
