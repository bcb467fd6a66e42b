"""How a table is to be read: guessed at first, corrected by the user, then remembered."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from uzone_desktop.files.importing.cells import DecimalMark, WeightUnit
from uzone_desktop.files.importing.fields import Content, Field
from uzone_desktop.files.importing.table import Row, Table


@dataclass(frozen=True)
class ColumnMapping:
    content: Content
    header_row: int = 0  # its number in the file; 0 if there is none
    columns: Mapping[Field, int] = field(default_factory=dict, hash=False)  # counted from 0
    weight_unit: WeightUnit | None = None  # None: as the heading says, or else kilograms
    decimal_mark: DecimalMark | None = None  # None: as the file's other numbers show
    encoding: str | None = None  # that the table was in when the mapping was confirmed
    doubts: frozenset[Field] = frozenset()  # guesses that nobody has confirmed

    def header(self, table: Table) -> Row:
        return next((row for row in table.rows if row.number == self.header_row), Row(0, ()))

    def body(self, table: Table) -> list[Row]:
        return [row for row in table.rows if row.number > self.header_row]

    def field_at(self, column: int) -> Field | None:
        return next((each for each, index in self.columns.items() if index == column), None)

    def assigned(self, column: int, meaning: Field | None) -> "ColumnMapping":
        """With the column read as that field, or ignored. A field has one column at most."""
        columns = {each: index for each, index in self.columns.items() if index != column}
        if meaning:
            columns[meaning] = column
        return replace(self, columns=columns, doubts=self.doubts - {meaning, self.field_at(column)})

    def to_json(self) -> dict[str, Any]:
        return {
            "content": self.content.value,
            "header_row": self.header_row,
            "columns": {each.value: index for each, index in self.columns.items()},
            "weight_unit": self.weight_unit and self.weight_unit.value,
            "decimal_mark": self.decimal_mark and self.decimal_mark.value,
            "encoding": self.encoding,
        }

    @classmethod
    def from_json(cls, stored: Any) -> "ColumnMapping":
        """Raises `ValueError` for anything that `to_json` did not write."""
        try:
            return cls(
                Content(stored["content"]),
                int(stored["header_row"]),
                {Field(name): int(index) for name, index in stored["columns"].items()},
                WeightUnit(stored["weight_unit"]) if stored["weight_unit"] else None,
                DecimalMark(stored["decimal_mark"]) if stored["decimal_mark"] else None,
                str(stored["encoding"]) if stored["encoding"] else None,
            )
        except (AttributeError, KeyError, TypeError) as error:
            raise ValueError("not a column mapping") from error
