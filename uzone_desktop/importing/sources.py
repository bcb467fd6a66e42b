"""Recognises the source of a table, reads the table by it, and makes a source from a mapping."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple, TypeVar

from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.columns.guessing import guess_mapping
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import Field, FileKind
from uzone_desktop.importing.headings import HEADER_SEARCH_ROWS
from uzone_desktop.importing.mapping import ColumnMapping
from uzone_desktop.importing.notation import Notation
from uzone_desktop.importing.shape.header import header_at
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import WeightUnit
from uzone_desktop.model import Project
from uzone_desktop.model.source import IGNORED, UNREAD, Source, SourceColumn

_LEAST_SIMILARITY = 0.6  # of all headings in either, the share that both have
_Choice = TypeVar("_Choice", bound=StrEnum)
_ColumnKey = tuple[str, int]  # a folded heading, and how often it has come before


class SourceMatch(NamedTuple):
    """A source that fits a table, and the mapping that it gives for that table."""

    source: Source
    mapping: ColumnMapping
    is_confirmed: bool  # False if the user has not seen this reading, or one of its columns


def header_signature(header: Row, kind: FileKind) -> str:
    """Return a text that is the same for every file with exactly these headings."""
    headings = "\t".join([kind, *header.cells]).rstrip().casefold()
    return hashlib.sha256(headings.encode("utf-8")).hexdigest()[:16]


def source_key(header: Row, kind: FileKind) -> str:
    """Return the key for a new source. Projects of format 2 kept their answers under this key."""
    return header_signature(Row(header.number, tuple(sorted(header.cells))), kind)


def match_source(table: Table, kind: FileKind, project: Project) -> SourceMatch | None:
    """Return the project's source whose headings are most like the table's, if any is like them."""
    sources = [source for source in project.routine.sources if source.kind == kind]
    rows = table.rows[:HEADER_SEARCH_ROWS] if sources else ()
    candidates = [
        (_similarity(source, header), source.is_confirmed, -header.number, at, header)
        for header in (header_at(table, row.number) for row in rows)
        for at, source in enumerate(sources)
    ]
    if not candidates or (best := max(candidates))[0] < _LEAST_SIMILARITY:
        return None
    *_, at, header = best
    return apply_source(sources[at], table, header, project)


def make_source(
    table: Table, mapping: ColumnMapping, project: Project, stated: Collection[int] | None = None
) -> Source:
    """Return the source that reads later files like this one.

    Args:
        table: The file.
        mapping: How it was read.
        project: If it has an earlier version of the source, the other settings of that are kept.
        stated: The columns whose roles are to be kept. None means that the user has seen and
            confirmed all of them.
    """
    header = mapping.header(table)
    key = mapping.source or source_key(header, mapping.content)
    known = {source.key: source for source in project.routine.sources}
    earlier = known.get(key, Source(key, table.name, mapping.content))
    roles = dict(
        zip(_column_keys(c.heading for c in earlier.columns), earlier.columns, strict=True)
    )
    for at, column_key in enumerate(_column_keys(header.cells)):
        if stated is None or at in stated:
            role = mapping.field_at(at) or (IGNORED if at in mapping.ignored else UNREAD)
            roles[column_key] = SourceColumn(str(header.cell(at)), str(role))
        elif not earlier.is_confirmed:  # if it is confirmed, the user is shown the new column
            roles.setdefault(column_key, SourceColumn(str(header.cell(at))))
    listed = set(_column_keys(header.cells))
    columns = (each for key, each in roles.items() if key in listed or stated is not None)
    return replace(
        earlier, columns=tuple(columns), is_confirmed=earlier.is_confirmed or stated is None
    )


def with_settings(source: Source, table: Table, mapping: ColumnMapping) -> Source:
    """Return the source with the mapping's rules and its ways of writing values."""
    return replace(
        source,
        rules=mapping.rules,
        duplicates=mapping.duplicates,
        weight_unit=mapping.weight_unit,
        decimal_mark=mapping.decimal_mark or source.decimal_mark,
        # One file may show what the next does not.
        date_order=mapping.date_order or Notation(table, mapping).date_order or source.date_order,
        encoding=table.encoding or source.encoding,
        skip_hidden=mapping.skip_hidden,
    )


def fit_to_table(mapping: ColumnMapping, table: Table) -> ColumnMapping:
    """Drop the saved decimal mark and date order where this file's own values show them."""
    if not (mapping.decimal_mark or mapping.date_order):
        return mapping
    notation = Notation(table, mapping)
    is_outranked = notation.decimal_mark or notation.contradicts(mapping.decimal_mark)
    return replace(
        mapping,
        decimal_mark=None if is_outranked else mapping.decimal_mark,
        date_order=None if notation.date_order else mapping.date_order,
    )


def apply_source(
    source: Source,
    table: Table,
    header: Row,
    project: Project,
    ignored: frozenset[int] = frozenset(),
) -> SourceMatch:
    """Give the columns their stated roles. Any other column is looked at as in a new file."""
    kind = FileKind(source.kind)
    stated = dict(zip(_column_keys(c.heading for c in source.columns), source.columns, strict=True))
    roles = {
        at: stated[key].role for at, key in enumerate(_column_keys(header.cells)) if key in stated
    }
    roles |= dict.fromkeys(ignored, IGNORED)
    ignored = frozenset(at for at, role in roles.items() if role == IGNORED)
    mapping = guess_mapping(table, kind, project, header.number, ignored)
    for at, role in roles.items():
        if role in kind.fields:
            mapping = mapping.with_role(at, Field(role))
    mapping = replace(
        mapping,
        rules=source.rules,
        duplicates=source.duplicates,
        weight_unit=_member(WeightUnit, source.weight_unit),
        decimal_mark=_member(DecimalMark, source.decimal_mark),
        date_order=_member(DateOrder, source.date_order),
        skip_hidden=source.skip_hidden,
        source=source.key,
    )
    has_new_column = any(at not in roles for at, cell in enumerate(header.cells) if cell)
    has_new_role = any(not roles.get(at) for at in mapping.meanings)
    read_before = {column.role for column in source.columns} - {IGNORED, UNREAD}
    has_lost_role = not read_before.issubset(mapping.meanings.values())
    is_confirmed = source.is_confirmed and not (has_new_column or has_new_role or has_lost_role)
    return SourceMatch(source, fit_to_table(mapping, table), is_confirmed)


def _member(kind: type[_Choice], value: str | None) -> _Choice | None:
    return next((each for each in kind if each == value), None)


def _similarity(source: Source, header: Row) -> float:
    ours = {column.heading.casefold() for column in source.columns} - {""}
    theirs = {cell.casefold() for cell in header.cells} - {""}
    return len(ours & theirs) / len(ours | theirs) if len(ours & theirs) > 1 else 0.0


def _column_keys(headings: Iterable[str]) -> Sequence[_ColumnKey]:
    seen = Counter[str]()
    keys = []
    for heading in map(str.casefold, headings):
        keys.append((heading, seen[heading]))
        seen[heading] += 1
    return keys
