"""How a table is to be read: guessed at first, corrected by the user, then remembered."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from uzone_desktop.importing.cells import DecimalMark
from uzone_desktop.importing.dates import DateOrder
from uzone_desktop.importing.fields import REPEATABLE, ErpStatus, Field, FileKind
from uzone_desktop.importing.findings import ImportCause
from uzone_desktop.importing.shape.header import header_at
from uzone_desktop.importing.table import Row, Table
from uzone_desktop.importing.units import WeightUnit
from uzone_desktop.importing.vocabulary import word_key


class ColumnDoubt(NamedTuple):
    """A guess about a column that nobody has confirmed."""

    cause: ImportCause
    field: Field
    column: int
    rival: int | None = None  # the other column that it concerns


@dataclass(frozen=True)
class ColumnMapping:
    content: FileKind
    header_row: int = 0  # its number in the file, the lower one of two; 0 if there is none
    columns: Mapping[Field, int] = field(default_factory=dict, hash=False)  # counted from 0
    weight_unit: WeightUnit | None = None  # None: as the heading says, or else kilograms
    decimal_mark: DecimalMark | None = None  # None: as the file's other numbers show
    encoding: str | None = None  # that the table was in when the mapping was confirmed
    doubts: tuple[ColumnDoubt, ...] = ()
    repeated: Mapping[int, Field] = field(default_factory=dict, hash=False)  # the `REPEATABLE`
    ignored: frozenset[int] = frozenset()  # on purpose, so that nothing need be said of them
    date_order: DateOrder | None = None  # None: as the file's other dates show
    statuses: Mapping[str, ErpStatus] = field(default_factory=dict, hash=False)  # as the user said
    skip_hidden: bool | None = None  # None: read hidden rows, and say so

    def header(self, table: Table) -> Row:
        return header_at(table, self.header_row)

    def body(self, table: Table) -> list[Row]:
        return list(table.below(self.header_row))

    @property
    def meanings(self) -> dict[int, Field]:
        """Of each column that is read."""
        return {column: each for each, column in self.columns.items()} | dict(self.repeated)

    def field_at(self, column: int) -> Field | None:
        return self.meanings.get(column)

    def columns_of(self, meaning: Field) -> list[int]:
        return sorted(column for column, each in self.meanings.items() if each is meaning)

    def with_role(self, column: int, meaning: Field | None) -> "ColumnMapping":
        """With the column read as that field, or ignored. This settles the doubts about it."""
        columns = {each: at for each, at in self.columns.items() if at != column}
        repeated = {at: each for at, each in self.repeated.items() if at != column}
        if meaning in REPEATABLE:
            repeated[column] = meaning
        elif meaning:
            columns[meaning] = column
        sole = None if meaning in REPEATABLE else meaning
        settled = [d for d in self.doubts if d.field is sole or column in (d.column, d.rival)]
        for doubt in settled:  # a field that loses its column goes to the other that it could have
            if doubt.rival is not None and doubt.rival not in (column, *columns.values()):
                columns.setdefault(doubt.field, doubt.rival)
        passed_over = {at for d in settled for at in (d.column, d.rival) if at is not None}
        return replace(
            self,
            columns=columns,
            repeated=repeated,
            doubts=tuple(doubt for doubt in self.doubts if doubt not in settled),
            ignored=(self.ignored | passed_over | {column}).difference(columns.values(), repeated),
        )

    def with_status(self, word: str, status: ErpStatus) -> "ColumnMapping":
        others = {
            each: said for each, said in self.statuses.items() if word_key(each) != word_key(word)
        }
        return replace(self, statuses={**others, str(word): status})
