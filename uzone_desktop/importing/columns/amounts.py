"""How the columns of quantities relate: ordered and remaining, boxes and pieces."""

from collections.abc import Sequence
from dataclasses import replace

from uzone_desktop.importing import headers
from uzone_desktop.importing.cells import rough_number
from uzone_desktop.importing.columns.contest import Contest, differ
from uzone_desktop.importing.columns.evidence import Column, Support
from uzone_desktop.importing.fields import AMOUNTS, Content, Field
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.mapping import ColumnMapping, Doubt
from uzone_desktop.importing.units import known_unit
from uzone_desktop.importing.vocabulary import Rank, vocabulary


def settled(mapping: ColumnMapping, columns: Sequence[Column], contest: Contest) -> ColumnMapping:
    if mapping.content is Content.PICK_LIST:
        mapping = _with_unit_column(_with_rivals_settled(mapping, columns, contest), columns)
    factors = contest.claims(Field.FACTOR)
    in_packs = Field.UNIT in mapping.columns or any(
        headers.quantity_unit(columns[at].heading) for at in mapping.columns_of(Field.QUANTITY)
    )
    if factors and mapping.content is Content.STOCK:
        in_packs = in_packs or bool(headers.pack_named(factors[0].column.heading))
    if factors and factors[0].meaning.rank is Rank.POSSIBLE and not in_packs:
        mapping = _without(mapping, Field.FACTOR)  # a pack size does not say that packs are meant
    return _in_one_unit(mapping, columns)


def _with_rivals_settled(
    mapping: ColumnMapping, columns: Sequence[Column], contest: Contest
) -> ColumnMapping:
    claims = [each for each in contest.claims(Field.QUANTITY) if each.support >= Support.NEUTRAL]
    if not claims or any(doubt.field is Field.QUANTITY for doubt in mapping.doubts):
        return mapping
    best, *others = claims
    at = best.column.index
    if best.meaning.rank is not Rank.SURE:  # "Quantity" beside "Ordered" could be anything
        rivals = (
            each.column for each in others if differ(best.column, each.column, Field.QUANTITY)
        )
        rival = next((each for each in rivals if each.share(rough_number)), None)
        moot = rival is None or _filled(mapping, columns, Field.REMAINING)
        return mapping if moot else _doubted(mapping, ImportCause.RIVAL_COLUMNS, at, rival)
    remaining = _filled(mapping, columns, Field.REMAINING)
    if remaining and others:  # ordered, to pick and remaining
        mapping = mapping.assigned(others[0].column.index, Field.QUANTITY)
        mapping = replace(mapping, ignored=mapping.ignored - {at})
        if differ(best.column, remaining, Field.REMAINING):
            doubt = Doubt(ImportCause.RIVAL_COLUMNS, Field.REMAINING, remaining.index, at)
            return replace(mapping, doubts=(*mapping.doubts, doubt))
    elif others:
        mapping = mapping.assigned(at, Field.REMAINING)
        return mapping.assigned(others[0].column.index, Field.QUANTITY)
    elif not remaining and (picked := _filled(mapping, columns, Field.PICKED)):
        return _to_pick_beside_picked(mapping, best.column, picked)
    return mapping


def _to_pick_beside_picked(
    mapping: ColumnMapping, to_pick: Column, picked: Column
) -> ColumnMapping:
    """To some systems "to pick" is the whole quantity, and to others what is left of it."""
    pairs = [
        (rough_number(one) or 0, rough_number(other) or 0)
        for one, other in zip(to_pick.cells, picked.cells, strict=True)
    ]
    if any(done > wanted for wanted, done in pairs):
        return mapping.assigned(to_pick.index, Field.REMAINING)
    if any(done for _, done in pairs):
        return _doubted(mapping, ImportCause.ALL_OR_REMAINING, to_pick.index, picked)
    return mapping


def _with_unit_column(mapping: ColumnMapping, columns: Sequence[Column]) -> ColumnMapping:
    """Units next to the quantities need no heading, and packs must not be missed anywhere."""
    if Field.UNIT in mapping.columns or Field.QUANTITY not in mapping.columns:
        return mapping
    at = mapping.columns[Field.QUANTITY]
    for column in (*columns[at + 1 : at + 2], *columns[max(at - 1, 0) : at]):
        units = column.mostly(known_unit) and not column.mostly(lambda unit: len(unit) == 1)
        if mapping.field_at(column.index) is None and (units or column.share(_is_pieces) > 0):
            return mapping.assigned(column.index, Field.UNIT)
    free = (column for column in columns if mapping.field_at(column.index) is None)
    packs = next(filter(_holds_packs, free), None)
    return mapping.assigned(packs.index, Field.UNIT) if packs else mapping


def _holds_packs(column: Column) -> bool:
    """As units: "Box" alone, under another heading, may be what the order is shipped in."""
    known = vocabulary()
    kinds = {unit.kind for unit in map(known_unit, set(column.values)) if unit}
    if "pack" not in kinds or known.occurs("harmless", column.heading):
        return False
    return known.occurs("unit", column.heading) or ("pieces" in kinds and column.mostly(known_unit))


def _is_pieces(text: str) -> bool:
    known = vocabulary()
    return len(text) > 1 and known.has("pieces", text) and not known.has("no", text)


def _in_one_unit(mapping: ColumnMapping, columns: Sequence[Column]) -> ColumnMapping:
    """Progress that is stated in base units cannot be taken from a quantity in boxes."""
    for field in (Field.REMAINING, Field.PICKED):
        at = mapping.columns.get(field)
        if at is None or not vocabulary().occurs("base", columns[at].heading):
            continue
        if _filled(mapping, columns, Field.BASE_QUANTITY):
            converting = (Field.QUANTITY, Field.UNIT, Field.FACTOR)
            unread = {mapping.columns[each] for each in converting if each in mapping.columns}
            return replace(_without(mapping, *converting), ignored=mapping.ignored | unread)
        if Field.UNIT in mapping.columns and len(mapping.columns.keys() & AMOUNTS) > 1:
            mapping = _without(mapping, field)
    return mapping


def _filled(mapping: ColumnMapping, columns: Sequence[Column], field: Field) -> Column | None:
    at = mapping.columns.get(field)
    return columns[at] if at is not None and not columns[at].blank else None


def _without(mapping: ColumnMapping, *fields: Field) -> ColumnMapping:
    return replace(
        mapping,
        columns={field: at for field, at in mapping.columns.items() if field not in fields},
        doubts=tuple(doubt for doubt in mapping.doubts if doubt.field not in fields),
    )


def _doubted(
    mapping: ColumnMapping, cause: ImportCause, at: int, rival: Column | None
) -> ColumnMapping:
    doubt = Doubt(cause, Field.QUANTITY, at, rival.index if rival else None)
    return replace(mapping, doubts=(*mapping.doubts, doubt))
