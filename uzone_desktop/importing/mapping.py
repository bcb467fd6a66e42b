"""Describes how to read a table: guessed at first, corrected by the user, then remembered."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import REPEATABLE, ErpStatus, Field, FileKind
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.shape.header import header_at
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import WeightUnit
from uzone_desktop.importing.vocabulary import word_key
from uzone_desktop.model.source import Duplicates, RowAction, RowRule


class ColumnDoubt(NamedTuple):
    """A guess about a column that nobody has confirmed."""

    cause: ImportCause
    field: Field
    column: int
    rival: int | None = None  # the other column that it concerns
    is_blocking: bool = False  # nothing is read until it is settled


@dataclass(frozen=True)
class ColumnMapping:
    """The role of each column in one table, and how its values are written."""

    content: FileKind
    header_row: int = 0  # its number in the file, the lower one of two; 0 if there is none
    columns: Mapping[Field, int] = field(default_factory=dict, hash=False)  # counted from 0
    weight_unit: WeightUnit | None = None  # None: as the heading says, or else kilograms
    decimal_mark: DecimalMark | None = None  # None: as the file's other numbers show
    encoding: str | None = None  # the table's encoding when the mapping was confirmed
    doubts: tuple[ColumnDoubt, ...] = ()
    repeated: Mapping[int, Field] = field(default_factory=dict, hash=False)  # `REPEATABLE` roles
    ignored: frozenset[int] = frozenset()  # columns ignored on purpose, so not warned about
    date_order: DateOrder | None = None  # None: as the file's other dates show
    rules: tuple[RowRule, ...] = ()
    duplicates: Duplicates | None = None  # None: ask where rows look doubled
    skip_hidden: bool | None = None  # None: read hidden rows, with a warning
    source: str = ""  # the key of the project's source that the table belongs to, if it has one

    def header(self, table: Table) -> Row:
        return header_at(table, self.header_row)

    def body(self, table: Table) -> list[Row]:
        return list(table.below(self.header_row))

    @cached_property
    def meanings(self) -> dict[int, Field]:
        """Return the role of each column that is read."""
        return {column: each for each, column in self.columns.items()} | dict(self.repeated)

    def unread_columns(self, table: Table) -> list[int]:
        """Return the columns that have no role, and that nobody has said to ignore."""
        settled = {*self.meanings, *self.ignored}
        return [column for column in range(table.width) if column not in settled]

    def field_at(self, column: int) -> Field | None:
        return self.meanings.get(column)

    def columns_of(self, meaning: Field) -> list[int]:
        return sorted(column for column, each in self.meanings.items() if each is meaning)

    def with_role(self, column: int, meaning: Field | None) -> "ColumnMapping":
        """Read a column as that field, or ignore it. This settles the doubts about it."""
        columns = {each: at for each, at in self.columns.items() if at != column}
        repeated = {at: each for at, each in self.repeated.items() if at != column}
        if meaning in REPEATABLE:
            repeated[column] = meaning
        elif meaning:
            columns[meaning] = column
        sole = None if meaning in REPEATABLE else meaning
        settled = [d for d in self.doubts if d.field is sole or column in (d.column, d.rival)]
        for doubt in settled:  # a field that loses its column goes to the other that it could have
            is_contest = doubt.cause is not ImportCause.PARTS_OF_QUANTITY
            if is_contest and doubt.rival not in (None, column, *columns.values()):
                assert doubt.rival is not None
                columns.setdefault(doubt.field, doubt.rival)
        passed_over = {at for d in settled for at in (d.column, d.rival) if at is not None}
        return replace(
            self,
            columns=columns,
            repeated=repeated,
            doubts=tuple(doubt for doubt in self.doubts if doubt not in settled),
            ignored=(self.ignored | passed_over | {column}).difference(columns.values(), repeated),
        )

    def with_rule(self, rule: RowRule) -> "ColumnMapping":
        """Add a rule for rows, in place of any other for the same text in the same column."""
        key = word_key(rule.heading), rule.pattern.casefold()
        others = (r for r in self.rules if (word_key(r.heading), r.pattern.casefold()) != key)
        return replace(self, rules=(*others, rule))

    def with_status(self, word: str, status: ErpStatus) -> "ColumnMapping":
        """Say what a word means in any column of statuses."""
        return self.with_rule(RowRule("", str(word), RowAction(status)))
